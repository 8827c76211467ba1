package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.auto.AutomaticEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#auto()}. */
public final class AutomaticChoice extends SamplingMethod<AutomaticChoice> {
  private static final long serialVersionUID = 1;

  AutomaticChoice(Settings settings) {
    super("auto", settings, AutomaticChoice::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new AutomaticEngine(program, base, resolved);
  }
}
