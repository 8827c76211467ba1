/**
 * A model joined to its data: slots and terms, names, evidence and dependencies. Nothing here is
 * random.
 */
@NullMarked
package dev.fermiac.internal.model;

import org.jspecify.annotations.NullMarked;
