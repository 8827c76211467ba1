/** What the writers of files share. */
@NullMarked
package dev.fermiac.internal.io;

import org.jspecify.annotations.NullMarked;
