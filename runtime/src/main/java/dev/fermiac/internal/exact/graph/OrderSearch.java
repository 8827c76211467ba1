package dev.fermiac.internal.exact.graph;

import dev.fermiac.internal.exact.graph.GreedyElimination.Rule;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Tries elimination orders for as long as a better one could repay the search. Deterministic. */
final class OrderSearch {
  private static final Rule[] RULES = Rule.values();
  private static final int MOST_ATTEMPTS = 96;

  /** Work too small to notice. A step of it takes about as long as four entries in a query. */
  private static final double FREE_WORK = 5_000;

  /** The most that restarts may take: some tenths of a second. */
  private static final double MOST_WORK = 20_000_000;

  /** Restarts seldom shrink the tables by a larger factor than this. */
  private static final double MOST_GAIN = 1024;

  /** The variables in a sample of a large graph. */
  private static final int PROBE = 4096;

  private final InteractionGraph graph;
  private final Rng rng = RandomStream.unseeded();
  private int attempts;
  private long work;
  private boolean foundPerfect;

  private OrderSearch(InteractionGraph graph) {
    this.graph = graph;
  }

  /** Seeks the fewest entries in all, for a caller who will refuse more than the limit. */
  static EliminationOrder smallest(InteractionGraph graph, double totalLimit) {
    EliminationOrder best = CuthillMcKeeOrder.order(graph);
    if (isDense(graph) || (best.largest() > Scopes.LARGEST_TABLE && hasWidePart(graph, best))) {
      return best;
    }
    OrderSearch search = new OrderSearch(graph);
    do {
      EliminationOrder order = search.next(best.total());
      if (order.isComplete() && order.total() <= best.total()) {
        best = order;
      }
    } while (search.mayGoOn(
        best.total() > totalLimit, best.total() / totalLimit < MOST_GAIN ? best.total() : 0));
    return best;
  }

  /**
   * Returns the orders tried, those with the fewest splits of buckets first, then those with the
   * fewest entries. On a grid a sweep has the smallest tables, but it splits nearly every bucket
   * and makes a far worse guide.
   */
  static List<EliminationOrder> leastSplit(
      InteractionGraph graph, double tableLimit, ToIntFunction<EliminationOrder> splitsOf) {
    Function<EliminationOrder, Ranked> rank =
        order -> new Ranked(order, order.largest() <= tableLimit ? 0 : splitsOf.applyAsInt(order));
    TreeSet<Ranked> ranking =
        new TreeSet<>(
            Comparator.comparingInt(Ranked::splits).thenComparingDouble(r -> r.order().total()));
    ranking.add(rank.apply(CuthillMcKeeOrder.order(graph)));
    OrderSearch search = new OrderSearch(graph);
    for (boolean goOn = !isDense(graph); goOn; ) {
      Ranked best = ranking.first();
      EliminationOrder order =
          search.next(best.splits() == 0 ? best.order().total() : Double.POSITIVE_INFINITY);
      if (order.isComplete()) {
        ranking.add(rank.apply(order));
      }
      goOn = search.mayGoOn(ranking.first().splits() > 0, ranking.first().entries(tableLimit));
    }
    return ranking.stream().map(Ranked::order).toList();
  }

  private record Ranked(EliminationOrder order, int splits) {
    /** Guesses a guide's entries: each split leaves a trail of tables near the limit. */
    double entries(double tableLimit) {
      return splits == 0 ? order.total() : Math.min(order.total(), 16.0 * splits * tableLimit);
    }
  }

  /** Runs each rule as it stands, and after that with noise. */
  private EliminationOrder next(double totalToBeat) {
    double jitter = attempts < RULES.length ? 0 : attempts % 2 == 0 ? 0.1 : 0.5;
    GreedyElimination greedy =
        new GreedyElimination(graph, RULES[attempts++ % RULES.length], jitter, rng);
    EliminationOrder order = greedy.run(Scopes.LARGEST_TABLE, totalToBeat);
    work += greedy.work();
    foundPerfect = order.isComplete() && !greedy.filled();
    return order;
  }

  private boolean mayGoOn(boolean overLimit, double entriesAtStake) {
    if (foundPerfect || attempts == MOST_ATTEMPTS) {
      return false;
    }
    // The rules can differ by any factor, so none is skipped before giving up on the limit.
    return (overLimit && attempts < RULES.length)
        || work < Math.min(FREE_WORK + entriesAtStake / 4, MOST_WORK);
  }

  /** In an order whose tables fit in arrays, no variable has 30 later neighbours. */
  private static boolean isDense(InteractionGraph graph) {
    return graph.edges() > 30L * graph.variables.length;
  }

  /** A graph is as wide as any part of it, and a rule fails much sooner on the part. */
  private static boolean hasWidePart(InteractionGraph graph, EliminationOrder sweep) {
    if (graph.variables.length < 4 * PROBE) {
      return false;
    }
    OrderSearch search = new OrderSearch(graph.among(Arrays.copyOf(sweep.variables, PROBE)));
    double hopeless = MOST_GAIN * Scopes.LARGEST_TABLE;
    while (search.attempts < RULES.length) {
      if (search.next(hopeless).total() <= hopeless) {
        return false;
      }
    }
    return true;
  }
}
