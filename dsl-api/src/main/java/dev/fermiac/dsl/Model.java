package dev.fermiac.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record, class or interface as a model. For {@code Burglary} the processor writes {@code
 * BurglarySampler} in the same package.
 *
 * <p>The model's fields are its data. Its annotated methods must be pure and not private, and may
 * come in any order. A parameter's name says what it is: a variable, a derived value, an input, or
 * a plate's index.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Model {}
