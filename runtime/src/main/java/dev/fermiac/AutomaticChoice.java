package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.auto.AutomaticEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#auto()}. */
public final class AutomaticChoice extends SamplingMethod<AutomaticChoice> {
  private static final long serialVersionUID = 1;

  AutomaticChoice() {
    this(RunOptions.DEFAULT);
  }

  private AutomaticChoice(RunOptions run) {
    super("auto", run);
  }

  @Override
  AutomaticChoice with(RunOptions run) {
    return new AutomaticChoice(run);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new AutomaticEngine(program, base, run);
  }
}
