package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.eval.block.ZeroWeightDiagnosis;
import dev.fermiac.internal.exact.table.ImpossibilityProof;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.annealing.AnnealedSources;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one of the methods that draw independent weighted particles. */
public final class SamplingEngine implements Engine, ChunkRunner.Supervisor {
  private static final long LEAST_PROPOSAL_LIMIT = 1_000_000_000;

  /** A run that waits for an error gives up if none of this many samples has any weight. */
  private static final long FRUITLESS = 5_000_000;

  /** Mass beyond a proposal's reach is tolerated up to this share, or a quarter of the error. */
  private static final double NEGLIGIBLE = 1e-4;

  /** After this many rejections in a row, it pays to look for a proof that none can pass. */
  private static final long SUSPICIOUS = 1_000_000;

  private static final ChunkRunner.Supervisor TO_THE_END = gained -> false;

  private final Program program;
  private final Settings settings;
  private final Design design;
  private final Schedule schedule;
  private final Node[] order;
  private final boolean proposing;
  private final long seed;
  private final Tally total;
  private final BlockSources sources;
  private final @Nullable RareStates rareStates;
  private final RunFindings found;
  private final ChunkRunner runner;
  private final WeightedSummary summary;
  private final @Nullable ProposalCoverage coverage;
  private final @Nullable Consumer<Draws> keeper;
  private final int targetSlot;
  private final long numbers;
  private Evidence evidence;
  private boolean proofTried;

  /** Sets a method up for evidence that includes {@code base}. The threads must be at least 1. */
  public SamplingEngine(Program program, Evidence base, Settings settings, Design design) {
    design.checkModel(program, settings);
    this.program = program;
    this.settings = settings;
    this.design = design;
    evidence = base;
    numbers =
        program.nodes().stream()
            .filter(node -> node.role().valued() && !node.kind().finite())
            .count();
    boolean rejecting = design == Design.REJECTION;
    schedule = Schedule.of(settings, base, design);
    proposing = design.proposes(program, settings);
    order = proposing ? NodeOrder.withProposals(program, base) : NodeOrder.ofModel(program);
    seed = settings.seedOrRandom();
    targetSlot =
        settings.targetName == null ? -1 : Names.slot(program.layout(), settings.targetName);
    coverage = proposing ? new ProposalCoverage(program, base, order, schedule.blockSize()) : null;
    total = new Tally(base, schedule.blockSize(), schedule.samples(), settings.plain);
    OptionalDouble envelope =
        rejecting ? OptionalDouble.of(settings.logEnvelope.orElse(0)) : OptionalDouble.empty();
    Supplier<ForwardPass> forwardPasses =
        () -> new ForwardPass(program, base, schedule.blockSize(), order, proposing);
    BitSet collapsed = RaoBlackwellSource.slotsOf(program.layout(), settings.collapsed);
    boolean continuous =
        IntStream.range(0, program.layout().slots())
            .anyMatch(
                slot ->
                    !base.known(slot)
                        && program.layout().owner(slot).role() == Role.VARIABLE
                        && program.layout().owner(slot).kind() == Kind.REAL);
    // A guide cannot see past a continuous variable, where collapsing can, but only over a plain
    // sweep.
    sources =
        design == Design.ANNEALED
            ? new AnnealedSources(program, base, settings, seed)
            : design == Design.GUIDED && (collapsed.isEmpty() || !continuous)
                ? new GuidedSources(program, settings.tableLimit, forwardPasses)
                : forwardPasses::get;
    rareStates =
        settings.plain || design == Design.ANNEALED
            ? null
            : RareStates.of(program, base, forwardPasses, collapsed);
    // Only the draws can say what an element is like where it exists.
    boolean keeps =
        settings.keepDraws
            || (program.layout().graph().sized()
                && schedule.samples() <= new Draws(base).limit() / 4);
    boolean drawn = keeps || settings.draws > 0;
    Supplier<BlockSource> newSource =
        () ->
            collapsed.isEmpty()
                ? sources.create()
                : new RaoBlackwellSource(program, base, collapsed, sources.create(), drawn);
    Supplier<ChunkWorker> newWorker =
        () -> new ChunkWorker(newSource.get(), base, schedule, settings.plain, envelope);
    runner = new ChunkRunner(schedule, newWorker, settings, total, base);
    summary = new WeightedSummary(program, total, seed, proposing, envelope);
    found = new RunFindings(summary, !rejecting && !(sources instanceof GuidedSources));
    keeper = keeps ? keeper(base) : null;
  }

  private Consumer<Draws> keeper(Evidence base) {
    Draws kept = new Draws(base);
    if (settings.timeLimit == null && settings.targetError == 0) {
      kept.reserve(schedule.samples());
    }
    summary.keep(new WeightedSample(kept, summary, settings.plain));
    return chunk -> kept.add(chunk, 0, chunk.size());
  }

  @Override
  public WeightedSummary run(Evidence evidence) {
    return run(evidence, settings.timeLimitNanos());
  }

