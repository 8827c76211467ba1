package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.eval.block.ZeroWeightDiagnosis;
import dev.fermiac.internal.exact.table.ImpossibilityProof;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a method that draws independent weighted particles, as its {@link Design} says. */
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
  private final Run run;
  private final SamplingOptions options;
  private final SamplingOptions.@Nullable ErrorTarget target;
  private final Design.@Nullable Rejection rejection;
  private final Design design;
  private final Schedule schedule;
  private final Node[] order;
  private final boolean proposing;
  private final long seed;
  private final Tally total;
  private final BlockSources sources;
  private final @Nullable RareStates rareStates;
  private final RunFindings findings;
  private final ChunkRunner runner;
  private final WeightedSummary summary;
  private final @Nullable ProposalCoverage coverage;
  private final @Nullable Consumer<Draws> keeper;
  private final int targetSlot;
  private final long numbers;
  private Evidence evidence;
  private boolean proofTried;

  /** Sets a method up for evidence that includes {@code base}. */
  public SamplingEngine(
      Program program, Evidence base, Run run, SamplingOptions options, Design design) {
    this(program, base, run, options, design, false);
  }

  /** Takes whether the samples will be {@linkplain #replay replayed}. */
  SamplingEngine(
      Program program,
      Evidence base,
      Run run,
      SamplingOptions options,
      Design design,
      boolean replayed) {
    design.checkModel(program);
    this.program = program;
    this.run = run;
    this.options = options;
    this.design = design;
    evidence = base;
    numbers =
        program.nodes().stream()
            .filter(node -> node.role().valued() && !node.kind().finite())
            .count();
    rejection = design instanceof Design.Rejection own ? own : null;
    boolean plain = !design.selfNormalized();
    schedule = Schedule.of(options, design, run.timed(), base);
    proposing = design.usesProposals() && program.first(Role.PROPOSAL).isPresent();
    order = proposing ? NodeOrder.withProposals(program, base) : NodeOrder.ofModel(program);
    seed = run.seed();
    target = options.target();
    targetSlot =
        target == null || target.name() == null ? -1 : Names.slot(program.layout(), target.name());
    coverage = proposing ? new ProposalCoverage(program, base, order, schedule.blockSize()) : null;
    total = new Tally(base, schedule.blockSize(), schedule.samples(), plain);
    OptionalDouble envelope =
        rejection == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(Objects.requireNonNullElse(rejection.logEnvelope(), 0.0));
    Supplier<ForwardPass> passes =
        () -> new ForwardPass(program, base, schedule.blockSize(), order, proposing);
    BitSet collapsed = Names.discreteSlots(program.layout(), options.collapsed());
    sources = design.sources(program, base, run, passes, collapsed);
    rareStates =
        plain || design.movesSamples() ? null : RareStates.of(program, base, passes, collapsed);
    // Only the draws can say what an element is like where it exists.
    boolean keeps =
        options.keepDraws()
            || (program.layout().graph().sized()
                && schedule.samples() <= new Draws(base).limit() / 4);
    Supplier<BlockSource> newSource =
        () ->
            collapsed.isEmpty()
                ? sources.create()
                : new RaoBlackwellSource(
                    program, base, collapsed, sources.create(), keeps || replayed);
    Supplier<ChunkWorker> newWorker =
        () -> new ChunkWorker(newSource.get(), base, schedule, plain, envelope);
    runner = new ChunkRunner(schedule, newWorker, run, total, base);
    summary = new WeightedSummary(program, total, seed, proposing, envelope);
    findings = new RunFindings(summary, rejection == null && !(sources instanceof GuidedSources));
    keeper = keeps ? keeper(base) : null;
  }

  private Consumer<Draws> keeper(Evidence base) {
    Draws kept = new Draws(base);
    if (!run.timed() && target == null) {
      kept.reserve(schedule.samples());
    }
    summary.keep(new WeightedSample(kept, summary, !design.selfNormalized()));
    return chunk -> kept.add(chunk, 0, chunk.size());
  }

  @Override
  public WeightedSummary run(Evidence evidence) {
    return run(evidence, run.timeLimitNanos());
  }

  WeightedSummary run(Evidence evidence, long nanosAllowed) {
    design.checkEvidence(evidence);
    this.evidence = evidence;
    proofTried = false;
    summary.reset(evidence);
    long started = System.nanoTime();
    sources.prepare(evidence);
    long left =
        nanosAllowed == Long.MAX_VALUE || !design.movesSamples()
            ? nanosAllowed
            : nanosAllowed - (System.nanoTime() - started);
    run.meter()
        .begin(
            "samples",
            target != null || (run.timed() && options.samples() == null) ? 0 : schedule.samples());
    long gained = runner.run(evidence, seed, schedule.samples(), left, this, keeper);
    if (!total.hasWeight()) {
      throw noSampleFitted();
    }
    WeightWarnings weightWarnings = summary.weightWarnings();
    weightWarnings.examine(evidence, !design.selfNormalized(), rejection != null);
    if (target != null
        ? !preciseEnough(target)
        : options.samples() != null && gained < options.samples()) {
      weightWarnings.stoppedEarly(gained, target == null ? 0 : target.standardError());
    }
    if (sources instanceof GuidedSources guided) {
      weightWarnings.guided(guided.logBound());
    }
    if (rareStates != null
        && weightWarnings.kinds() == 0
        && !(sources instanceof GuidedSources guided && guided.complete() && numbers == 0)) {
      weightWarnings.rareState(rareStates.find(evidence, seed, findings));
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
    run.meter().begin("samples drawn again", total.samples());
    runner.run(evidence, seed, total.samples(), Long.MAX_VALUE, TO_THE_END, sink);
  }

  @Override
  public boolean satisfied(long gained) {
    if (rejection != null && !run.timed()) {
      checkAcceptance(gained, rejection.maxProposals());
    }
    boolean openEnded = options.samples() == null && !run.timed() && rejection == null;
    return total.hasWeight()
        ? target != null && preciseEnough(target)
        : openEnded && total.samples() > FRUITLESS;
  }

  private boolean preciseEnough(SamplingOptions.ErrorTarget wanted) {
    if (total.effectiveSampleSize() < WeightWarnings.FEW) {
      return false;
    }
    int end = targetSlot < 0 ? program.layout().slots() : targetSlot + 1;
    for (int slot = Math.max(0, targetSlot); slot < end; slot++) {
      if (!(summary.estimates().error(slot) <= wanted.standardError())) {
        return false;
      }
    }
    return true;
  }

  /** Gives up as soon as even a hopeful acceptance rate could not finish within the limit. */
  private void checkAcceptance(long accepted, @Nullable Long maxProposals) {
    double wanted =
        target != null
            ? Math.max(WeightWarnings.FEW, (double) accepted)
            : (double) schedule.samples();
    double limit =
        maxProposals != null ? (double) maxProposals : Math.max(LEAST_PROPOSAL_LIMIT, 100 * wanted);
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
