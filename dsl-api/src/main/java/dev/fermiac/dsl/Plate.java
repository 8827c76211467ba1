package dev.fermiac.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that returns a size. Every method with an {@code int} parameter of the same name
 * exists once for each index below that size.
 *
 * <p>It may take one bounded {@code Int} variable, and then the size is inferred with the rest.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Plate {}
