package dev.fermiac.internal.exact.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Draws from one conditional table, by integer thresholds. A possible state gets at least one of
 * the 2^62 values and an impossible one gets none; the weight makes up for the rounding.
 */
final class TableStep implements GuideStep {
  private static final long WHOLE = 1L << BITS;

  /** A change to a log weight that is lost in the rounding of the logs themselves. */
  private static final double NEGLIGIBLE = 0x1p-44;

  /** A state with this many values was rounded by a negligible share. */
  private static final long WIDE = 1L << 44;

  /** With more states than this, a binary search beats counting. */
  private static final int FEW = 8;

  private final int variable;
  private final int states;
  private final RowFinder rows;

  /** For each row, where each state but the last ends. */
  private final long[] thresholds;

  /** For each entry, the log of its value over its probability; absent if all are negligible. */
  private double @Nullable [] corrections;

  /** Normalizes each row of a log table, and writes the log of its sum into {@code message}. */
  static TableStep ofBucket(
      int variable, int states, RowFinder rows, double[] logs, double[] message) {
    return new TableStep(variable, states, rows, logs, message);
  }

  /** As {@link #ofBucket}, but whatever a row's sum misses 1 by goes into the weights. */
  static TableStep ofConditional(int variable, int states, RowFinder rows, double[] logs) {
    double[] logSums = new double[logs.length / states];
    TableStep step = new TableStep(variable, states, rows, logs, logSums);
    for (int entry = 0; entry < logs.length; entry++) {
      step.correct(entry, logSums[entry / states]);
    }
    return step;
  }

  private TableStep(int variable, int states, RowFinder rows, double[] logs, double[] logSums) {
    this.variable = variable;
    this.states = states;
    this.rows = rows;
    thresholds = new long[logSums.length * (states - 1)];
    double[] probabilities = new double[states];
    long[] widths = new long[states];
    for (int row = 0; row < logSums.length; row++) {
      System.arraycopy(logs, row * states, probabilities, 0, states);
      logSums[row] = Logs.normalize(probabilities, 0, 1, states);
      round(row, logs, logSums[row], probabilities, widths);
    }
  }

  private void round(int row, double[] logs, double logSum, double[] probabilities, long[] widths) {
    long slack = WHOLE;
    int likeliest = 0;
    for (int s = 0; s < states; s++) {
      boolean possible = logs[row * states + s] > Double.NEGATIVE_INFINITY;
      widths[s] = possible ? Math.max((long) (probabilities[s] * 0x1p62), 1) : 0;
      slack -= widths[s];
      likeliest = widths[s] > widths[likeliest] ? s : likeliest;
    }
    // Only a dead particle reaches a row of zeros, and this gives it state 0.
    widths[likeliest] += slack;
    long end = 0;
    for (int s = 0; s < states; s++) {
      end += widths[s];
      if (s < states - 1) {
        thresholds[row * (states - 1) + s] = end;
      }
      boolean rounded = widths[s] < WIDE || (s == likeliest && Math.abs(slack) > widths[s] / WIDE);
      if (rounded && widths[s] > 0 && logSum > Double.NEGATIVE_INFINITY) {
        int entry = row * states + s;
        correct(entry, logs[entry] - logSum - Math.log((double) widths[s] * 0x1p-62));
      }
    }
  }

  private void correct(int entry, double logRatio) {
    if (Math.abs(logRatio) > NEGLIGIBLE) {
      if (corrections == null) {
        corrections = new double[thresholds.length / (states - 1) * states];
      }
      corrections[entry] += logRatio;
    }
  }

  @Override
  public void draw(GuideScratch scratch, int[][] columns, double[] logWeights, int count) {
    int[] row = scratch.rows[0];
    int[] drawn = columns[variable];
    rows.find(columns, row, count);
    if (states == 2) {
      drawBinary(scratch.uniforms, row, drawn, count);
    } else if (states <= FEW) {
      drawByCounting(scratch.uniforms, row, drawn, count);
    } else {
      drawBySearch(scratch.uniforms, row, drawn, count);
    }
    double[] logRatios = corrections;
    if (logRatios != null) {
      for (int p = 0; p < count; p++) {
        logWeights[p] += logRatios[row[p] * states + drawn[p]];
      }
    }
  }

  /** Returns 1 if the uniform has reached the threshold and else 0, without a branch. */
  private static int reached(long uniform, long threshold) {
    return (int) ((threshold - 1 - uniform) >>> 63);
  }

  private void drawBinary(long[] uniforms, int[] row, int[] drawn, int count) {
    for (int p = 0; p < count; p++) {
      drawn[p] = reached(uniforms[p], thresholds[row[p]]);
    }
  }

  private void drawByCounting(long[] uniforms, int[] row, int[] drawn, int count) {
    int width = states - 1;
    for (int p = 0; p < count; p++) {
      int at = row[p] * width;
      drawn[p] = reached(uniforms[p], thresholds[at]) + reached(uniforms[p], thresholds[at + 1]);
    }
    for (int s = 2; s < width; s++) {
      for (int p = 0; p < count; p++) {
        drawn[p] += reached(uniforms[p], thresholds[row[p] * width + s]);
      }
    }
  }

  /** All particles take each step of the search together, so their cache misses overlap. */
  private void drawBySearch(long[] uniforms, int[] row, int[] drawn, int count) {
    int width = states - 1;
    Arrays.fill(drawn, 0, count, 0);
    for (int span = states; span > 1; span -= span / 2) {
      int half = span / 2;
      for (int p = 0; p < count; p++) {
        drawn[p] += half & -reached(uniforms[p], thresholds[row[p] * width + drawn[p] + half - 1]);
      }
    }
  }
}
