package dev.fermiac.internal.model;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Notices a log density so large that rounding hides which states are likelier. */
public final class PrecisionCheck {
  /** From here on, neighbouring doubles are the logs of numbers a quarter apart. */
  private static final double LARGEST_LOG = 0x1p50;

  private PrecisionCheck() {}

  /** A run that doubts its own samples may only have missed the posterior, and says so itself. */
  public static boolean unwarned(int warningKinds) {
    return (warningKinds & ~Warnings.bit(Warning.Kind.STOPPED_EARLY)) == 0;
  }

  public static void require(double logDensity, Evidence evidence) {
    if (Math.abs(logDensity) >= LARGEST_LOG && Double.isFinite(logDensity)) {
      String suspect =
          IntStream.range(0, evidence.layout().slots())
              .filter(
                  slot -> evidence.observed(slot) && !evidence.layout().owner(slot).kind().finite())
              .boxed()
              .max(Comparator.comparingDouble(slot -> Math.abs(evidence.value(slot))))
              .map(slot -> ". The largest observation is " + evidence.describe(slot))
              .orElse("");
      throw new InferenceException(
          "The log density is about "
              + logDensity
              + ", where rounding hides which states are likelier. Check the data for a value far out of scale, such as a code for missing"
              + suspect);
    }
  }
}
