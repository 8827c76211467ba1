package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.EquallyWeightedSample;
import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The draws of several chains, one chain after another. */
record ChainSample(Draws draws, int chains, DoubleSupplier leastEss)
    implements EquallyWeightedSample {
  double[][] byChain(double[] values) {
    int length = values.length / chains;
    double[][] split = new double[chains][];
    Arrays.setAll(split, chain -> Arrays.copyOfRange(values, chain * length, (chain + 1) * length));
    return split;
  }

  @Override
  public double error(double[] values) {
    double error = Mixing.errorOfMean(byChain(values));
    return error > 0 ? error : 1 / leastEss.getAsDouble();
  }
}
