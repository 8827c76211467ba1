/** A model as its declarations describe it, before any checking. */
@NullMarked
package dev.fermiac.processor.model;

import org.jspecify.annotations.NullMarked;
