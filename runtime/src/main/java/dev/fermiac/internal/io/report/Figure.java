package dev.fermiac.internal.io.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One small plot, as SVG. */
final class Figure {
  private static final int WIDTH = 330;
  private static final int HEIGHT = 150;
  private static final int LEFT = 52;
  private static final int BOTTOM = 20;
  private static final int MARGIN = 8;
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#666666", "#b8a800");

  /** The values at the two ends of an axis. */
  record Span(double low, double high) {
    static Span of(DoubleStream values) {
      DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
      if (range.getCount() == 0) {
        return new Span(0, 1);
      }
      double pad =
          range.getMax() > range.getMin() ? 0 : Math.max(0.5, Math.abs(range.getMax()) / 100);
      return new Span(range.getMin() - pad, range.getMax() + pad);
    }

    double share(double value) {
      return Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
    }

    /** Returns a few round numbers. */
    List<BigDecimal> ticks() {
      double rough = Math.max(high / 4 - low / 4, Double.MIN_NORMAL);
      int exponent = (int) Math.floor(Math.log10(rough));
      double leading = rough / Math.pow(10, exponent);
      BigDecimal step =
          BigDecimal.valueOf(leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1)
              .scaleByPowerOfTen(exponent);
      BigDecimal first =
          BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
      return Stream.iterate(first, step::add)
          .limit(6)
          .filter(tick -> tick.doubleValue() <= high)
          .toList();
    }
  }

  private final String caption;
  private final Span across;
  private final Span up;
  private final StringBuilder marks = new StringBuilder();
  private final StringBuilder key = new StringBuilder();

  Figure(String caption, Span across, Span up) {
    this.caption = caption;
    this.across = across;
    this.up = up;
  }

  private double x(double value) {
    return LEFT + across.share(value) * (WIDTH - LEFT - 3 * MARGIN);
  }

  private double y(double value) {
    return HEIGHT - BOTTOM - up.share(value) * (HEIGHT - BOTTOM - MARGIN);
  }

  private static String colour(int which) {
    return COLOURS.get(which % COLOURS.size());
  }

  private String points(double[] xs, double[] ys, IntStream order) {
    return order
        .filter(k -> !Double.isNaN(ys[k]))
        .mapToObj(k -> Html.format("%.1f,%.1f", x(xs[k]), y(ys[k])))
        .collect(Collectors.joining(" "));
  }

  void line(double[] xs, double[] ys, int which) {
    marks.append(
        "<polyline stroke='"
            + colour(which)
            + "' points='"
            + points(xs, ys, IntStream.range(0, xs.length))
            + "'/>");
  }

  void band(double[] xs, double[] lows, double[] highs) {
    marks.append(
        "<polygon points='"
            + points(xs, lows, IntStream.range(0, xs.length))
            + " "
            + points(xs, highs, IntStream.range(0, xs.length).map(k -> xs.length - 1 - k))
            + "'/>");
  }

  void dots(double[] xs, double[] ys, int which) {
    marks.append("<path class=dots stroke='" + colour(which) + "' d='");
    IntStream.range(0, xs.length)
        .filter(k -> !Double.isNaN(ys[k]))
        .forEach(k -> marks.append(Html.format("M%.1f %.1fh0", x(xs[k]), y(ys[k]))));
    marks.append("'/>");
  }

  /** Fills the width with equal bars. */
  void bars(double[] heights) {
    double width = (x(across.high) - LEFT) / heights.length;
    marks.append("<path class=bars d='");
    for (int k = 0; k < heights.length; k++) {
      marks.append(
          Html.format(
              "M%.1f %dV%.1fh%.1fV%2$d",
              LEFT + k * width, HEIGHT - BOTTOM, y(heights[k]), width * 0.92));
    }
    marks.append("'/>");
  }

  void name(int which, String label) {
    key.append(
        " <span style='color:"
            + colour(which)
            + "'>"
            + Html.escaped(Html.shortened(label))
            + "</span>");
  }

  private static String label(BigDecimal tick) {
    BigDecimal bare = tick.stripTrailingZeros();
    return bare.toPlainString().length() <= 8
        ? bare.toPlainString()
        : bare.toString().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    StringBuilder axes =
        new StringBuilder(
            Html.format(
                "<path class=axis d='M%d %dV%dH%d'/>",
                LEFT, MARGIN, HEIGHT - BOTTOM, WIDTH - 3 * MARGIN));
    across
        .ticks()
        .forEach(
            tick ->
                axes.append(
                    Html.format(
                        "<text x=%.0f y=%d text-anchor=middle>%s</text>",
                        x(tick.doubleValue()), HEIGHT - 6, label(tick))));
    up.ticks()
        .forEach(
            tick ->
                axes.append(
                    Html.format(
                        "<text x=%d y=%.0f text-anchor=end>%s</text>",
                        LEFT - 4, y(tick.doubleValue()) + 3, label(tick))));
    return Html.format(
        "<figure><figcaption>%s%s</figcaption><svg role=img width=%d height=%d>%s%s</svg></figure>",
        Html.escaped(caption), key, WIDTH, HEIGHT, marks, axes);
  }
}
