/** Draws as CSV files, in CmdStan's conventions. */
@NullMarked
package dev.fermiac.internal.io.csv;

import org.jspecify.annotations.NullMarked;
