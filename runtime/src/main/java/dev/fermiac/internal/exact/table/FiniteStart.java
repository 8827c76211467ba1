package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.Guide;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.family.Rng;
import java.util.stream.IntStream;

/** Finds states of a model's finite variables that hard evidence allows. */
public final class FiniteStart {
  private static final long TABLES = 1 << 16;
  private static final long ENTRIES = 1 << 22;

  private final Factorization parts;
  private final Guide guide;

  /** Throws if the evidence is proved impossible. */
  public FiniteStart(Program program, Evidence evidence) {
    parts = Conditioning.factorize(program, evidence, evidence, ENTRIES);
    FactorGraph graph = parts.graph();
    guide = Guide.plan(graph, Conditioning.unobserved(graph), TABLES).build();
    if (guide.logUpperBound() == Double.NEGATIVE_INFINITY) {
      throw Conditioning.impossible(evidence);
    }
  }

  /** Writes a state by slot, which is possible unless none of a block of draws was. */
  public void draw(Rng rng, double[] values) {
    int[][] columns = new int[parts.variableCount()][Guide.BLOCK];
    double[] logWeights = new double[Guide.BLOCK];
    guide.newWorkspace().draw(rng, columns, logWeights, Guide.BLOCK);
    int particle =
        IntStream.range(0, Guide.BLOCK)
            .filter(p -> logWeights[p] > Double.NEGATIVE_INFINITY)
            .findFirst()
            .orElse(0);
    for (int variable = 0; variable < columns.length; variable++) {
      values[parts.slot(variable)] = parts.domain(variable).value(columns[variable][particle]);
    }
  }
}
