package dev.fermiac.internal.exact.table;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.exact.graph.ExactWorkspace;
import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.JunctionTree;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Rao-Blackwellised weight of a particle, and the exact conditional of some finite variables
 * given its other values.
 *
 * <p>A particle is drawn with these variables too, each from its own distribution. The chance of
 * its other values is then a sum over them, and so is its density under the target. The ratio of
 * the two sums replaces the weight that the factors would have given, and is that weight's
 * expectation.
 */
public final class ConditionalSum implements Factorization.SlotRoles {
  private static final long TABLE_LIMIT = 1 << 22;

  public final Factorization parts;

  /** The sampled slots that the terms read. */
  public final int[] boundary;

  private final Evidence evidence;
  private final BitSet collapsed;
  private final IntToDoubleFunction constants = this::value;
  private final ExactWorkspace target;
  private final @Nullable ExactWorkspace proposal;
  private final int[] unobserved;

  /** For each term: whether it reads a sampled slot, and its place in the proposal or -1. */
  private final boolean[] varies;

  private final int[] proposalFactors;
  private final double[][] drawnWith;
  private Block block;
  private int particle;

  /** Sets up from one particle, whose values only decide the domains of integers. */
  public ConditionalSum(Program program, Evidence evidence, BitSet collapsed, Block pilot) {
    this.evidence = evidence;
    this.collapsed = collapsed;
    block = pilot;
    particle = Math.max(0, pilot.firstAlive());
    parts = new Factorization(program, this, TABLE_LIMIT);
    if (parts.obstacle() != null) {
      throw new InferenceException("collapse(...) cannot sum these out: " + parts.obstacle());
    }
    varies = new boolean[parts.tables.size()];
    proposalFactors = new int[varies.length];
    drawnWith = new double[varies.length][];
    List<Factor> drawn = new ArrayList<>();
    BitSet sampled = new BitSet();
    boolean sampledChildren = false;
    for (int k = 0; k < varies.length; k++) {
      FactorTable table = parts.tables.get(k);
      table.keepFailedRows();
      int own = table.scope.slot;
      boolean child = table.own == null && own >= 0 && !evidence.known(own);
      int[] read =
          IntStream.concat(
                  Arrays.stream(table.scope.constants),
                  child ? IntStream.of(own) : IntStream.empty())
              .filter(slot -> !evidence.known(slot))
              .toArray();
      Arrays.stream(read).forEach(sampled::set);
      varies[k] = read.length > 0;
      sampledChildren |= child;
      proposalFactors[k] = table.own != null || child ? drawn.size() : -1;
      if (proposalFactors[k] >= 0) {
        drawnWith[k] = normalize(table, new double[table.logValues.length]);
        drawn.add(parts.factor(table.slots(), drawnWith[k], false));
      }
    }
    boundary = sampled.stream().toArray();
    FactorGraph graph =
        parts.graph(
            parts.tables.stream()
                .map(table -> parts.factor(table.slots(), table.logValues, false))
                .toList());
    unobserved = Conditioning.unobserved(graph);
    target = workspace(graph);
    proposal = sampledChildren ? workspace(parts.graph(drawn)) : null;
  }

  private ExactWorkspace workspace(FactorGraph graph) {
    JunctionTree tree = JunctionTree.plan(graph, unobserved, TABLE_LIMIT);
    if (!tree.fits()) {
      throw new InferenceException(
          String.format(
              Locale.ROOT,
              "collapse(...) would need tables of %.3g entries for each sample. Collapse fewer variables, or use guidedImportance()",
              tree.totalEntries()));
    }
    return tree.newWorkspace();
  }

  private static double[] normalize(FactorTable table, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = table.logValues[i] - table.logMasses[i / table.states()];
    }
    return out;
  }

  /** Conditions on a particle, and returns the log of its weight from the terms. */
  public double solve(Block block, int particle) {
    this.block = block;
    this.particle = particle;
    for (int k = 0; k < varies.length; k++) {
      FactorTable table = parts.tables.get(k);
      if (varies[k]) {
        table.fill(constants);
        table.keepFailedRows();
        target.reload(k);
        if (proposal != null && proposalFactors[k] >= 0) {
          normalize(table, drawnWith[k]);
          proposal.reload(proposalFactors[k]);
        }
      }

      if (table.outgrown) {
        throw new InferenceException(
            "collapse(...) cannot sum out "
                + parts.layout.name(table.scope.slot)
                + ", whose range depends on a sampled variable");
      }
    }
    double logTarget = target.logEvidence(unobserved);
    for (int k = 0; k < varies.length && logTarget > Double.NEGATIVE_INFINITY; k++) {
      requireUnreached(k);
    }
    return proposal == null || logTarget == Double.NEGATIVE_INFINITY
        ? logTarget
        : logTarget - proposal.logEvidence(unobserved);
  }

  /** A failure of the model's code counts only for parents that are possible. */
  private void requireUnreached(int k) {
    FactorTable table = parts.tables.get(k);
    if (table.failure != null) {
      double[] reached = new double[table.logValues.length];
      target.factorMarginal(k, reached);
      if (IntStream.range(0, reached.length)
          .anyMatch(i -> reached[i] > 0 && table.failedRows.get(i / table.states()))) {
        throw table.error(parts.layout);
      }
    }
  }

  /** Returns the tree of the last {@link #solve}, which must have had a positive weight. */
  public ExactWorkspace posterior() {
    return target;
  }

  @Override
  public boolean constant(int slot) {
    return evidence.known(slot)
        || (!collapsed.get(slot) && evidence.layout().owner(slot).role() != Role.DERIVED);
  }

  @Override
  public boolean fallsBackToConstant(int slot) {
    return false;
  }

  @Override
  public boolean imposed(int slot) {
    return evidence.imposed(slot);
  }

  @Override
  public boolean conditional() {
    return true;
  }

  @Override
  public double value(int slot) {
    return evidence.known(slot) ? evidence.value(slot) : block.get(slot, particle);
  }
}
