package dev.fermiac.internal.math;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.spi.family.Rng;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OffspringCountsTest {
  private static final double[] EXPECTED = {0.1, 2.5, 0, 0.4, 3, 1.25, 0.75};

  @ParameterizedTest
  @EnumSource(ResamplingScheme.class)
  void everySchemeIsUnbiasedAndHasItsOwnSpread(ResamplingScheme scheme) {
    int runs = 100_000;
    OffspringCounts selection = new OffspringCounts(scheme, new Rng(1, 0));
    double[] sums = new double[EXPECTED.length];
    double squares = 0;
    for (int run = 0; run < runs; run++) {
      selection.start(scheme == ResamplingScheme.RESIDUAL ? 2 : 8);
      int total = 0;
      for (int i = 0; i < EXPECTED.length; i++) {
        int copies = selection.copies(EXPECTED[i]);
        total += copies;
        sums[i] += copies;
        squares += i == 1 ? Math.pow(copies - 2.5, 2) : 0;
      }
      assertThat(total).isEqualTo(8);
    }
    for (int i = 0; i < EXPECTED.length; i++) {
      assertThat(sums[i] / runs).isWithin(4.5 * Math.sqrt(EXPECTED[i] / runs)).of(EXPECTED[i]);
    }
    // The second particle covers (0.1, 2.6) of the line, and leaves a residual of 0.5 in 2.
    double variance =
        switch (scheme) {
          case MULTINOMIAL -> 2.5 * (1 - 2.5 / 8);
          case SYSTEMATIC -> 0.25;
          case STRATIFIED -> 0.9 * 0.1 + 0.6 * 0.4;
          case RESIDUAL -> 2 * 0.25 * 0.75;
        };
    assertThat(squares / runs).isWithin(0.03 * variance).of(variance);
  }
}
