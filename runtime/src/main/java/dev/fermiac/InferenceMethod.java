package dev.fermiac;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;
import dev.fermiac.internal.split.Insides;
import dev.fermiac.internal.work.Meter;
import java.io.Serializable;

/**
 * A way to compute a posterior, with its options. It is immutable, and comes from {@link Methods}.
 * It is serializable for transport, without its executor or its listener.
 */
public abstract class InferenceMethod implements Serializable {
  private static final long serialVersionUID = 1;

  static {
    Insides.lend(new Lender());
  }

  private final String name;

  InferenceMethod(String name) {
    this.name = name;
  }

  Meter newMeter() {
    return Meter.SILENT;
  }

  abstract Engine engine(Program program, Evidence base, int defaultThreads, Meter meter);

  @Override
  public final String toString() {
    return name + "()";
  }
}
