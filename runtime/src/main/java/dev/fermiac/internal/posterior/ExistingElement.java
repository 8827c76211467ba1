package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The answers about an element of a plate whose size varies: those of the draws in which it exists.
 */
public final class ExistingElement implements DrawnSummary {
  public static final double FEW = 100;

  public final int slot;
  private final Summary all;
  private final double[] weights;
  private final Sample sample;
  private final Layout layout;
  private final String name;
  private final double[] exists;
  private final double share;

  public ExistingElement(Summary all, Sample sample, Evidence evidence, int slot) {
    this.all = all;
    this.slot = slot;
    this.sample = sample;
    layout = evidence.layout();
    name = layout.name(slot);
    exists = new double[sample.draws().size()];
    Arrays.setAll(
        exists,
        draw ->
            layout.exists(
                    layout.owner(slot),
                    layout.element(slot),
                    size ->
                        evidence.known(size)
                            ? evidence.value(size)
                            : sample.draws().get(size, draw))
                ? 1
                : 0);
    share = sample.average(exists);
    weights =
        IntStream.range(0, exists.length)
            .mapToDouble(draw -> exists[draw] == 0 ? 0 : sample.weight(draw) / share)
            .toArray();
  }

  public boolean ever() {
    return share > 0;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Draws draws() {
    return sample.draws();
  }

  @Override
  public double weight(int draw) {
    return weights[draw];
  }

  /** The error of a ratio of two averages, to first order. */
  @Override
  public double error(double[] values) {
    double mean = average(values);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, draw -> exists[draw] * (values[draw] - mean) / share);
    double[] seen =
        IntStream.range(0, values.length)
            .filter(draw -> exists[draw] > 0)
            .mapToDouble(draw -> values[draw])
            .toArray();
    double oneMore = 1 / Math.max(1, effectiveSampleSize());
    if (Sample.constant(seen)) {
      return oneMore;
    }
    boolean indicator = Arrays.stream(seen).allMatch(value -> value == 0 || value == 1);
    return indicator
        ? Math.min(1, Math.hypot(sample.error(deviations), oneMore))
        : sample.error(deviations);
  }

  @Override
  public int[] equallyWeighted() {
    return Arrays.stream(sample.equallyWeighted()).filter(draw -> exists[draw] > 0).toArray();
  }

  @Override
  public double effectiveSampleSize() {
    return share * all.effectiveSampleSize();
  }

  @Override
  public long seed() {
    return all.seed();
  }

  @Override
  public List<Warning> warnings() {
    if (effectiveSampleSize() >= FEW) {
      return all.warnings();
    }
    Warning few =
        Warnings.of(
            Warning.Kind.FEW_EFFECTIVE_SAMPLES,
            "%s exists in only %.0f effective samples, so its estimates may be far off. Draw more.",
            name,
            effectiveSampleSize());
    return Stream.concat(all.warnings().stream(), Stream.of(few)).toList();
  }
}
