package dev.fermiac.processor.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes rows sum to 1 where that is no guess, and gathers what was mended into one note. */
final class Rows {
  private static final double SILENT_MISS = 1.5e-6;
  private static final double SMALL_MISS = 1e-3;
  private static final double LARGEST_MISS = 0.05;

  /** Lets a sum that is on a bound in decimal arithmetic pass in binary too. */
  private static final double SLACK = 1e-7;

  /** What a user should hear of. */
  enum Mend {
    ROUNDED("rows that miss 1 by rounding were divided by their sums"),
    COUNTS("rows of counts were divided by their sums"),
    UNIFORM("potentials without data were taken as uniform, as in Hugin"),
    FORMULA("potentials with a formula were read from their saved data");

    private final String text;

    Mend(String text) {
      this.text = text;
    }
  }

  private final int[] counts = new int[Mend.values().length];
  private final int[] firstLines = new int[counts.length];

  /** Divides {@code values[from..to)} by its sum, or refuses it. */
  void normalize(
      double[] values, int from, int to, boolean mayBeCounts, int line, Supplier<String> row)
      throws Refusal {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    if (Double.isInfinite(sum)) {
      throw new Refusal(line, "%s are too large to add up", row.get());
    }
    double miss = Math.abs(sum - 1);
    if (miss > SILENT_MISS) {
      if (miss <= SMALL_MISS + SLACK || miss <= roundingError(values, from, to) + SLACK) {
        mended(Mend.ROUNDED, line);
      } else if (mayBeCounts && sum > 0 && areCounts(values, from, to)) {
        mended(Mend.COUNTS, line);
      } else {
        BigDecimal shown = BigDecimal.valueOf(sum).round(new MathContext(7)).stripTrailingZeros();
        throw new Refusal(
            line,
            "%s add up to %s, not 1; check the numbers and their order",
            row.get(),
            sum < 1e9 && sum > 1e-9 ? shown.toPlainString() : shown);
      }
    }
    for (int i = from; i < to; i++) {
      values[i] /= sum;
    }
  }

  /** Returns how far rounding can have moved the sum, going by the decimals of each entry. */
  private static double roundingError(double[] values, int from, int to) {
    double error = 0;
    double finest = 1;
    boolean zeros = false;
    for (int i = from; i < to; i++) {
      if (values[i] == 0) {
        zeros = true;
      } else {
        double half = lastPlace(values[i]) / 2;
        error += half;
        finest = Math.min(finest, half);
      }
    }
    // Most zeros are exact, so a long run of them must not excuse a mistyped entry.
    return Math.min(LARGEST_MISS, error + (zeros ? finest : 0));
  }

  /** Takes 0.4 for 0.40: a row "0.5 0.4" is far more often mistyped than rounded. */
  private static double lastPlace(double value) {
    for (int scale = 100; scale <= 10_000; scale *= 10) {
      if (Math.abs(value - Math.rint(value * scale) / scale) < SLACK) {
        return 1.0 / scale;
      }
    }
    return 0;
  }

  /** Counts may be fractional, but a row of nothing but fractions was meant as probabilities. */
  private static boolean areCounts(double[] values, int from, int to) {
    boolean whole = true;
    for (int i = from; i < to; i++) {
      if (values[i] > 1) {
        return true;
      }
      whole &= values[i] == Math.rint(values[i]);
    }
    return whole;
  }

  void mended(Mend mend, int line) {
    if (counts[mend.ordinal()]++ == 0) {
      firstLines[mend.ordinal()] = line;
    }
  }

  Optional<String> note() {
    List<String> parts = new ArrayList<>();
    for (Mend mend : Mend.values()) {
      int count = counts[mend.ordinal()];
      if (count > 0) {
        String more = count == 1 ? "" : " and " + (count - 1) + " more";
        parts.add(mend.text + " (line " + firstLines[mend.ordinal()] + more + ")");
      }
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", parts));
  }
}
