/** Writes samplers and kernels for models that have passed every check. */
@NullMarked
package dev.fermiac.processor.write;

import org.jspecify.annotations.NullMarked;
