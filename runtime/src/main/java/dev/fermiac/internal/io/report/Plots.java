package dev.fermiac.internal.io.report;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.Marginals;
import dev.fermiac.internal.posterior.Quantiles;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.WeightDiagnostics;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots that suit a run. */
final class Plots {
  private static final int MOST_VALUES = 36;
  private static final int MOST_CHAINS = 8;
  private static final int POINTS = 200;
  private static final int BINS = 40;
  private static final int RANK_BINS = 20;

  private final Evidence evidence;
  private final Layout layout;
  private final Summary summary;

  /** Their number, which is 0 for a method that has none. */
  private final int chains;

  private final IntFunction<Optional<Summary>> about;

  /** Takes the answers about each slot, which one that never existed does not have. */
  Plots(Evidence evidence, Summary summary, IntFunction<Optional<Summary>> about) {
    this.evidence = evidence;
    this.summary = summary;
    this.about = about;
    chains = summary instanceof ChainDiagnostics diagnostics ? diagnostics.chains() : 0;
    layout = evidence.layout();
  }

  private IntStream numbers() {
    return IntStream.range(0, layout.slots())
        .filter(
            slot ->
                !evidence.known(slot)
                    && !layout.owner(slot).hidden()
                    && !layout.owner(slot).kind().finite());
  }

  /** Returns the values that mixed worst, and then the first few of each node. */
  private int[] chosen() {
    IntStream worst =
        !(summary instanceof ChainDiagnostics diagnostics)
            ? IntStream.empty()
            : numbers()
                .filter(slot -> diagnostics.mixing(slot).rHat() > 1.01)
                .boxed()
                .sorted(Comparator.comparingDouble(slot -> -diagnostics.mixing(slot).rHat()))
                .limit(4)
                .mapToInt(slot -> slot);
    IntStream first =
        numbers()
            .filter(slot -> layout.owner(slot).step() < 0)
            .boxed()
            .sorted(Comparator.comparingInt(slot -> slot - layout.offset(layout.owner(slot))))
            .limit(MOST_VALUES)
            .mapToInt(slot -> slot)
            .sorted();
    return IntStream.concat(worst, first).distinct().limit(MOST_VALUES).toArray();
  }

  String values() {
    int[] chosen = chosen();
    if (chosen.length == 0) {
      return "";
    }
    Sample all = summary.sample();
    if (all == null) {
      return "<p class=note>This run kept no draws. Add keepDraws() to its method for histograms.</p>";
    }
    StringBuilder html = new StringBuilder();
    for (int slot : chosen) {
      about
          .apply(slot)
          .map(Summary::sample)
          .ifPresent(
              sample -> {
                boolean traced = chains > 0 && !layout.owner(slot).mayBeAbsent();
                if (!Arrays.stream(sample.draws().column(slot)).allMatch(Double::isFinite)) {
                  html.append(
                      "<p class=note>"
                          + Html.escaped(name(slot))
                          + " is sometimes infinite, and so has no plot.</p>");
                  return;
                }
                String figures =
                    histogram(slot, sample)
                        + (traced ? trace(slot, all) + "" + ranks(slot, all) : "");
                html.append(traced ? "<div>" + figures + "</div>" : figures);
              });
    }
    long left = numbers().count() - chosen.length;
    return html
        + (left > 0
            ? Html.format("<p class=note>%,d more values have no histogram here.</p>", left)
            : "");
  }

  private String name(int slot) {
    return Html.shortened(layout.name(slot));
  }

