package dev.fermiac.random;

import static dev.fermiac.Methods.*;
import static dev.fermiac.random.Judge.Reach.EVIDENCE;
import static dev.fermiac.random.Judge.Reach.LAST_STEP;
import static dev.fermiac.random.Judge.Reach.MEANS;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.ChainMethod;
import dev.fermiac.Filter;
import dev.fermiac.IndependentMethod;
import dev.fermiac.Maximizer;
import dev.fermiac.Maximum;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.SamplingMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.random.Judge.Reach;
import java.util.List;
import java.util.function.IntFunction;

/** Runs every method that the documents say serves a model. A refusal is then a fault. */
final class Runs {
  private final Subject subject;
  private final Blueprint plan;
  private final Ledger ledger;
  private final Reference reference;

  Runs(Subject subject, Ledger ledger) {
    this.subject = subject;
    this.ledger = ledger;
    plan = subject.plan;
    reference = subject.reference(1);
  }

  void all() {
    independent();
    new Requests(subject, ledger).all();
    if (!plan.latent().isEmpty()) {
      chains();
    }
    if (!plan.latent().isEmpty() && !plan.jumps()) {
      maximize("annealing", annealing().restarts(2).sweeps(50).seed(plan.seed).threads(1));
    }
    if (plan.steps > 0) {
      overTime();
    }
    if (plan.finite() && !plan.jumps()) {
      judge("exact", EVIDENCE, effort -> subject.sampler.run(exact()));
      maximize("exact maximum", exact());
    }
    // Its sizes cannot be set, and are large.
    if (plan.seed % 8 == 0) {
      sample("auto", MEANS, effort -> auto());
    }
  }

  /** Impossible evidence must be an error, by any route. */
  void refusals() {
    for (SamplingMethod<?> method :
        List.of(likelihoodWeighting().samples(500), guidedImportance().samples(500), gibbs())) {
      ledger.count("impossible evidence", "runs");
      assertThrows(InferenceException.class, () -> subject.sampler.run(method.seed(1).threads(1)));
    }
  }

  private void independent() {
    weigh("likelihoodWeighting", likelihoodWeighting());
    weigh("importance", importance());
    weigh("importanceResampling", importanceResampling().draws(200));
    weigh("guidedImportance", guidedImportance().tableLimit(plan.oneIn(2) ? 16 : 4096));
    if (!plan.hasFactors() && plan.observed().isEmpty()) {
      weigh("forward", forward());
    }
    boolean discrete = plan.observed().stream().allMatch(cell -> cell.part().sort.discrete());
    if (!plan.hasFactors() && discrete && reference.evidence() > 0.02) {
      weigh("rejection", rejection());
    }
    double logEnvelope = reference.largestLogWeight + 0.01;
    if (reference.enumerated
        && plan.parts.stream().noneMatch(part -> part.proposed)
        && reference.evidence() > 0.1 * Math.exp(logEnvelope)) {
      weigh("rejection with an envelope", rejection().logEnvelope(logEnvelope));
    }
    List<String> finite =
        plan.latent().stream()
            .map(Cell::part)
            .filter(part -> part.sort == Sort.BOOL || part.sort == Sort.CHOICE)
            .map(part -> part.name)
            .toList();
    if (!finite.isEmpty() && !plan.jumps()) {
      weigh("collapsed weighting", likelihoodWeighting().collapse(plan.pick(finite)));
      String summed = plan.pick(finite);
      if (plan.oneIn(2)) {
        chain("collapsed gibbs", gibbs().collapse(summed));
      } else {
        chain("collapsed metropolis", metropolis().thin(3).collapse(summed));
      }
    }
  }

  private void chains() {
    chain("gibbs", gibbs());
    chain("metropolis", metropolis().thin(3));
    chain("slice", slice());
    if (plan.seed % 4 == 1) {
      chain("tempering", tempering().rungs(4));
    }
    if (plan.seed % 4 == 2) {
      sample(
          "annealedImportance",
          EVIDENCE,
          effort ->
              annealedImportance().temperatures(8).samples((long) reference.enough(400) * effort));
    }
    if (plan.jumps()) {
      chain("reversibleJump", reversibleJump());
    } else if (!plan.opaque && plan.latent().stream().anyMatch(c -> !c.part().sort.discrete())) {
      chain("nuts", nuts().maxDepth(6));
      if (plan.seed % 2 == 1) {
        chain("hmc", hmc().steps(5));
      }
    }
  }

  private void overTime() {
    judge("particleFilter", LAST_STEP, effort -> filter(particleFilter(), effort));
    judge("collapsed filter", LAST_STEP, effort -> filter(particleFilter().collapse(), effort));
    if (plan.latent().stream().allMatch(cell -> cell.step() >= 0)) {
      sample(
          "particleSmoother",
          EVIDENCE,
          effort ->
              particleSmoother()
                  .passes(32)
                  .particles(reference.enough(200) * effort)
                  .draws(50 * effort));
      sample(
          "collapsed smoother",
          EVIDENCE,
          effort ->
              particleSmoother()
                  .collapse()
                  .passes(32)
                  .particles(reference.enough(100) * effort)
                  .draws(25 * effort));
    } else if (plan.seed % 2 == 0) {
      chain("particleMcmc", particleMcmc().particles(16).thin(2));
    }
  }

  private Posterior<?> filter(ParticleFiltering method, int effort) {
    Filter<?> filter =
        subject.sampler.filter(
            method.particles(reference.enough(3000) * effort).seed(seed(effort)));
    for (int step = 0; step < plan.steps; step++) {
      filter.step();
    }
    return filter.posterior();
  }

  private void weigh(String name, IndependentMethod<?> method) {
    sample(name, EVIDENCE, effort -> method.samples((long) reference.enough(3000) * effort));
  }

  private void chain(String name, ChainMethod<?> method) {
    sample(name, MEANS, effort -> method.chains(2).warmup(150).draws(700 * effort));
  }

  private void sample(String name, Reach reach, IntFunction<SamplingMethod<?>> method) {
    judge(
        name,
        reach,
        effort -> subject.sampler.run(method.apply(effort).seed(seed(effort)).threads(1)));
  }

  private long seed(int effort) {
    return plan.seed * 100 + effort;
  }

  private void judge(String name, Reach reach, IntFunction<Posterior<?>> run) {
    ledger.attempt(plan.seed, name, () -> new Judge(subject, ledger, name, reach).judge(run));
  }

  private void maximize(String name, Maximizer method) {
    ledger.attempt(
        plan.seed,
        name,
        () -> {
          ledger.count(name, "runs");
          Maximum<?> best = subject.sampler.maximize(method);
          double there = subject.oracle.logJoint(cell -> subject.read(best, cell));
          ledger.same(name, "the log density", best.logDensity(), there, 1e-8);
          if (!best.warnings().isEmpty()) {
            ledger.count(name, "warned");
            ledger.count(name, "excused");
          } else if (reference.enumerated) {
            ledger.same(name, "the maximum", there, reference.largestLogJoint, 1e-8);
          }
        });
  }
}
