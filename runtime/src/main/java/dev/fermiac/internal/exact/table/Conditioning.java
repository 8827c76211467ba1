package dev.fermiac.internal.exact.table;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.Guide;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A factorization for one set of evidence. What {@code base} knows is built into the tables. What
 * only {@code now} knows is left as evidence for the graph where it can be, so that it may change.
 */
public final class Conditioning implements Factorization.SlotRoles {
  /** Enough to settle reachability on most networks in milliseconds. */
  private static final long PROOF_TABLES = 1 << 14;

  private final Evidence base;
  private final Evidence now;

  private Conditioning(Evidence base, Evidence now) {
    this.base = base;
    this.now = now;
  }

  /** Factorizes, and throws if the model's code fails on parents that may be possible. */
  public static Factorization factorize(
      Program program, Evidence base, Evidence now, long entryLimit) {
    Factorization parts = new Factorization(program, new Conditioning(base, now), entryLimit);
    for (FactorTable table : parts.tables) {
      if (table.failure != null && mayBePossible(parts.graph(reaching(parts, table)))) {
        throw table.error(parts.layout);
      }
    }
    return parts;
  }

  /** Returns factors whose product is positive just where a term's failing rows are reached. */
  private static List<Factor> reaching(Factorization parts, FactorTable failed) {
    List<Factor> factors = new ArrayList<>();
    for (FactorTable table : parts.tables) {
      double[] values = table.failure == null ? table.logValues : table.logValues.clone();
      for (int i = 0; table.failure != null && i < values.length; i++) {
        boolean failing = table.failedRows.get(i / table.states());
        values[i] = failing ? 0 : table == failed ? Double.NEGATIVE_INFINITY : values[i];
      }
      factors.add(parts.factor(table.slots(), values, table.normalized));
    }
    return factors;
  }

  static boolean mayBePossible(FactorGraph graph) {
    return Guide.plan(graph, unobserved(graph), PROOF_TABLES).build().logUpperBound()
        > Double.NEGATIVE_INFINITY;
  }

  public static int[] unobserved(FactorGraph graph) {
    int[] evidence = new int[graph.cardinalities().length];
    Arrays.fill(evidence, -1);
    return evidence;
  }

  public static ImpossibleEvidenceException impossible(Evidence evidence) {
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
