/** What every inference method hands to a posterior. */
@NullMarked
package dev.fermiac.internal.result;

import org.jspecify.annotations.NullMarked;
