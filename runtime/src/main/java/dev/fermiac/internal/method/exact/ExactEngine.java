package dev.fermiac.internal.method.exact;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.graph.JunctionTree;
import dev.fermiac.internal.exact.table.Conditioning;
import dev.fermiac.internal.exact.table.JunctionTreeSolver;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Optimum;
import dev.fermiac.internal.posterior.Summary;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Exact inference on a finite model. */
public final class ExactEngine implements Engine {
  /** What a junction tree may take by default, at 8 bytes an entry. */
  public static final long DEFAULT_TABLE_LIMIT = JunctionTree.DEFAULT_TABLE_LIMIT;

  private final Program program;
  private final Evidence base;
  private final long tableLimit;
  private @Nullable ExactSummary summary;

  public ExactEngine(Program program, Evidence base, long tableLimit) {
    this.program = program;
    this.base = base;
    this.tableLimit = tableLimit;
  }

  @Override
  public Summary run(Evidence evidence) {
    ExactSummary current = summary;
    summary = null;
    if (current == null || !current.solver.update(evidence)) {
      current = new ExactSummary(new JunctionTreeSolver(program, base, evidence, tableLimit));
    }
    summary = current;
    current.solve();
    return current;
  }

  /** Finds the most probable joint state. */
  public Optimum maximize() {
    JunctionTreeSolver solver = new JunctionTreeSolver(program, base, base, tableLimit);
    int[] best = new int[solver.states.length];
    double logDensity = solver.workspace.mostProbable(solver.states, best);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      throw Conditioning.impossible(base);
    }
    ForwardPass forward = solver.completion(1);
    Block block = forward.begin(0, 0, 1);
    solver.put(best, block, 0);
    forward.finish(new double[program.layout().slots()]);
    double[] values =
        IntStream.range(0, program.layout().slots())
            .mapToDouble(slot -> base.known(slot) ? base.value(slot) : block.get(slot, 0))
            .toArray();
    return new Optimum(slot -> values[slot], logDensity, List.of(), OptionalLong.empty());
  }
}
