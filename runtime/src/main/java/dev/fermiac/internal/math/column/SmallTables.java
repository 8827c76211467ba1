package dev.fermiac.internal.math.column;

/**
 * Draws from tables of up to four rows. The bits of a row's number select its threshold, with no
 * look-up, so the JIT vectorizes these loops by itself.
 */
final class SmallTables {
  private SmallTables() {}

  /** Each threshold takes a pass, so a search is quicker for many. */
  static boolean serve(int thresholds, int rowCount) {
    return thresholds > 0 && thresholds < Columns.LANES && rowCount <= 4;
  }

  static void pick(int[][] thresholds, int rowCount, int[] rows, int[] random, int[] out, int end) {
    for (int state = 0; state < thresholds.length; state++) {
      int[] t = thresholds[state];
      int keep = state == 0 ? 0 : -1;
      switch (rowCount) {
        case 1 -> countInOne(t[0], random, keep, out, end);
        case 2 -> countInTwo(t[0], t[0] ^ t[1], rows, random, keep, out, end);
        default -> countInFour(t, rows, random, keep, out, end);
      }
    }
  }

  private static void countInOne(int threshold, int[] random, int keep, int[] out, int end) {
    for (int i = 0; i < end; i++) {
      out[i] = (out[i] & keep) + ((threshold - random[i]) >>> 31);
    }
  }

  private static void countInTwo(
      int first, int change, int[] rows, int[] random, int keep, int[] out, int end) {
    for (int i = 0; i < end; i++) {
      out[i] = (out[i] & keep) + (((first ^ (rows[i] * change)) - random[i]) >>> 31);
    }
  }

  private static void countInFour(int[] t, int[] rows, int[] random, int keep, int[] out, int end) {
    int first = t[0];
    int ifLow = first ^ t[1];
    int ifHigh = first ^ t[2];
    int ifBoth = ifLow ^ t[2] ^ t[3];
    for (int i = 0; i < end; i++) {
      int low = rows[i] << 31 >> 31;
      int threshold = first ^ (low & ifLow) ^ ((rows[i] >> 1) * (ifHigh ^ (low & ifBoth)));
      out[i] = (out[i] & keep) + ((threshold - random[i]) >>> 31);
    }
  }
}
