package dev.fermiac.processor.ir;

import com.palantir.javapoet.ClassName;
import dev.fermiac.spi.family.Family;

/** Finds the built-in families, so that each can be asked what it is like. */
public final class Families {
  private Families() {}

  public static Family named(ClassName name) {
    try {
      return (Family) Class.forName(name.reflectionName()).getField("INSTANCE").get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "the processor is older than the fermiac-dsl-api that has " + name, e);
    }
  }
}
