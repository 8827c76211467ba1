package dev.fermiac;

import dev.fermiac.internal.hamilton.Tuning;
import dev.fermiac.internal.options.Settings;

/** The options of {@link Methods#nuts()}. */
public final class NoUTurnSampling extends GradientMethod<NoUTurnSampling> {
  private static final int DEEPEST = 20;

  NoUTurnSampling(Settings settings) {
    super("nuts", settings, NoUTurnSampling::new);
  }

  /** Limits a path to 2 to this power steps. The default is 10. */
  public NoUTurnSampling maxDepth(int depth) {
    if (depth < 1 || depth > DEEPEST) {
      throw new IllegalArgumentException(
          "maxDepth must be from 1 to " + DEEPEST + ", was " + depth);
    }
    return with(s -> s.tuning = new Tuning(0, depth, s.tuning.targetAcceptance()));
  }
}
