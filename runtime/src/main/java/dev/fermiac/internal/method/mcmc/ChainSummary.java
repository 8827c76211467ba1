package dev.fermiac.internal.method.mcmc;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.method.mcmc.evidence.BridgeSampling;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Plan;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.LogEvidence;
import dev.fermiac.internal.posterior.Marginals;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.SmallSampleErrors;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answers of some Markov chains. */
public class ChainSummary implements Summary, Marginals, EvidenceEstimates, ChainDiagnostics {
  private final Terms terms;
  private final Layout layout;
  private final BatchEstimates estimates;
  private final long seed;
  private final int chains;
  private final Map<String, String> updates;
  private final @Nullable ChainSample sample;
  private final ChainWarnings chainWarnings;

  private @Nullable LogEvidence evidence;

  protected ChainSummary(ChainOutput output) {
    ChainSetup setup = output.setup();
    List<ChainResult> all = output.results();
    Plan plan = setup.plan;
    terms = setup.terms;
    estimates = new BatchEstimates(setup.statistics, terms.evidence, all, output.draws());
    seed = setup.seed;
    layout = terms.layout;
    chains = all.size();
    updates = Collections.unmodifiableMap(plan.descriptions);
    Draws joined = all.get(0).draws;
    for (ChainResult chain : joined == null ? List.<ChainResult>of() : all.subList(1, chains)) {
      requireNonNull(joined).reserve(estimates.draws * chains);
      joined.add(requireNonNull(chain.draws), 0, (int) estimates.draws);
    }
    sample = joined == null ? null : new ChainSample(joined, chains, this::effectiveSampleSize);
    chainWarnings = new ChainWarnings(terms, estimates, sample, output.team());
    all.stream()
        .map(chain -> chain.overflow)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(chainWarnings::cutOff);
    chainWarnings.conclude(
        plan.suspectTerm,
        all.stream().mapToInt(chain -> chain.slotAtBound).max().orElseThrow(),
        output.cutShort());
    chainWarnings.add(
        HamiltonianWarnings.of(
            all.stream().flatMap(chain -> chain.hamiltonians.stream()).toList(), layout));
  }

  protected final void add(Warning warning) {
    chainWarnings.add(List.of(warning));
  }

  private synchronized LogEvidence evidence() {
    if (evidence == null) {
      evidence = estimateEvidence();
    }
    return evidence;
  }

  /** Called once at most, when the evidence is first asked for. */
  protected LogEvidence estimateEvidence() {
    return sample == null
        ? new LogEvidence(Double.NaN, Double.NaN, null)
        : BridgeSampling.of(terms, sample.draws(), chains, seed);
  }

  @Override
  public boolean evidenceAtHand() {
    return false;
  }

  @Override
  public double logEvidence() {
    return evidence().value();
  }

  @Override
  public double logEvidenceError() {
    return evidence().error();
  }

  @Override
  public @Nullable Warning evidenceWarning() {
    return evidence().warning();
  }

  private boolean random(int slot) {
    return terms.program.random(layout.owner(slot));
  }

  @Override
  public boolean hasMarginal(int slot) {
    return layout.owner(slot).kind().finite();
  }

  @Override
  public double probability(int slot, int value) {
    return estimates.probability(slot, value);
  }

  /** As with weights, one more effective draw might have shown a state that none did. */
  @Override
  public double probabilityError(int slot, int value) {
    return random(slot)
        ? SmallSampleErrors.guard(
            probability(slot, value),
            estimates.probabilityError(slot, value),
            effectiveSampleSize())
        : 0;
  }

  @Override
  public double mean(int slot) {
    return Summary.finite(estimates.mean(slot), layout, slot);
  }

  @Override
  public double meanError(int slot) {
    double error =
        sample != null ? sample.error(sample.draws().column(slot)) : estimates.meanError(slot);
    return !random(slot)
        ? 0
        : error == 0 ? 1 / effectiveSampleSize() : Summary.finite(error, layout, slot);
  }

  @Override
  public double sd(int slot) {
    return Summary.finite(Math.sqrt(estimates.variance(slot)), layout, slot);
  }

  @Override
  public double sdError(int slot) {
    double sd = sd(slot);
    if (sd == 0) {
      return random(slot) ? 1 / Math.sqrt(effectiveSampleSize()) : 0;
    }
    return sample != null
        ? sample.errorOfSd(sample.draws().column(slot))
        : estimates.varianceError(slot) / (2 * sd);
  }

  @Override
  public final double effectiveSampleSize() {
    return Math.min(
        chainWarnings.leastEss(),
        Double.isInfinite(chainWarnings.leastEss()) ? (double) samples() : Double.MAX_VALUE);
  }

  @Override
  public boolean heavyTailed(int slot) {
    return chainWarnings.heavyTailed(slot);
  }

  @Override
  public Mixing mixing(int slot) {
    return chainWarnings.mixing(slot);
  }

  @Override
  public Map<String, String> updates() {
    return updates;
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public long samples() {
    return estimates.draws * chains;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public @Nullable Sample sample() {
    return sample;
  }

  @Override
  public List<Warning> warnings() {
    return chainWarnings.warnings();
  }
}
