package dev.fermiac.internal.posterior.tally;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything that is summed over some blocks of a run. Tallies merge, in a fixed order. */
public final class Tally {
  private final Layout layout;
  private final int[] slots;
  private final @Nullable Sums[] sums;
  private final ParetoTail tail;
  private final double[] explained;
  final boolean plain;
  private Evidence evidence;
  private long samples;
  private long batches;
  private double logLargestWeight;

  /** The log of the unit of weight. A plain tally keeps it at 0. */
  private double logScale;

  double sum;
  double sumOfSquares;
  double denominatorSquares;

  /** Makes sums for each slot that this evidence leaves open. */
  public Tally(Evidence base, int blockCapacity, long mostSamples, boolean plain) {
    this.plain = plain;
    evidence = base;
    layout = base.layout();
    slots = IntStream.range(0, layout.slots()).filter(slot -> !base.known(slot)).toArray();
    sums = new Sums[layout.slots()];
    tail = new ParetoTail(mostSamples);
    explained = new double[layout.slots()];
    int states = layout.graph().nodes().stream().mapToInt(n -> n.states().size()).max().orElse(0);
    float[] lanes = new float[states * Columns.LANES];
    double[] spare = new double[Math.max(states, blockCapacity)];
    for (int slot : slots) {
      Node node = layout.owner(slot);
      sums[slot] =
          switch (node.kind()) {
            case BOOL, CHOICE -> new StateSums(node.states().size(), lanes, spare);
            case INT -> new IntegerSums(spare);
            case REAL -> new MomentSums(spare);
          };
    }
  }

  /** Starts again, keeping only log weights above a floor for the tail. */
  public void clear(Evidence evidence, double tailFloor) {
    this.evidence = evidence;
    samples = batches = 0;
    sum = sumOfSquares = denominatorSquares = 0;
    logScale = plain ? 0 : Double.NEGATIVE_INFINITY;
    logLargestWeight = Double.NEGATIVE_INFINITY;
    tail.clear(tailFloor);
    Arrays.fill(explained, 0);
    for (int slot : slots) {
      sums(slot).clear();
    }
  }

  public void add(Block block, Weights weights) {
    samples += block.count();
    boolean alive = weights.load(block);
    if (alive) {
      logLargestWeight = Math.max(logLargestWeight, weights.logScale);
      raiseScale(weights.logScale);
      weights.scaleTo(logScale);
      sum += weights.sum;
      sumOfSquares += weights.sumOfSquares;
      if (weights.logScale > tail.threshold()) {
        tail.add(block.logWeights(), block.count());
      }
      for (int slot : slots) {
        if (!evidence.known(slot)) {
          sums(slot).add(block, slot, weights);
        }
      }
    }
    for (int batch = 0; batch < weights.batches; batch++) {
      double denominator = plain ? weights.size(batch) : alive ? weights.denominators[batch] : 0;
      denominatorSquares += denominator * denominator;
      batches += weights.size(batch) > 0 ? 1 : 0;
    }
  }

  /** Adds a later tally, which may be changed. */
  public void merge(Tally other) {
    samples += other.samples;
    batches += other.batches;
    logLargestWeight = Math.max(logLargestWeight, other.logLargestWeight);
    raiseScale(other.logScale);
    other.raiseScale(logScale);
    sum += other.sum;
    sumOfSquares += other.sumOfSquares;
    denominatorSquares += other.denominatorSquares;
    tail.merge(other.tail);
    for (int slot = 0; slot < explained.length; slot++) {
      explained[slot] += other.explained[slot];
    }
    for (int slot : slots) {
      sums(slot).merge(other.sums(slot));
    }
  }

  /** Writes all that a merge reads. */
  public void write(DoubleConsumer out) {
    DoubleStream.of(
            (double) samples,
            (double) batches,
            logLargestWeight,
            logScale,
            sum,
            sumOfSquares,
            denominatorSquares)
        .forEach(out);
    Arrays.stream(explained).forEach(out);
    tail.write(out);
    Arrays.stream(slots).forEach(slot -> sums(slot).write(out));
  }

  /** Fills a cleared tally with what another wrote. */
  public void read(DoubleBuffer in) {
    samples = (long) in.get();
    batches = (long) in.get();
    logLargestWeight = in.get();
    logScale = in.get();
    sum = in.get();
    sumOfSquares = in.get();
    denominatorSquares = in.get();
    in.get(explained);
    tail.read(in);
    Arrays.stream(slots).forEach(slot -> sums(slot).read(in));
  }

  private void raiseScale(double to) {
    if (!plain && to > logScale) {
      double factor = Math.exp(logScale - to);
      logScale = to;
      sum *= factor;
      sumOfSquares *= factor * factor;
      denominatorSquares *= factor * factor;
      for (int slot : slots) {
        sums(slot).rescale(factor);
      }
    }
  }

  Sums sums(int slot) {
    return requireNonNull(sums[slot]);
  }

  double denominator() {
    return plain ? (double) samples : sum;
  }

  /** Turns a spread over batches into the variance of an average. */
  double variance(double spread) {
    return batches < 2
        ? 0
        : spread / denominator() / denominator() * (double) batches / (double) (batches - 1);
  }

  long batches() {
    return batches;
  }

  Evidence evidence() {
    return evidence;
  }

  public ParetoTail tail() {
    return tail;
  }

  public double[] explained() {
    return explained;
  }

  public long samples() {
    return samples;
  }

  public double logLargestWeight() {
    return logLargestWeight;
  }

  public boolean tallies(int slot) {
    return !evidence.known(slot);
  }

  public boolean hasWeight() {
    return sum > 0;
  }

  public double logTotalWeight() {
    return logScale + Math.log(sum);
  }

  /** Kish's effective sample size. */
  public double effectiveSampleSize() {
    return sumOfSquares > 0 ? sum * sum / sumOfSquares : 0;
  }

  /** Returns how many samples, in effect, the standard errors themselves rest on. */
  public double varianceSupport() {
    return sumOfSquares * sumOfSquares / tail.sumOfFourthPowers(logScale);
  }
}
