/** What follows from any method's draws: predictions, and each observation's likelihood. */
@NullMarked
package dev.fermiac.internal.predict;

import org.jspecify.annotations.NullMarked;
