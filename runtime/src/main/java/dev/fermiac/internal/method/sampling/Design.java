package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.graph.Guide;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What tells one independent method from another: how it draws, and what it can serve. */
public interface Design extends Serializable {
  long DEFAULT_SAMPLES = 100_000;

  default long defaultSamples() {
    return DEFAULT_SAMPLES;
  }

  /** Returns whether it draws from a model's {@code @Proposal}s. */
  default boolean usesProposals() {
    return false;
  }

  /** Returns whether sums are divided by the total weight, and not by the number of samples. */
  default boolean selfNormalized() {
    return true;
  }

  /**
   * Returns whether a Markov chain moves each sample, which then costs far more than a forward
   * pass.
   */
  default boolean movesSamples() {
    return false;
  }

  /** Throws if it cannot serve the model. */
  default void checkModel(Program program) {}

  /** Throws if it cannot serve the evidence. */
  default void checkEvidence(Evidence evidence) {}

  /** Returns what draws the samples, given the slots that will be summed out of them. */
  default BlockSources sources(
      Program program, Evidence base, Run run, Supplier<ForwardPass> passes, BitSet collapsed) {
    return passes::get;
  }

  /** Ancestral sampling, with nothing to weigh by. */
  record Forward() implements Design {
    @Override
    public void checkModel(Program program) {
      refuseFactors(program, Forward::refusal);
    }

    @Override
    public void checkEvidence(Evidence evidence) {
      refuseObserved(evidence, false, Forward::refusal);
    }

    private static String refusal(String obstacle) {
      return "forward() cannot account for "
          + obstacle
          + ". Use likelihoodWeighting() or importance(); prior() drops all observations";
    }
  }

  /**
   * Rejection sampling.
   *
   * @param logEnvelope null if the weights must be probabilities
   * @param maxProposals null for a limit that follows the samples
   */
  record Rejection(@Nullable Double logEnvelope, @Nullable Long maxProposals) implements Design {
    @Override
    public long defaultSamples() {
      return 10_000;
    }

    @Override
    public boolean usesProposals() {
      return logEnvelope != null;
    }

    @Override
    public void checkModel(Program program) {
      if (logEnvelope == null) {
        refuseFactors(program, Rejection::refusal);
      }
    }

    @Override
    public void checkEvidence(Evidence evidence) {
      if (logEnvelope == null) {
        refuseObserved(evidence, true, Rejection::refusal);
      }
    }

    private static String refusal(String obstacle) {
      return "rejection() needs an envelope for "
          + obstacle
          + ". Give one with logEnvelope(...), or use likelihoodWeighting() or importance()";
    }
  }

  /** Likelihood weighting. */
  record Weighting() implements Design {}

  /** Importance sampling from the model's proposals. */
  record Importance(boolean selfNormalized) implements Design {
    @Override
    public boolean usesProposals() {
      return true;
    }
  }

  /** Importance sampling from a mini-bucket guide, with tables of at most so many entries. */
  record Guided(long tableLimit) implements Design {
    public static final Guided DEFAULT = new Guided(Guide.DEFAULT_TABLE_LIMIT);

    @Override
    public boolean usesProposals() {
      return true;
    }

    /**
     * A guide cannot see past a continuous variable, where collapsing can, but only over a plain
     * pass.
     */
    @Override
    public BlockSources sources(
        Program program, Evidence base, Run run, Supplier<ForwardPass> passes, BitSet collapsed) {
      Layout layout = program.layout();
      boolean continuous =
          IntStream.range(0, layout.slots())
              .anyMatch(
                  slot ->
                      !base.known(slot)
                          && layout.owner(slot).role() == Role.VARIABLE
                          && layout.owner(slot).kind() == Kind.REAL);
      return collapsed.isEmpty() || !continuous
          ? new GuidedSources(program, tableLimit, passes)
          : passes::get;
    }
  }

  private static void refuseFactors(Program program, UnaryOperator<String> refusal) {
    Optional<Node> factor = program.first(Role.FACTOR);
    if (factor.isPresent()) {
      throw new InferenceException(refusal.apply("the factor " + factor.get().name()));
    }
  }

  private static void refuseObserved(
      Evidence evidence, boolean onlyReals, UnaryOperator<String> refusal) {
    Layout layout = evidence.layout();
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (evidence.observed(slot) && (!onlyReals || layout.owner(slot).kind() == Kind.REAL)) {
        throw new InferenceException(refusal.apply("the evidence " + evidence.describe(slot)));
      }
    }
  }
}
