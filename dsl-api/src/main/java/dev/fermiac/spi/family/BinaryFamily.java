package dev.fermiac.spi.family;

/** What the parameterizations of the Bernoulli distribution share. */
abstract class BinaryFamily extends Family {
  BinaryFamily(Parameter... parameters) {
    super("Bernoulli", true, parameters);
  }

  double probabilityOfTrue(Law d) {
    return Math.exp(logKernel(d, 1));
  }

  @Override
  final double lower(Law d) {
    return 0;
  }

  @Override
  final double upper(Law d) {
    return 1;
  }

  @Override
  final double logTail(Law d, double x, boolean upperTail) {
    return logKernel(d, upperTail ? 1 : 0);
  }

  @Override
  final double draw(Law d, Rng rng) {
    return rng.uniform() < probabilityOfTrue(d) ? 1 : 0;
  }

  static void drawWith(Batch batch, double[] probability, double[] out) {
    batch.uniforms(out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      // The sign bit, because a branch here would be mispredicted.
      out[i] = (double) (Double.doubleToRawLongBits(out[i] - probability[i]) >>> 63);
    }
  }
}
