/** Independent weighted samples: forward, rejection and importance sampling, and resampling. */
@NullMarked
package dev.fermiac.internal.method.sampling;

import org.jspecify.annotations.NullMarked;