  private Figure histogram(int slot, Sample sample) {
    Interrupts.check();
    Quantiles quantiles = new Quantiles(sample, slot);
    Figure.Span span = Figure.Span.of(DoubleStream.of(quantiles.at(0.002), quantiles.at(0.998)));
    int bins = BINS;
    if (layout.owner(slot).kind() == Kind.INT) {
      // Each bar holds the same number of integers.
      double low = quantiles.at(0.002) - 0.5;
      double count = quantiles.at(0.998) + 0.5 - low;
      double each = Math.ceil(count / BINS);
      bins = (int) Math.ceil(count / each);
      span = new Figure.Span(low, low + bins * each);
    }
    double[] heights = new double[bins];
    double[] values = sample.draws().column(slot);
    for (int draw = 0; draw < values.length; draw++) {
      if (values[draw] >= span.low() && values[draw] <= span.high()) {
        heights[Math.min(bins - 1, (int) (span.share(values[draw]) * bins))] += sample.weight(draw);
      }
    }
    Figure figure = new Figure(name(slot), span, fromZero(Arrays.stream(heights)));
    figure.bars(heights);
    return figure;
  }

  private static Figure.Span fromZero(DoubleStream heights) {
    return Figure.Span.of(DoubleStream.concat(DoubleStream.of(0), heights));
  }

  private static int[] spread(int count, int most) {
    int kept = Math.min(count, most);
    return IntStream.range(0, kept)
        .map(k -> (int) ((long) k * (count - 1) / Math.max(1, kept - 1)))
        .toArray();
  }

  private static double[] doubles(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  private Figure trace(int slot, Sample sample) {
    double[] values = sample.draws().column(slot);
    int length = values.length / chains;
    int[] draws = spread(length, POINTS);
    List<double[]> lines =
        IntStream.range(0, Math.min(MOST_CHAINS, chains))
            .mapToObj(
                chain ->
                    Arrays.stream(draws)
                        .mapToDouble(draw -> values[chain * length + draw])
                        .toArray())
            .toList();
    Figure figure =
        new Figure(
            "trace of each chain",
            new Figure.Span(0, length),
            Figure.Span.of(lines.stream().flatMapToDouble(Arrays::stream)));
    IntStream.range(0, lines.size())
        .forEach(chain -> figure.line(doubles(draws), lines.get(chain), chain));
    return figure;
  }

  /**
   * Each chain's share of the draws at each rank, over its fair share. Ties fall in a random order.
   */
  private Figure ranks(int slot, Sample sample) {
    double[] values = sample.draws().column(slot);
    int length = values.length / chains;
    List<Integer> order =
        IntStream.range(0, values.length).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, new Random(slot));
    order.sort(Comparator.comparingDouble(draw -> values[draw]));
    double[][] shares = new double[chains][RANK_BINS];
    for (int rank = 0; rank < values.length; rank++) {
      shares[order.get(rank) / length][(int) ((long) rank * RANK_BINS / values.length)] +=
          (double) RANK_BINS / length;
    }
    Figure figure =
        new Figure(
            "ranks: level at 1 if the chains agree",
            new Figure.Span(0, 1),
            fromZero(
                DoubleStream.concat(
                    DoubleStream.of(2), Arrays.stream(shares).flatMapToDouble(Arrays::stream))));
    double[] middles =
        IntStream.range(0, RANK_BINS).mapToDouble(bin -> (bin + 0.5) / RANK_BINS).toArray();
    IntStream.range(0, Math.min(MOST_CHAINS, shares.length))
        .forEach(chain -> figure.line(middles, shares[chain], chain));
    return figure;
  }

  String weights() {
    if (!(summary instanceof WeightDiagnostics weights)) {
      return "";
    }
    double[] logShares = weights.largestLogShares();
    if (logShares.length < 2 || logShares[0] - Math.log(1.0 / (double) summary.samples()) < 1e-6) {
      return "";
    }
    int[] ranks =
        IntStream.range(0, POINTS)
            .map(k -> (int) Math.pow(logShares.length, (double) k / POINTS))
            .distinct()
            .toArray();
    double[] xs = Arrays.stream(ranks).mapToDouble(Math::log10).toArray();
    double[] ys =
        Arrays.stream(ranks).mapToDouble(rank -> logShares[rank - 1] / Math.log(10)).toArray();
    double even = -Math.log10((double) summary.samples());
    Figure figure =
        new Figure(
            "log10 of a sample's share, by log10 of its rank",
            Figure.Span.of(Arrays.stream(xs)),
            Figure.Span.of(DoubleStream.concat(DoubleStream.of(even), Arrays.stream(ys))));
    figure.dots(xs, ys, 0);
    figure.line(new double[] {0, xs[xs.length - 1]}, new double[] {even, even}, 1);
    double index = weights.paretoTailIndex();
    return figure
        + Html.format(
            "<p class=note>The line is an even share. The heaviest sample has %.2g%% of all the weight.%s</p>",
            100 * Math.exp(logShares[0]),
            Double.isNaN(index) ? "" : Html.format(" The Pareto tail index is %.2f.", index));
  }

