package dev.fermiac;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.result.Optimum;
import java.util.Arrays;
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

  @Override
  public String toString() {
    Layout layout = evidence.layout();
    int[] open = IntStream.range(0, layout.slots()).filter(slot -> !evidence.known(slot)).toArray();
    StringJoiner text = new StringJoiner("\n").add("log density " + (float) logDensity());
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