  WeightedSummary run(Evidence evidence, long nanosAllowed) {
    design.checkEvidence(evidence, settings);
    this.evidence = evidence;
    proofTried = false;
    summary.reset(evidence);
    long started = System.nanoTime();
    sources.prepare(evidence);
    long left =
        nanosAllowed == Long.MAX_VALUE || design != Design.ANNEALED
            ? nanosAllowed
            : nanosAllowed - (System.nanoTime() - started);
    settings.meter.begin(
        "samples",
        settings.targetError > 0 || (settings.timeLimit != null && settings.samples == 0)
            ? 0
            : schedule.samples());
    long gained = runner.run(evidence, seed, schedule.samples(), left, this, keeper);
    if (!total.hasWeight()) {
      throw noSampleFitted();
    }
    WeightWarnings weightWarnings = summary.weightWarnings();
    weightWarnings.examine(evidence, settings.plain, design == Design.REJECTION);
    if (settings.targetError > 0 ? !preciseEnough() : gained < settings.samples) {
      weightWarnings.stoppedEarly(gained, settings.targetError);
    }
    if (sources instanceof GuidedSources guided) {
      weightWarnings.guided(guided.logBound());
    }
    if (rareStates != null
        && weightWarnings.kinds() == 0
        && !(sources instanceof GuidedSources guided && guided.complete() && numbers == 0)) {
      weightWarnings.rareState(rareStates.find(evidence, seed, found));
    }
    if (coverage != null) {
      double tolerated = Math.max(NEGLIGIBLE, summary.logEvidenceError() / 4);
      weightWarnings.narrowProposal(
          coverage.firstMissing(evidence, seed, summary.logEvidence() + Math.log(tolerated)));
    }
    return summary;
  }

  @Override
  public Serializable serve(Evidence evidence, Serializable request) {
    sources.prepare(evidence);
    return runner.serve(evidence, seed, (Chunk.Request) request);
  }

  /** Draws the last run's samples again and hands them over, which spares keeping them all. */
  void replay(Consumer<Draws> sink) {
    settings.meter.begin("samples drawn again", total.samples());
    runner.run(evidence, seed, total.samples(), Long.MAX_VALUE, TO_THE_END, sink);
  }

  @Override
  public boolean satisfied(long gained) {
    if (design == Design.REJECTION && settings.timeLimit == null) {
      checkAcceptance(gained);
    }
    boolean openEnded =
        settings.samples == 0 && settings.timeLimit == null && design != Design.REJECTION;
    return total.hasWeight()
        ? settings.targetError > 0 && preciseEnough()
        : openEnded && total.samples() > FRUITLESS;
  }

  private boolean preciseEnough() {
    if (total.effectiveSampleSize() < WeightWarnings.FEW) {
      return false;
    }
    int end = targetSlot < 0 ? program.layout().slots() : targetSlot + 1;
    for (int slot = Math.max(0, targetSlot); slot < end; slot++) {
      if (!(summary.estimates().error(slot) <= settings.targetError)) {
        return false;
      }
    }
    return true;
  }

  /** Gives up as soon as even a hopeful acceptance rate could not finish within the limit. */
  private void checkAcceptance(long accepted) {
    double wanted =
        settings.targetError > 0
            ? Math.max(WeightWarnings.FEW, (double) accepted)
            : (double) schedule.samples();
    double limit =
        settings.maxProposals > 0
            ? (double) settings.maxProposals
            : Math.max(LEAST_PROPOSAL_LIMIT, 100 * wanted);
    double proposed = (double) total.samples();
    if (accepted == 0 && proposed > SUSPICIOUS && !proofTried) {
      proofTried = true;
      if (noSampleFitted() instanceof ImpossibleEvidenceException proof) {
        throw proof;
      }
    }
    double hopefulRate = ((double) accepted + 5 + 5 * Math.sqrt((double) accepted)) / proposed;
    if (proposed + (wanted - (double) accepted) / hopefulRate > limit) {
      InferenceException none = accepted == 0 ? noSampleFitted() : null;
      if (none instanceof ImpossibleEvidenceException) {
        throw none;
      }
      throw new InferenceException(
          String.format(
              Locale.ROOT,
              "The acceptance rate is too low: rejection() accepted %,d of %,d proposals, so %,.0f samples would need more than maxProposals (%,.0f). Use likelihoodWeighting() or importance(), or a tighter envelope%s",
              accepted,
              total.samples(),
              wanted,
              limit,
              none == null ? "" : ". " + none.getMessage()));
    }
  }

  private InferenceException noSampleFitted() {
    InferenceException cause =
        ZeroWeightDiagnosis.of(program, evidence, order, proposing, total.samples());
    return cause instanceof ImpossibleEvidenceException
        ? cause
        : ImpossibilityProof.of(program, evidence)
            .map(InferenceException.class::cast)
            .orElse(cause);
  }
}
