package dev.fermiac.internal.exact.graph;

import java.util.List;

/**
 * An importance proposal that has seen the evidence, built by weighted mini-bucket elimination. It
 * can draw every possible state, and no weight exceeds its bound but by rounding. Immutable and
 * safe to share.
 */
public final class Guide {
  /** The most particles in one draw. */
  public static final int BLOCK = 512;

  /** Entries in one table: the most for which all the tables together stay near 2^25. */
  public static final long DEFAULT_TABLE_LIMIT = 1 << 23;

  /** In the order of drawing. */
  final GuideStep[] steps;

  final int[] certain;
  private final double logUpperBound;
  private final boolean exact;

  /**
   * Plans a guide without building a table.
   *
   * @param tableLimit the most entries in one table, unless a factor by itself has more. It is
   *     lowered if all the tables together would pass both 2^25 entries and four times the limit.
   */
  public static GuidePlan plan(FactorGraph graph, int[] evidence, long tableLimit) {
    return new GuidePlan(graph, evidence, tableLimit);
  }

  Guide(List<GuideStep> steps, int[] certain, double logUpperBound, boolean exact) {
    this.steps = steps.toArray(new GuideStep[0]);
    this.certain = certain;
    this.logUpperBound = logUpperBound;
    this.exact = exact;
  }

  /**
   * Returns a bound on the log evidence and on every log weight: the log evidence itself if the
   * guide is exact. Negative infinity proves the evidence impossible.
   */
  public double logUpperBound() {
    return logUpperBound;
  }

  /** Returns whether draws come from the posterior itself, with constant weights. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the scratch space for one thread. */
  public GuideWorkspace newWorkspace() {
    return new GuideWorkspace(this);
  }
}
