package dev.fermiac.spi.family;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A batch in plain loops. A parameter is shared when all its entries are equal. */
final class PlainBatch implements Batch {
  /** Columns are longer than the count, as a last block's are. */
  private static final int SPARE = 3;

  private final Rng rng = new Rng(1, 0);
  private final int count;
  private final double[][] parameters;
  private final double[][] scratch;

  PlainBatch(List<Law> laws) {
    count = laws.size();
    parameters = new double[][] {column(), column(), column()};
    scratch = new double[][] {column(), column(), column()};
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < parameters.length; k++) {
        parameters[k][i] = laws.get(i).entry(k);
      }
    }
  }

  static PlainBatch repeating(Law law, int count) {
    return new PlainBatch(Stream.generate(() -> law).limit(count).toList());
  }

  double[] column() {
    double[] column = new double[count + SPARE];
    Arrays.fill(column, Double.NaN);
    return column;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double[] parameter(int position) {
    return parameters[position];
  }

  @Override
  public boolean shared(int position) {
    for (int i = 1; i < count; i++) {
      if (parameters[position][i] != parameters[position][0]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double[] scratch(int which) {
    return scratch[which];
  }

  @Override
  public void uniforms(double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = rng.uniform();
    }
  }

  @Override
  public void normals(double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = rng.normal();
    }
  }

  @Override
  public void exp(double[] in, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(in[i]);
    }
  }

  @Override
  public void log(double[] in, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.log(in[i]);
    }
  }
}
