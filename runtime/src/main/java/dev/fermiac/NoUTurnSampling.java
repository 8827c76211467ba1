package dev.fermiac;

import dev.fermiac.internal.method.Settings;

/** The options of {@link Methods#nuts()}. */
public final class NoUTurnSampling extends GradientMethod<NoUTurnSampling> {
  private static final long serialVersionUID = 1;

  NoUTurnSampling(Settings settings) {
    super("nuts", settings, NoUTurnSampling::new);
  }

  /** Limits a path to 2 to this power steps. The default is 10. */
  public NoUTurnSampling maxDepth(int depth) {
    return with(s -> s.tuning = s.tuning.withMaxDepth(depth));
  }
}
