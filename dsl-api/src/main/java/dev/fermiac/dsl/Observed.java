package dev.fermiac.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as a variable whose values are in the field of the same name. A {@code null} there
 * is a missing value, which is inferred like any other variable.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Observed {
  /** Whether NaN also means missing. Otherwise a NaN in the data is an error. */
  boolean missing() default false;
}
