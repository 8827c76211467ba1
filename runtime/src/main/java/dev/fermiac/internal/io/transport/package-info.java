/** Sends samplers to other JVMs, and gives the Spark module its access to them. */
@NullMarked
package dev.fermiac.internal.io.transport;

import org.jspecify.annotations.NullMarked;
