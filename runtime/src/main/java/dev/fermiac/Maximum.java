package dev.fermiac;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.posterior.Optimum;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The most probable joint state of a model's variables, given the evidence. */
public final class Maximum<M> extends Draw<M> {
  private static final int MOST_SHOWN = 200;

  private final Evidence evidence;
  private final Optimum optimum;

  Maximum(Evidence evidence, Optimum optimum) {
    super(evidence, optimum.values());
    this.evidence = evidence;
    this.optimum = optimum;
  }

  /**
   * Returns the log of the product of all distributions and factors here, the evidence's included.
   */
  public double logDensity() {
    return optimum.logDensity();
  }

  /** Returns the reasons to doubt that this is the maximum. */
  public List<Warning> warnings() {
    return optimum.warnings();
  }

  /** Returns the seed that repeats the search. It is empty after {@code exact()}. */
  public OptionalLong seed() {
    return optimum.seed();
  }

  @Override
  public String toString() {
    Layout layout = evidence.layout();
    int[] open =
        IntStream.range(0, layout.slots())
            .filter(
                slot ->
                    !evidence.known(slot)
                        && layout.exists(
                            layout.owner(slot), layout.element(slot), optimum.values()))
            .toArray();
    StringJoiner text = new StringJoiner("\n").add("log density " + (float) logDensity());
    warnings().forEach(warning -> text.add("WARNING " + warning));
    Arrays.stream(open)
        .limit(MOST_SHOWN)
        .forEach(
            slot ->
                text.add(
                    layout.name(slot)
                        + " = "
                        + Names.show(layout.owner(slot), optimum.values().applyAsDouble(slot))));
    return open.length > MOST_SHOWN
        ? text + "\n... and " + (open.length - MOST_SHOWN) + " more values"
        : text.toString();
  }
}
