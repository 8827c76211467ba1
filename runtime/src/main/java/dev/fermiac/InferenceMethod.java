package dev.fermiac;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/**
 * A way to compute a posterior, with its options. It is immutable, and comes from {@link Methods}.
 */
public abstract class InferenceMethod {
  private final String name;

  InferenceMethod(String name) {
    this.name = name;
  }

  abstract Engine engine(Program program, Evidence base, int defaultThreads);

  @Override
  public final String toString() {
    return name + "()";
  }
}
