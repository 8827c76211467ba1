package dev.fermiac.random;

import static dev.fermiac.Methods.*;

import dev.fermiac.ChainMethod;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Query;
import dev.fermiac.SamplingMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.random.Blueprint.Source;
import dev.fermiac.random.Reference.Quantity;
import java.util.ArrayList;
import java.util.List;

/** Holds a prepared query against {@code given}, after another request has used its buffers. */
final class Requests {
  private final Subject subject;
  private final Blueprint plan;
  private final Ledger ledger;
  private final List<Cell> given;

  Requests(Subject subject, Ledger ledger) {
    this.subject = subject;
    this.ledger = ledger;
    plan = subject.plan;
    given =
        plan.known.keySet().stream()
            .filter(c -> plan.known.get(c).source() == Source.GIVEN)
            .toList();
  }

  void all() {
    List<SamplingMethod<?>> methods = new ArrayList<>();
    methods.add(likelihoodWeighting().samples(500));
    methods.add(importance().samples(500));
    methods.add(guidedImportance().samples(500));
    if (!plan.latent().isEmpty()) {
      methods.add(gibbs().chains(2).warmup(20).draws(50));
      methods.add(metropolis().chains(2).warmup(20).draws(50));
    }
    if (plan.steps > 0 && plan.latent().stream().allMatch(cell -> cell.step() >= 0)) {
      int particles = subject.reference(1).enough(200);
      methods.add(particleSmoother().passes(2).particles(particles));
      methods.add(particleSmoother().collapse().passes(2).particles(particles));
    }
    for (int left = 2; left > 0; left--) {
      SamplingMethod<?> method = methods.remove(plan.random.nextInt(methods.size()));
      check(method.seed(plan.seed).threads(1));
    }
    if (plan.finite() && !plan.jumps()) {
      check(exact());
    }
  }

  private void check(InferenceMethod method) {
    String name = "prepared " + method.toString().replaceFirst("\\W.*", "");
    ledger.attempt(plan.seed, name, () -> compare(name, method));
  }

  private void compare(String check, InferenceMethod method) {
    ledger.count(check, "queries");
    Query<?> query = subject.bare.prepare(method);
    askSomethingElse(check, query);
    query.clear();
    given.forEach(c -> query.observe(c.toString(), subject.text(c, plan.known.get(c).value()[0])));
    Posterior<?> actual = query.run();
    Posterior<?> expected = subject.sampler.run(method);
    for (Quantity quantity : subject.reference(1).quantities) {
      Cell cell = plan.cells.get(quantity.cell());
      ledger.same(check, cell, answer(actual, quantity), answer(expected, quantity), 1e-12);
    }
    if (!(method instanceof ChainMethod<?>)) {
      ledger.same(check, "the log evidence", actual.logEvidence(), expected.logEvidence(), 1e-12);
    }
  }

  private void askSomethingElse(String check, Query<?> query) {
    List<Cell> cells = new ArrayList<>(given);
    plan.latent().stream()
        .filter(cell -> !cell.part().sort.vector() && !cell.part().mayBeAbsent())
        .filter(cell -> !cell.part().counts && plan.oneIn(4))
        .forEach(cells::add);
    for (Cell cell : cells) {
      if (!plan.oneIn(4)) {
        query.observe(
            cell.toString(), subject.text(cell, cell.part().sort.typical(plan.random)[0]));
      }
    }
    try {
      query.run();
    } catch (InferenceException e) {
      // These values may be impossible, and a refusal must leave no trace either.
      ledger.count(check, "after a refusal");
    }
  }

  private double answer(Posterior<?> posterior, Quantity quantity) {
    Cell cell = plan.cells.get(quantity.cell());
    String name = cell.names().get(quantity.position());
    return quantity.state() < 0
        ? posterior.mean(name)
        : posterior.probability(name, subject.text(cell, quantity.state()));
  }
}
