/** Particle filters, the Kalman filters and tables within their particles, and smoothing. */
@NullMarked
package dev.fermiac.internal.method.filter;

import org.jspecify.annotations.NullMarked;
