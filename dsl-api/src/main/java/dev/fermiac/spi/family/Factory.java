package dev.fermiac.spi.family;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the processor which family a factory stands for, so that generated code needs no object.
 * The factory's arguments are the family's parameters, in order. Those that are distributions are
 * its parts, as is the receiver of a factory that is not static.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Factory {
  /** The family, which has a public static field {@code INSTANCE}. */
  Class<? extends Family> value();

  /** Fixed parameters that come before the arguments. */
  double[] leading() default {};
}
