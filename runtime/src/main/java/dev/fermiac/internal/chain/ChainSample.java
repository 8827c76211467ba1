package dev.fermiac.internal.chain;

import dev.fermiac.internal.mixing.Mixing;
import dev.fermiac.internal.result.Draws;
import dev.fermiac.internal.result.Sample;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The draws of several chains, one chain after another. */
record ChainSample(Draws draws, int chains, DoubleSupplier leastEss) implements Sample {
  double[][] byChain(double[] values) {
    int length = values.length / chains;
    double[][] split = new double[chains][];
    Arrays.setAll(split, chain -> Arrays.copyOfRange(values, chain * length, (chain + 1) * length));
    return split;
  }

  @Override
  public double weight(int draw) {
    return 1.0 / draws.size();
  }

  @Override
  public double error(double[] values) {
    double error = Mixing.errorOfMean(byChain(values));
    return error > 0 ? error : 1 / leastEss.getAsDouble();
  }

  @Override
  public int[] equallyWeighted() {
    return IntStream.range(0, draws.size()).toArray();
  }
}
