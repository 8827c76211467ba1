package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.spi.family.Rng;
import java.util.stream.Stream;

/**
 * One transition: Hoffman and Gelman's no-U-turn rule with Betancourt's multinomial choice along
 * the path, or else a fixed number of steps and a Metropolis test.
 */
final class Trajectory {
  /** An error in the energy beyond this means that the integrator has left the posterior. */
  private static final double DIVERGENT = 1000;

  /** Keeps sums of weights finite. Only a chain that is far from the posterior gains this much. */
  private static final double GREATEST_LOG_WEIGHT = 600;

  /** A stretch of the path, in the order in which it was made. */
  private static final class Tree {
    final PhasePoint chosen;
    final double[] sum;
    final double[] first;
    final double[] last;
    double weight;

    Tree(int dimension) {
      chosen = new PhasePoint(dimension);
      sum = new double[dimension];
      first = new double[dimension];
      last = new double[dimension];
    }
  }

  /** The mean chance of acceptance along the last path. */
  double acceptance;

  /** The most parts into which a step may be split. */
  int mostParts = 1;

  /** If the last path diverged, the coordinate that was thrown furthest, and otherwise -1. */
  int divergedIn;

  /** If the last path was cut off, the coordinate that had drifted furthest, and otherwise -1. */
  int saturatedIn;

  private final StepSplitting splitting;
  private final Rng rng;
  private final Tree whole;
  private final Tree[] trees;
  private final PhasePoint forward;
  private final PhasePoint backward;
  private double startEnergy;
  private int steps;

  /** Whether the last step diverged, or could not be retraced. */
  private boolean ended;

  Trajectory(Leapfrog leapfrog, Rng rng, int dimension, int maxDepth) {
    splitting = new StepSplitting(leapfrog, dimension);
    this.rng = rng;
    whole = new Tree(dimension);
    trees = Stream.generate(() -> new Tree(dimension)).limit(maxDepth + 1L).toArray(Tree[]::new);
    forward = new PhasePoint(dimension);
    backward = new PhasePoint(dimension);
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  private void begin(PhasePoint current) {
    for (int i = 0; i < current.momentum.length; i++) {
      current.momentum[i] = rng.normal();
    }
    current.measure();
    startEnergy = current.energy;
    forward.setTo(current);
    backward.setTo(current);
    acceptance = 0;
    ended = false;
    steps = 0;
    divergedIn = -1;
    saturatedIn = -1;
  }

  void fixed(PhasePoint current, double size, int count) {
    begin(current);
    double weight = 0;
    for (int k = 0; k < count && !ended; k++) {
      weight = advance(forward, size);
    }
    acceptance /= steps;
    if (rng.uniform() < weight) {
      current.setTo(forward);
    }
  }

  void untilUTurn(PhasePoint current, double size, int maxDepth) {
    begin(current);
    whole.chosen.setTo(current);
    copy(current.momentum, whole.sum);
    whole.weight = 1;
    boolean going = true;
    for (int depth = 0; depth < maxDepth && going; depth++) {
      boolean ahead = rng.nextLong() < 0;
      copy((ahead ? backward : forward).momentum, whole.first);
      copy((ahead ? forward : backward).momentum, whole.last);
      Tree added = trees[trees.length - 1];
      // At the top the newer half is favoured, which moves further and is still valid.
      going =
          grow(added, ahead ? forward : backward, ahead ? size : -size, depth)
              && join(whole, added, whole.weight, depth);
    }
    saturatedIn = going ? PhasePoint.largest(whole.sum) : -1;
    acceptance /= steps;
    current.setTo(whole.chosen);
  }

  /** Takes one step, and returns its weight against the start's. */
  private double advance(PhasePoint edge, double size) {
    ended = !splitting.step(edge, size, mostParts);
    double error = edge.energy - startEnergy;
    steps++;
    if (!(error < DIVERGENT)) {
      ended = true;
      divergedIn = PhasePoint.largest(edge.momentum);
    }
    double weight =
        ended ? 0 : Math.exp(-error < GREATEST_LOG_WEIGHT ? -error : GREATEST_LOG_WEIGHT);
    // A step that had to be split was too long.
    acceptance += splitting.split ? 0 : weight < 1 ? weight : 1;
    return weight;
  }

  /**
   * Makes 2 to the depth steps. Returns false if they diverge or turn back, and so cannot be used.
   */
  private boolean grow(Tree tree, PhasePoint edge, double size, int depth) {
    if (depth > 1) {
      Tree second = trees[depth - 1];
      return grow(tree, edge, size, depth - 1)
          && grow(second, edge, size, depth - 1)
          && join(tree, second, tree.weight + second.weight, depth - 1);
    }
    tree.weight = advance(edge, size);
    tree.chosen.setTo(edge);
    copy(edge.momentum, tree.first);
    copy(edge.momentum, tree.sum);
    if (depth == 1 && !ended) {
      // Half of all joins are of two single points, which need no tree for the second.
      double weight = advance(edge, size);
      tree.weight += weight;
      if (rng.uniform() * tree.weight < weight) {
        tree.chosen.setTo(edge);
      }
      Loops.addMultiple(tree.sum, 1, edge.momentum, tree.sum.length);
    }
    copy(edge.momentum, tree.last);
    return !ended && (depth == 0 || continues(tree.sum, tree.first, tree.last));
  }

  /**
   * Appends a tree of the same depth, and takes its point with a chance of its weight over a rival
   * one. Returns whether the path is still going on.
   */
  private boolean join(Tree tree, Tree next, double rival, int depth) {
    if (next.weight > rival || rng.uniform() * rival < next.weight) {
      tree.chosen.setTo(next.chosen);
    }
    tree.weight += next.weight;
    // Each half is also tested with one point of the other, or a full turn between them could be
    // missed.
    boolean going =
        depth == 0
            || (continues(tree.sum, next.first, tree.first, next.first)
                && continues(next.sum, tree.last, tree.last, next.last));
    Loops.addMultiple(tree.sum, 1, next.sum, tree.sum.length);
    copy(next.last, tree.last);
    return going && continues(tree.sum, tree.first, tree.last);
  }

  private static boolean continues(double[] sum, double[] from, double[] to) {
    return PhasePoint.dot(sum, from) > 0 && PhasePoint.dot(sum, to) > 0;
  }

  private static boolean continues(double[] sum, double[] more, double[] from, double[] to) {
    double atStart = 0;
    double atEnd = 0;
    for (int i = 0; i < sum.length; i++) {
      atStart += (sum[i] + more[i]) * from[i];
      atEnd += (sum[i] + more[i]) * to[i];
    }
    return atStart > 0 && atEnd > 0;
  }
}
