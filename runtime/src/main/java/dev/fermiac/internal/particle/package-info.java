/** Draws and weighs blocks of particles, node by node. */
@NullMarked
package dev.fermiac.internal.particle;

import org.jspecify.annotations.NullMarked;
