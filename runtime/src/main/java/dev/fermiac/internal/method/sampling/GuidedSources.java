package dev.fermiac.internal.method.sampling;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.Guide;
import dev.fermiac.internal.exact.graph.GuideWorkspace;
import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.internal.exact.table.Conditioning;
import dev.fermiac.internal.exact.table.Factorization;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the finite part of a model from a guide that has seen the evidence, and then the rest as
 * importance sampling would.
 */
public final class GuidedSources implements BlockSources {

  /** The model's own tables may take this much even under a small limit. */
  private static final long LEAST_ENTRIES = 1 << 22;

  /** A guide, and the evidence that it was built for. */
  private record Built(Evidence evidence, Factorization parts, Guide guide) {}

  private final Program program;
  private final long tableLimit;
  private final Supplier<ForwardPass> forwardPasses;
  private @Nullable Built built;

  public GuidedSources(Program program, long tableLimit, Supplier<ForwardPass> forwardPasses) {
    this.program = program;
    this.tableLimit = tableLimit;
    this.forwardPasses = forwardPasses;
  }

  @Override
  public void prepare(Evidence evidence) {
    if (built == null || !built.evidence.sameAs(evidence)) {
      built = null;
      Evidence held = evidence.copy();
      Factorization parts =
          Conditioning.factorize(program, held, held, Math.max(tableLimit, LEAST_ENTRIES));
      FactorGraph graph = parts.graph();
      built =
          new Built(
              held, parts, Guide.plan(graph, Conditioning.unobserved(graph), tableLimit).build());
    }
    if (built.guide.logUpperBound() == Double.NEGATIVE_INFINITY) {
      throw Conditioning.impossible(evidence);
    }
  }

  /** Returns a bound on the guide's log weights. */
  public double logBound() {
    return requireNonNull(built).guide.logUpperBound();
  }

  /** Returns whether the guide has seen the whole model. */
  public boolean complete() {
    return requireNonNull(built).parts.obstacle() == null;
  }

  @Override
  public BlockSource create() {
    return new GuidedSource();
  }

  private final class GuidedSource implements BlockSource {
    private final ForwardPass forward = forwardPasses.get();
    private @Nullable Built current;
    private @Nullable GuideWorkspace workspace;
    private int[][] columns = {};
    private int[] renumbered = {};

    @Override
    public void prepare(Evidence evidence) {
      forward.prepare(evidence);
      if (!Objects.equals(current, built)) {
        current = requireNonNull(built);
        Factorization parts = current.parts;
        workspace = current.guide.newWorkspace();
        forward.leave(parts.covered, true);
        columns =
            IntStream.range(0, parts.variableCount())
                .mapToObj(v -> forward.block().ints(parts.slot(v)))
                .toArray(int[][]::new);
        renumbered =
            IntStream.range(0, columns.length).filter(v -> !parts.domain(v).identity()).toArray();
      }
    }

    @Override
    public Block draw(long seed, long index, int count, double[] explained) {
      Block block = forward.begin(seed, index, count);
      requireNonNull(workspace).draw(forward.rng(), columns, block.logWeights(), count);
      for (int variable : renumbered) {
        Domain domain = requireNonNull(current).parts.domain(variable);
        for (int p = 0; p < count; p++) {
          columns[variable][p] = domain.value(columns[variable][p]);
        }
      }
      return forward.finish(explained);
    }
  }
}
