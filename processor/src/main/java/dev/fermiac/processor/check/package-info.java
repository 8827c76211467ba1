/** The rules that a model must keep, one class each. */
@NullMarked
package dev.fermiac.processor.check;

import org.jspecify.annotations.NullMarked;
