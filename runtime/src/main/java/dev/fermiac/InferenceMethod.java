package dev.fermiac;

import dev.fermiac.internal.io.transport.InternalAccess;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.work.ProgressMeter;
import java.io.Serializable;

/**
 * A way to compute a posterior, with its options. It is immutable, and comes from {@link Methods}.
 * It is serializable for transport, without its executor or its listener.
 */
public abstract class InferenceMethod implements Serializable {
  private static final long serialVersionUID = 1;

  static {
    InternalAccess.install(new ApiAccess());
  }

  private final String name;

  InferenceMethod(String name) {
    this.name = name;
  }

  ProgressMeter newMeter() {
    return ProgressMeter.SILENT;
  }

  abstract Engine engine(Program program, Evidence base, int defaultThreads, ProgressMeter meter);

  @Override
  public final String toString() {
    return name + "()";
  }
}
