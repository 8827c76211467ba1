package dev.fermiac.internal.exact.graph;

import dev.fermiac.internal.math.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The shape of a {@link Guide}, known before any table is built. Immutable. */
public final class GuidePlan {
  /** Entries in all that any guide may have: at 16 bytes each at worst, 512 MB. */
  private static final double TOTAL_ALLOWANCE = 1 << 25;

  private static final int MOST_ORDERS = 8;

  /** Entries to build, over all the orders, in the hope of a better guide. */
  private static final double TRIAL_ENTRIES = 1 << 23;

  /** The share of effective samples past which a better guide would hardly repay its set-up. */
  private static final double GOOD_ENOUGH = 0.25;

  final ConditionedGraph model;
  final int[] barren;

  /** The variables that are unobserved but have only one state. */
  final int[] certain;

  /** The factors that are not barren. */
  private final int[] factors;

  private final double tableLimit;
  private final List<EliminationOrder> orders;

  /** What the first order leads to. */
  private final MiniBuckets shape;

  GuidePlan(FactorGraph graph, int[] evidence, long limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("the table limit must be positive, was " + limit);
    }
    tableLimit = (double) Math.min(limit, Scopes.LARGEST_TABLE);
    model = new ConditionedGraph(graph, evidence);
    certain =
        IntStream.range(0, evidence.length).filter(v -> evidence[v] != model.fixed[v]).toArray();
    barren = BarrenNodes.factors(model);
    boolean[] isBarren = new boolean[model.scopes.length];
    boolean[] isDrawnLast = new boolean[evidence.length];
    for (int f : barren) {
      isBarren[f] = true;
      isDrawnLast[graph.factors().get(f).child()] = true;
    }
    factors = IntStream.range(0, isBarren.length).filter(f -> !isBarren[f]).toArray();
    int[] variables = Arrays.stream(model.freeVariables()).filter(v -> !isDrawnLast[v]).toArray();
    int[][] scopes = Arrays.stream(factors).mapToObj(f -> model.scopes[f]).toArray(int[][]::new);
    List<EliminationOrder> ranked =
        OrderSearch.leastSplit(
            InteractionGraph.of(model.cardinalities, variables, scopes),
            tableLimit,
            order -> shapeOf(order, tableLimit).splits());
    orders = ranked.stream().limit(MOST_ORDERS).toList();
    shape = affordableShape(orders.get(0));
  }

  private MiniBuckets shapeOf(EliminationOrder order, double limit) {
    return new MiniBuckets(model, factors, order, limit);
  }

  /** A limit on each table does not bound memory: a wide graph has thousands of full ones. */
  private MiniBuckets affordableShape(EliminationOrder order) {
    double allowance = Math.max(TOTAL_ALLOWANCE, 4 * tableLimit);
    for (int f : factors) {
      allowance += 2 * Scopes.size(model.scopes[f], model.cardinalities);
    }
    double limit = tableLimit;
    MiniBuckets tried = shapeOf(order, limit);
    while (tried.total() > allowance && limit > 1) {
      limit = Math.min(limit, tried.largest()) / 2;
      tried = shapeOf(order, limit);
    }
    return tried;
  }

  /** Returns whether the guide will draw from the posterior itself, with constant weights. */
  public boolean isExact() {
    return shape.splits() == 0;
  }

  /** Returns the entries of the largest table, in the first order that {@link #build} tries. */
  public double largestTable() {
    return shape.largest();
  }

  /**
   * Returns the entries of all the tables of that order, less the conditionals drawn as they are.
   */
  public double totalEntries() {
    return shape.total();
  }

  /**
   * Builds the tables, from the graph's factors as they are now.
   *
   * <p>Orders that look alike can differ fortyfold in effective samples, so a poor guide is built
   * again from others. The lowest bound wins, not the best trial: a trial flatters a guide that
   * misses a mode.
   */
  public Guide build() {
    Guide best = new GuideBuilder(this, shape).build();
    double spent = shape.total();
    boolean isNew = true;
    for (EliminationOrder order : orders.subList(1, orders.size())) {
      if (spent + shape.total() > TRIAL_ENTRIES || (isNew && isGoodEnough(best))) {
        break;
      }
      MiniBuckets other = shapeOf(order, tableLimit);
      spent += other.total();
      if (spent > TRIAL_ENTRIES) {
        break;
      }
      Guide rival = new GuideBuilder(this, other).build();
      isNew = rival.logUpperBound() < best.logUpperBound();
      best = isNew ? rival : best;
    }
    return best;
  }

  private boolean isGoodEnough(Guide guide) {
    if (guide.isExact() || guide.logUpperBound() == Double.NEGATIVE_INFINITY) {
      return true;
    }
    double[] weights = new double[Guide.BLOCK];
    int[][] columns = new int[model.cardinalities.length][Guide.BLOCK];
    guide.newWorkspace().draw(RandomStream.unseeded(), columns, weights, Guide.BLOCK);
    Logs.normalize(weights, 0, 1, weights.length);
    double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
    return squares > 0 && 1 / squares >= GOOD_ENOUGH * Guide.BLOCK;
  }
}
