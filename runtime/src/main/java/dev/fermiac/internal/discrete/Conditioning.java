package dev.fermiac.internal.discrete;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.internal.finite.Factor;
import dev.fermiac.internal.finite.FactorGraph;
import dev.fermiac.internal.finite.Guide;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.particle.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A factorization for one set of evidence. What {@code base} knows is built into the tables. What
 * only {@code now} knows is left as evidence for the graph where it can be, so that it may change.
 */
final class Conditioning implements Factorization.Wishes {
  /** Enough to settle reachability on most networks in milliseconds. */
  private static final long PROOF_TABLES = 1 << 14;

  private final Evidence base;
  private final Evidence now;

  private Conditioning(Evidence base, Evidence now) {
    this.base = base;
    this.now = now;
  }

  /** Factorizes, and throws if the model's code fails on parents that may be possible. */
  static Factorization factorize(Program program, Evidence base, Evidence now, long entryLimit) {
    Factorization parts = new Factorization(program, new Conditioning(base, now), entryLimit);
    for (Term term : parts.terms) {
      if (term.failure != null && mayBePossible(parts.graph(reaching(parts, term)))) {
        throw term.error(parts.layout);
      }
    }
    return parts;
  }

  /** Returns factors whose product is positive just where a term's failing rows are reached. */
  private static List<Factor> reaching(Factorization parts, Term failed) {
    List<Factor> factors = new ArrayList<>();
    for (Term term : parts.terms) {
      double[] values = term.failure == null ? term.logValues : term.logValues.clone();
      for (int i = 0; term.failure != null && i < values.length; i++) {
        boolean failing = term.failedRows.get(i / term.states());
        values[i] = failing ? 0 : term == failed ? Double.NEGATIVE_INFINITY : values[i];
      }
      factors.add(parts.factor(term.scope(), values, term.normalized));
    }
    return factors;
  }

  static boolean mayBePossible(FactorGraph graph) {
    return Guide.plan(graph, unobserved(graph), PROOF_TABLES).build().logUpperBound()
        > Double.NEGATIVE_INFINITY;
  }

  static int[] unobserved(FactorGraph graph) {
    int[] evidence = new int[graph.cardinalities().length];
    Arrays.fill(evidence, -1);
    return evidence;
  }

  static ImpossibleEvidenceException impossible(Evidence evidence) {
    return new ImpossibleEvidenceException(
        evidence.firstObserved() < 0
            ? "The model is impossible: its factors rule out every state"
            : "The evidence is impossible: the model gives probability zero to "
                + evidence.describe());
  }

  @Override
  public boolean constant(int slot) {
    return base.known(slot);
  }

  @Override
  public boolean fallsBackToConstant(int slot) {
    return now.known(slot);
  }

  @Override
  public boolean imposed(int slot) {
    return now.imposed(slot);
  }

  @Override
  public boolean conditional() {
    return false;
  }

  @Override
  public double value(int slot) {
    return now.value(slot);
  }
}
