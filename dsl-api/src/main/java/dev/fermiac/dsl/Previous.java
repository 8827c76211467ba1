package dev.fermiac.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a parameter that takes a value from one time step ago. That value, and whatever depends on
 * it, exists once for each step.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Previous {
  /** The name of the value, if that is not the name of the parameter. */
  String value() default "";
}
