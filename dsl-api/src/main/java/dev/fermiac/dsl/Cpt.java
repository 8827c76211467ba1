package dev.fermiac.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an abstract method as a finite variable whose distribution is a table. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Cpt {
  /**
   * One row of probabilities for each combination of the parents, the last parent changing fastest.
   * {@code false} comes before {@code true}, and enum constants come as declared.
   */
  double[] value();
}
