package dev.fermiac.internal.math.column;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.fermiac.spi.family.NormalFamily;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static final int N = 512;
  private static final double[] SPECIAL = {
    0,
    -0.0,
    -1,
    1,
    Double.MIN_VALUE,
    1e-310,
    Double.MAX_VALUE,
    Double.NaN,
    Double.longBitsToDouble(-1), // a NaN with a sign
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    709.7,
    709.9,
    -707.9
  };

  private final Columns plain = new PlainColumns();
  private final Columns vector = Columns.current();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void testsRunOnTheVectorPath() {
    assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorColumns");
  }

  private void assertTwins(Function<Columns, Object> operation) {
    assertArrayEquals(
        new Object[] {operation.apply(plain)}, new Object[] {operation.apply(vector)});
  }

  private static <T> T after(T out, Consumer<T> operation) {
    operation.accept(out);
    return out;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 100, 512})
  void twinsAgreeBitForBit(int n) {
    long[] state = random.longs(32).toArray();
    double[] x = random.doubles(N, -30, 30).toArray();
    double[] u = random.doubles(N).toArray();
    double[] odd = x.clone();
    System.arraycopy(SPECIAL, 0, odd, 0, SPECIAL.length);
    assertTwins(c -> after(new int[N], out -> c.randomInts(state.clone(), out, n)));
    assertTwins(c -> after(state.clone(), s -> c.randomInts(s, new int[N], n)));
    assertTwins(c -> after(new double[N], out -> c.uniforms(state.clone(), out, n)));
    assertTwins(c -> after(u.clone(), out -> c.normals(out, n)));
    assertTwins(c -> after(new double[32], out -> c.moments(x, 0.3, u, out, n)));

    assertTwins(c -> after(new double[N], out -> c.moderateExp(x, out, n)));
    assertTwins(c -> c.dot(x, u, new double[Columns.LANES], n));
    assertThat(plain.dot(x, u, new double[Columns.LANES], n))
        .isWithin(1e-10)
        .of(IntStream.range(0, n).mapToDouble(i -> x[i] * u[i]).sum());

    for (double[] in : List.of(x, u, odd)) {
      assertTwins(c -> after(new double[N], out -> c.exp(in, 0.1, -708, out, n)));
      assertTwins(c -> after(new double[N], out -> c.log(in, out, n)));
      assertTwins(c -> c.within(in, -30, 29, n));
    }
    float[] weights = after(new float[N], out -> plain.narrow(u, out, N));
    for (int states = 1; states < 40; states++) {
      int k = states;
      int[] values = random.ints(N, 0, k).toArray();
      assertTwins(c -> after(values.clone(), out -> c.combine(out, k, values, out, n)));
      assertTwins(c -> after(new float[16 * k], out -> c.tally(values, k, weights, out, n)));
    }
  }

  @Test
  void seriesAgreeOnColumnsLongerThanTheirSpare() {
    int n = 5 * PlainElementary.CHUNK + 3;
    double[] u = random.doubles(Columns.padded(n)).toArray();
    assertTwins(c -> after(u.clone(), out -> c.normals(out, n)));
    assertTwins(c -> after(u.clone(), out -> c.log(out, out, n)));
    assertTwins(c -> after(u.clone(), out -> c.exp(out, 0.1, -708, out, n)));
  }

  /** One extreme entry sends a whole column the careful way, so each is tried alone. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -250.5, 1e9, -3e17})
  void exponentialsAgreeAtEachEdge(double shift) {
    for (double floor : new double[] {Columns.LEAST_EXPONENT, -300}) {
      for (double edge :
          new double[] {-1e300, -708.5, floor, 709, Math.log(Double.MAX_VALUE), 710, 1e300}) {
        for (double off = -1.5; off <= 1.5; off += 0.125) {
          double[] in = new double[2 * Columns.LANES];
          Arrays.fill(in, shift);
          in[5] = shift + edge + off;
          assertTwins(c -> after(in.clone(), out -> c.exp(out, shift, floor, out, in.length)));
          double x = in[5] - shift;
          assertClose(
              after(in.clone(), out -> vector.exp(out, shift, floor, out, in.length))[5],
              x < floor ? 0 : Math.exp(x));
        }
      }
    }
  }

  @Test
  void twinsAgreeOnEveryBound() {
    for (double value : SPECIAL) {
      for (double least : SPECIAL) {
        for (double greatest : SPECIAL) {
          double[] column = new double[Columns.LANES];
          Arrays.fill(column, value);
          for (Columns columns : List.of(plain, vector)) {
            assertThat(columns.within(column, least, greatest, column.length))
                .isEqualTo(value >= least && value <= greatest);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 9, 16, 17, 32, 33, 300})
  void pickCountsThresholds(int rowCount) {
    for (int states = 1; states < 24; states++) {
      int[][] thresholds = new int[states - 1][Columns.padded(rowCount)];
      for (int row = 0; row < rowCount; row++) {
        int[] cuts =
            random
                .ints(states - 1, -1, Integer.MAX_VALUE)
                .map(t -> t % 7 == 0 ? -1 : t % 7 == 1 ? Integer.MAX_VALUE : t)
                .sorted()
                .toArray();
        for (int state = 0; state < cuts.length; state++) {
          thresholds[state][row] = cuts[state];
        }
      }
      int[] rows = random.ints(N, 0, rowCount).toArray();
      int[] bits = random.ints(N, 0, Integer.MAX_VALUE).toArray();
      bits[0] = 0;
      bits[1] = Integer.MAX_VALUE;
      int[] expected =
          IntStream.range(0, N)
              .map(i -> (int) Arrays.stream(thresholds).filter(t -> bits[i] > t[rows[i]]).count())
              .toArray();
      for (Columns columns : List.of(plain, vector)) {
        assertArrayEquals(
            expected,
            after(bits.clone(), out -> columns.pick(thresholds, rowCount, rows, bits, out, N)));
      }
    }
  }

  @Test
  void expAndLogAreAccurate() {
    for (int round = 0; round < 100; round++) {
      double reach = round % 2 == 0 ? 700 : 1;
      double[] x = random.doubles(N, -reach, reach).toArray();
      System.arraycopy(SPECIAL, 0, x, 0, SPECIAL.length);
      double[] exp = after(new double[N], out -> plain.exp(x, 0, -708, out, N));
      double[] positive = round == 0 ? x : exp;
      double[] log = after(new double[N], out -> plain.log(positive, out, N));
      for (int i = 0; i < N; i++) {
        assertClose(exp[i], Math.exp(x[i]));
        assertClose(log[i], Math.log(positive[i]));
      }
    }
  }

  private static void assertClose(double got, double exact) {
    if (Double.isFinite(exact)) {
      assertThat(got).isWithin(3 * Math.ulp(exact)).of(exact);
    } else {
      assertThat(got).isEqualTo(exact);
    }
  }

  @Test
  void normalsFitAndPairsAreIndependent() {
    BlockRng source = new BlockRng();
    double[] column = new double[N];
    int[][] cells = new int[10][10];
    int blocks = 4000;
    for (int block = 0; block < blocks; block++) {
      source.restart(7, block);
      source.normals(column, N);
      for (int i = 0; i < N / 2; i++) {
        cells[(int) (10 * NormalFamily.standardCdf(column[i]))][
            (int) (10 * NormalFamily.standardCdf(column[N / 2 + i]))]++;
      }
    }
    double expected = blocks * N / 200.0;
    double chiSquare =
        Arrays.stream(cells)
            .flatMapToInt(Arrays::stream)
            .mapToDouble(c -> Math.pow(c - expected, 2) / expected)
            .sum();
    assertThat(chiSquare).isLessThan(181); // exceeded once in a million, with 99 degrees of freedom
  }
}
