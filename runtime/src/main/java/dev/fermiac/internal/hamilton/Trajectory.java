package dev.fermiac.internal.hamilton;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.family.Rng;
import java.util.stream.Stream;

/**
 * One transition: Hoffman and Gelman's no-U-turn rule with Betancourt's multinomial choice along
 * the path, or else a fixed number of steps and a Metropolis test.
 */
final class Trajectory {
  /** An error in the energy beyond this means that the integrator has left the posterior. */
  private static final double DIVERGENT = 1000;

  /** A stretch of the path, in the order in which it was made. */
  private static final class Tree {
    final Point chosen;
    final double[] sum;
    final double[] first;
    final double[] last;
    double logWeight;

    Tree(int dimension) {
      chosen = new Point(dimension);
      sum = new double[dimension];
      first = new double[dimension];
      last = new double[dimension];
    }

    void setTo(Point point, double logWeight) {
      chosen.setTo(point);
      System.arraycopy(point.momentum, 0, sum, 0, sum.length);
      System.arraycopy(point.momentum, 0, first, 0, sum.length);
      System.arraycopy(point.momentum, 0, last, 0, sum.length);
      this.logWeight = logWeight;
    }
  }

  /** The mean chance of acceptance along the last path. */
  double acceptance;

  boolean saturated;

  /** If the last path diverged, the coordinate that was thrown furthest, and otherwise -1. */
  int divergedIn;

  private final Leapfrog leapfrog;
  private final Rng rng;
  private final Tree whole;
  private final Tree[] trees;
  private final Point forward;
  private final Point backward;
  private double startEnergy;
  private int steps;

  Trajectory(Leapfrog leapfrog, Rng rng, int dimension, int maxDepth) {
    this.leapfrog = leapfrog;
    this.rng = rng;
    whole = new Tree(dimension);
    trees = Stream.generate(() -> new Tree(dimension)).limit(maxDepth + 1L).toArray(Tree[]::new);
    forward = new Point(dimension);
    backward = new Point(dimension);
  }

  private void begin(Point current) {
    for (int i = 0; i < current.momentum.length; i++) {
      current.momentum[i] = rng.normal();
    }
    startEnergy = current.energy();
    forward.setTo(current);
    backward.setTo(current);
    acceptance = 0;
    steps = 0;
    divergedIn = -1;
    saturated = false;
  }

  void fixed(Point current, double size, int count) {
    begin(current);
    double logRatio = 0;
    for (int k = 0; k < count && divergedIn < 0; k++) {
      logRatio = advance(forward, size);
    }
    acceptance = divergedIn < 0 ? Math.min(1, Math.exp(logRatio)) : 0;
    if (rng.uniform() < acceptance) {
      current.setTo(forward);
    }
  }

  void untilUTurn(Point current, double size) {
    begin(current);
    whole.setTo(current, 0);
    saturated = true;
    for (int depth = 0; depth < trees.length - 1 && saturated; depth++) {
      boolean ahead = rng.nextBoolean();
      System.arraycopy(
          (ahead ? backward : forward).momentum, 0, whole.first, 0, whole.first.length);
      System.arraycopy((ahead ? forward : backward).momentum, 0, whole.last, 0, whole.last.length);
      Tree added = trees[trees.length - 1];
      // At the top the newer half is favoured, which moves further and is still valid.
      saturated =
          grow(added, ahead ? forward : backward, ahead ? size : -size, depth)
              && join(whole, added, added.logWeight - whole.logWeight);
    }
    acceptance /= steps;
    current.setTo(whole.chosen);
  }

  /** Takes one step, and returns the log of its weight against the start's. */
  private double advance(Point edge, double size) {
    leapfrog.step(edge, size);
    double logRatio = startEnergy - edge.energy();
    steps++;
    if (logRatio > -DIVERGENT) {
      acceptance += Math.min(1, Math.exp(logRatio));
      return logRatio;
    }
    divergedIn = 0;
    for (int i = 1; i < edge.momentum.length; i++) {
      divergedIn =
          Math.abs(edge.momentum[i]) > Math.abs(edge.momentum[divergedIn]) ? i : divergedIn;
    }
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * Makes 2 to the depth steps. Returns false if they diverge or turn back, and so cannot be used.
   */
  private boolean grow(Tree tree, Point edge, double size, int depth) {
    if (depth == 0) {
      double logWeight = advance(edge, size);
      tree.setTo(edge, logWeight);
      return divergedIn < 0;
    }
    Tree second = trees[depth - 1];
    return grow(tree, edge, size, depth - 1)
        && grow(second, edge, size, depth - 1)
        && join(
            tree, second, second.logWeight - Functions.logSumExp(tree.logWeight, second.logWeight));
  }

  /**
   * Appends a tree, taking its point with some chance. Returns whether the path is still going on.
   */
  private boolean join(Tree tree, Tree next, double logChance) {
    if (logChance >= 0 || rng.uniform() < Math.exp(logChance)) {
      tree.chosen.setTo(next.chosen);
    }
    tree.logWeight = Functions.logSumExp(tree.logWeight, next.logWeight);
    // Each half is also tested with one point of the other, or a full turn between them could be
    // missed.
    boolean going =
        continues(tree.sum, next.sum, tree.first, next.last)
            && continues(tree.sum, next.first, tree.first, next.first)
            && continues(next.sum, tree.last, tree.last, next.last);
    for (int i = 0; i < tree.sum.length; i++) {
      tree.sum[i] += next.sum[i];
      tree.last[i] = next.last[i];
    }
    return going;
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