  String series() {
    Graph graph = layout.graph();
    return graph.steps() < 2
        ? ""
        : graph.names().stream()
            .map(name -> requireNonNull(graph.find(name)))
            .filter(Node::series)
            .flatMap(
                node ->
                    IntStream.range(0, Math.min(6, layout.size(graph.copies(node).get(0))))
                        .mapToObj(position -> overTime(node, position)))
            .limit(MOST_VALUES)
            .map(Figure::toString)
            .collect(Collectors.joining());
  }

  private Figure overTime(Node node, int position) {
    List<Node> copies = layout.graph().copies(node);
    int[] steps = spread(copies.size(), 2 * POINTS);
    int[] slots =
        Arrays.stream(steps).map(step -> layout.offset(copies.get(step)) + position).toArray();
    String name = Html.shortened(Layout.subscripted(node, layout.indices(slots[0])));
    Figure.Span time = new Figure.Span(0, copies.size() - 1);
    if (node.kind().finite()) {
      Figure figure = new Figure(name + ": the probability of", time, new Figure.Span(0, 1));
      IntStream.range(node.kind() == Kind.BOOL ? 1 : 0, Math.min(MOST_CHAINS, node.states().size()))
          .forEach(
              state -> {
                figure.line(
                    doubles(steps),
                    Arrays.stream(slots).mapToDouble(slot -> probability(slot, state)).toArray(),
                    state);
                figure.name(state, node.states().get(state));
              });
      return figure;
    }
    double[][] bands = Arrays.stream(slots).mapToObj(this::band).toArray(double[][]::new);
    IntFunction<double[]> column = k -> Arrays.stream(bands).mapToDouble(band -> band[k]).toArray();
    boolean open = !Arrays.stream(slots).allMatch(evidence::known);
    Figure figure =
        new Figure(
            name
                + (!open
                    ? ", as given"
                    : summary.sample() != null ? ": median and 90% band" : ": mean and 1.64 sd"),
            time,
            Figure.Span.of(Arrays.stream(bands).flatMapToDouble(Arrays::stream)));
    if (open) {
      figure.band(doubles(steps), column.apply(0), column.apply(2));
      figure.line(doubles(steps), column.apply(1), 0);
    }
    figure.dots(doubles(steps), Arrays.stream(slots).mapToDouble(evidence::value).toArray(), 1);
    return figure;
  }

  private double probability(int slot, int state) {
    if (evidence.known(slot)) {
      return evidence.value(slot) == state ? 1 : 0;
    }
    Marginals marginals = Marginals.of(summary, slot);
    if (marginals != null) {
      return marginals.probability(slot, state);
    }
    Sample sample = requireNonNull(summary.sample());
    return sample.average(
        Arrays.stream(sample.draws().column(slot)).map(x -> x == state ? 1 : 0).toArray());
  }

  private double[] band(int slot) {
    Sample sample = summary.sample();
    if (evidence.known(slot)) {
      return new double[] {evidence.value(slot), evidence.value(slot), evidence.value(slot)};
    }
    if (sample != null) {
      return DoubleStream.of(0.05, 0.5, 0.95).map(new Quantiles(sample, slot)::at).toArray();
    }
    try {
      return DoubleStream.of(-1.645, 0, 1.645)
          .map(z -> summary.mean(slot) + z * summary.sd(slot))
          .toArray();
    } catch (InferenceException e) {
      return new double[] {
        Double.NaN, Double.NaN, Double.NaN
      }; // the table says why it has no moments
    }
  }
}
