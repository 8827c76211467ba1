package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Optional;

/** What tells one independent method from another: how it draws, and what it can serve. */
public enum Design {
  FORWARD,
  REJECTION,
  WEIGHTING,
  IMPORTANCE,
  GUIDED,
  ANNEALED;

  boolean proposes(Program program, Settings settings) {
    boolean allowed =
        this == IMPORTANCE
            || this == GUIDED
            || (this == REJECTION && settings.logEnvelope.isPresent());
    return allowed && program.first(Role.PROPOSAL).isPresent();
  }

  /** Returns whether weights above or below 1 are refused, given these options. */
  private boolean restricted(Settings settings) {
    return this == FORWARD || (this == REJECTION && settings.logEnvelope.isEmpty());
  }

  void checkModel(Program program, Settings settings) {
    Optional<Node> factor = program.first(Role.FACTOR);
    if (restricted(settings) && factor.isPresent()) {
      throw refusal("the factor " + factor.get().name());
    }
  }

  void checkEvidence(Evidence evidence, Settings settings) {
    Layout layout = evidence.layout();
    for (int slot = 0; restricted(settings) && slot < layout.slots(); slot++) {
      if (evidence.observed(slot) && (this == FORWARD || layout.owner(slot).kind() == Kind.REAL)) {
        throw refusal("the evidence " + evidence.describe(slot));
      }
    }
  }

  private InferenceException refusal(String obstacle) {
    return new InferenceException(
        this == FORWARD
            ? "forward() cannot account for "
                + obstacle
                + ". Use likelihoodWeighting() or importance(); prior() drops all observations"
            : "rejection() needs an envelope for "
                + obstacle
                + ". Give one with logEnvelope(...), or use likelihoodWeighting() or importance()");
  }
}
