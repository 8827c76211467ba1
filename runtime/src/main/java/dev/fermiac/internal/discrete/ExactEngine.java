package dev.fermiac.internal.discrete;

import dev.fermiac.internal.finite.JunctionTree;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.particle.Sweep;
import dev.fermiac.internal.result.Engine;
import dev.fermiac.internal.result.Optimum;
import dev.fermiac.internal.result.Summary;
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
      current = new ExactSummary(new Solver(program, base, evidence, tableLimit));
    }
    summary = current;
    current.solve();
    return current;
  }

  /** Finds the most probable joint state. */
  public Optimum maximize() {
    Solver solver = new Solver(program, base, base, tableLimit);
    int[] best = new int[solver.states.length];
    double logDensity = solver.workspace.mostProbable(solver.states, best);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      throw Conditioning.impossible(base);
    }
    Sweep sweep = solver.completion(1);
    Block block = sweep.begin(0, 0, 1);
    solver.put(best, block, 0);
    sweep.finish(new double[program.layout().slots()]);
    double[] values =
        IntStream.range(0, program.layout().slots())
            .mapToDouble(slot -> base.known(slot) ? base.value(slot) : block.get(slot, 0))
            .toArray();
    return new Optimum(slot -> values[slot], logDensity, List.of(), OptionalLong.empty());
  }
}
