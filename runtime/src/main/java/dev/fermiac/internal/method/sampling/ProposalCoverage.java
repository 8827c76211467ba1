package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the mass outside a proposal's support, which no importance weight would reveal. Its
 * draws are reflected across the edge of that support, which makes them importance samples of what
 * lies beyond.
 */
public final class ProposalCoverage {
  private static final int PARTICLES = 256;

  private final ForwardPass forward;
  private final Layout layout;
  private final Node[] proposed;
  private final double[] explained;
  private final int count;
  private int probed;
  private double logMass;

  public ProposalCoverage(Program program, Evidence base, Node[] order, int blockSize) {
    layout = program.layout();
    proposed =
        Arrays.stream(order)
            .filter(
                n -> program.proposal(n) != null && n.valueRank() == 0 && layout.elements(n) > 0)
            .toArray(Node[]::new);
    count = Math.min(PARTICLES, blockSize);
    forward = new ForwardPass(program, base, count, order, true);
    forward.onProposal(this::move);
    explained = new double[layout.slots()];
  }

  /** Returns the first variable whose proposal misses more than this mass. */
  public @Nullable Node firstMissing(Evidence evidence, long seed, double logTolerated) {
    forward.prepare(evidence);
    for (probed = 0; probed < proposed.length; probed++) {
      logMass = Double.NEGATIVE_INFINITY;
      try {
        Block block =
            forward.draw(seed, RandomStream.PROPOSAL_COVERAGE.key(probed), count, explained);
        for (int p = 0; p < count; p++) {
          if (!evidence.known(layout.offset(proposed[probed]) + elementOf(p))) {
            logMass = Functions.logSumExp(logMass, block.logWeights()[p] - Math.log(count));
          }
        }
      } catch (InferenceException e) {
        // The model has no density out there, so the proposal is right to stay away.
        continue;
      }
      if (logMass > logTolerated) {
        return proposed[probed];
      }
    }
    return null;
  }

  /** Each particle goes outside in one element only. */
  private int elementOf(int particle) {
    return particle % layout.elements(proposed[probed]);
  }

  /** Moves freshly proposed values, and corrects {@code logRatios}, which hold -log q. */
  private void move(
      Node node, int element, Block block, Cpds proposal, Rng rng, double[] logRatios) {
    int slot = layout.offset(node) + element;
    for (int p = 0; node == proposed[probed] && p < block.count(); p++) {
      if (elementOf(p) != element) {
        continue;
      }
      Law law = proposal.law(p);
      double x;
      if (node.kind().finite()) {
        x = rng.nextInt(node.states().size());
        logRatios[p] = Math.log(node.states().size());
      } else {
        double gap = node.kind() == Kind.INT ? 1 : 0;
        boolean below = rng.nextBoolean();
        x = 2 * (below ? law.lower() : law.upper()) - block.get(slot, p) + (below ? -gap : gap);
        logRatios[p] += Math.log(2);
      }
      if (Double.isFinite(x) && law.logDensity(x) == Double.NEGATIVE_INFINITY) {
        block.set(slot, p, x);
        logRatios[p] += Math.log(layout.elements(node));
      } else {
        logRatios[p] = Double.NEGATIVE_INFINITY;
      }
    }
  }
}
