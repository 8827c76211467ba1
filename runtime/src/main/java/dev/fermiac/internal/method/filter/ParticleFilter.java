package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.work.Team;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential importance resampling. It takes a cloud of particles one step on: resamples it if it
 * needs that, propagates it, and weighs it.
 */
public final class ParticleFilter {

  private static final int BLOCKS_FOR_A_THREAD = 32;

  /**
   * The particles are depleted below this effective number, or below this share if that is fewer.
   */
  private static final double DEPLETED = 50;

  private static final double DEPLETED_SHARE = 0.05;

  /** Only so many particles are worth timing, for the sake of the vector module. */
  private static final int TIMED = 1000;

  public final StepLayout stepLayout;
  public final CollapsePlan collapse;
  public final FilterOptions options;
  public final int size;
  final @Nullable Warning rareMove;
  private final Propagator[] propagators;
  private final Team team;
  private final Rng rng = RandomStream.unseeded();
  private final Resampler resampler;
  private final WeightNormalizer normalizer;
  private final int[] identity;

  /**
   * Takes the evidence of a whole series, which may be short or empty. It is read again at each
   * step.
   */
  public ParticleFilter(Timeline timeline, Evidence base, FilterOptions options, Team available) {
    this.options = options;
    collapse = new CollapsePlan(timeline, base, options);
    stepLayout = new StepLayout(timeline, base, collapse.members());
    size = collapse.complete ? 1 : options.particles();
    ParticleCloud.requireRoom(size, 5);
    rareMove = RareTransitions.find(timeline, base, collapse, size);

    propagators =
        new Propagator[Math.max(1, Math.min(available.size(), blocks() / BLOCKS_FOR_A_THREAD))];
    Arrays.setAll(
        propagators, k -> new Propagator(stepLayout, collapse, Math.min(size, Block.FULL)));
    team = new Team(propagators.length, available.executor()).lingering();
    normalizer = new WeightNormalizer(size, team);
    resampler = new Resampler(options.scheme(), size, size, rng);
    identity = IntStream.range(0, size).toArray();
  }

  public ParticleCloud cloud() {
    return new ParticleCloud(stepLayout.layout, size);
  }

  public Node changeable(Node node) {
    return stepLayout.changeable(node);
  }

  public List<String> collapsed() {
    return collapse.names();
  }

  private int blocks() {
    return (size - 1) / Block.FULL + 1;
  }

  /** Writes the next cloud, and leaves the first as it is, whatever fails. */
  public void advance(
      ParticleCloud from,
      ParticleCloud to,
      @Nullable Evidence given,
      boolean observing,
      long seed) {
    long started = size < TIMED ? 0 : System.nanoTime();
    stepLayout.timeline.later.kernel().checkData();
    stepLayout.prepare(from, given, observing, to.evidence);

    boolean fresh = chooseAncestors(from, to, seed);
    to.steps = from.steps;
    if (propagators.length == 1) {
      propagators[0].move(from, to, fresh, seed, 0, blocks());
    } else {
      moveOnThreads(from, to, fresh, seed);
    }
    double largest = Double.NEGATIVE_INFINITY;
    to.anyDead = false;
    for (Propagator propagator : propagators) {
      largest = Math.max(largest, propagator.largest);
      to.anyDead |= propagator.anyDead;
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      throw impossible(from, to);
    }
    normalizer.weigh(to, largest);
    to.stepLogEvidence = to.logTotal - (fresh ? Math.log(size) : 0);
    to.logEvidence = from.logEvidence + to.stepLogEvidence;
    to.exact &= from.exact;
    to.stepVariance = to.exact ? 0 : to.lineage.stepVariance;
    to.evidenceVariance =
        to.exact ? 0 : Math.max(to.stepVariance, from.evidenceVariance + to.lineage.addedVariance);
    if (depleted(to)) {
      to.lineage.noteDepletion();
    }
    to.depletedAt = from.depletedAt < 0 && to.lineage.recovering > 0 ? from.steps : from.depletedAt;
    if (size >= TIMED) {
      Columns.worked(System.nanoTime() - started, Double.POSITIVE_INFINITY);
    }
  }

  private void moveOnThreads(ParticleCloud from, ParticleCloud to, boolean fresh, long seed) {
    int share = (blocks() - 1) / propagators.length + 1;
    team.forEach(
        propagators.length,
        k ->
            propagators[k].move(
                from, to, fresh, seed, k * share, Math.min(blocks(), (k + 1) * share)));
  }

  static boolean depleted(ParticleCloud cloud) {
    return !cloud.exact && cloud.effectiveSize < Math.min(DEPLETED, DEPLETED_SHARE * cloud.size);
  }

  /** Returns whether the particles start the step with equal weights. */
  private boolean chooseAncestors(ParticleCloud from, ParticleCloud to, long seed) {
    to.lineage.setTo(from.lineage);
    if (from.steps > 0
        && (options.resampleBelow() == 1 || from.effectiveSize < options.resampleBelow() * size)) {
      rng.restart(seed, RandomStream.ofFilterResampling(from.steps));
      to.unmoved = false;
      resampler.choose(from, to.ancestors);
      if (to.lineage.resample(resampler.starts, from.effectiveSize) || from.degenerate()) {
        to.lineage.noteDepletion();
      }
      return true;
    }
    if (!to.unmoved) {
      System.arraycopy(identity, 0, to.ancestors, 0, size);
    }
    to.unmoved = from.steps == 0 || !from.anyDead;
    // A dead particle's own values may be ones on which the model's code fails.
    for (int p = 0, living = -1; from.steps > 0 && from.anyDead && p < size; p++) {
      if (from.logWeights[p] == Double.NEGATIVE_INFINITY) {
        living = living < 0 ? from.living(p) : living;
        to.ancestors[p] = living;
      }
    }
    return from.steps == 0;
  }

  private static InferenceException impossible(ParticleCloud from, ParticleCloud to) {
    String observed =
        to.evidence.firstObserved() < 0 ? "the model's factors" : to.evidence.describe();
    return from.exact && to.exact && to.steps > from.steps
        ? new ImpossibleEvidenceException(
            "At step "
                + from.steps
                + ", the model rules out "
                + observed
                + ", given the earlier observations")
        : new NoSampleFittedException(
            "At step "
                + from.steps
                + ", no particle could explain "
                + observed
                + ". If that is possible, use more particles, a @Proposal, or a distribution with heavier tails");
  }
}
