package dev.fermiac;

import dev.fermiac.internal.auto.Automatic;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#auto()}. */
public final class AutomaticChoice extends SamplingMethod<AutomaticChoice> {
  private static final long serialVersionUID = 1;

  AutomaticChoice(Settings settings) {
    super("auto", settings, AutomaticChoice::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new Automatic(program, base, resolved);
  }
}
