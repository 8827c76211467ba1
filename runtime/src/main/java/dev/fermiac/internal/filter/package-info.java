/** Particle filters, their collapsed forms, and the methods for whole series that rest on them. */
@NullMarked
package dev.fermiac.internal.filter;

import org.jspecify.annotations.NullMarked;
