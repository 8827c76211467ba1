package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.assertFits;
import static dev.fermiac.spi.family.Checks.law;

import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FamiliesTest {
  private static final double[] LEVELS = {1e-9, 1e-4, 0.03, 0.31, 0.49, 0.77, 0.98, 1 - 1e-7};

  static Stream<Named<Family>> scalarFamilies() {
    return AllFamilies.named().filter(each -> !(each.getPayload() instanceof VectorFamily));
  }

  @Test
  void familiesAreFound() {
    assertThat(scalarFamilies().map(Named::getPayload).toList())
        .containsAtLeast(NormalFamily.INSTANCE, MixtureFamily.OfInt.INSTANCE);
  }

  @ParameterizedTest
  @MethodSource("scalarFamilies")
  void everyFamilyHasACase(Family family) {
    assertWithMessage("its cases in Cases.java").that(Cases.ofFamily(family)).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void functionsMatchTheOracle(Case c) {
    Law law = c.subject();
    for (double p : LEVELS) {
      double x = law.quantile(p);
      if (Checks.resolved(law, x)) {
        assertClose(
            c + " density at " + x, law.logDensity(x), c.logDensity().applyAsDouble(x), 1e-9, 1e-9);
        assertClose(c + " cdf at " + x, law.cdf(x), c.cdf().applyAsDouble(x), 1e-8, 0);
        assertClose(
            c + " survival at " + x, law.tail(x, true), c.survival().applyAsDouble(x), 1e-8, 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void quantilesInvertTheOracle(Case c) {
    Law law = c.subject();
    for (double p : LEVELS) {
      double x = law.quantile(p);
      if (law.family().discrete()) {
        assertThat(c.cdf().applyAsDouble(x)).isAtLeast(p);
        assertThat(c.cdf().applyAsDouble(x - 1)).isLessThan(p);
      } else {
        // A tail near 1 has too few digits to judge by, so the other one does.
        double small = Math.min(p, 1 - p);
        assertCrosses(law, x, p < 0.5 ? c.cdf() : c.survival(), small);
        assertCrosses(
            law, law.family().inverseSurvival(law, p), p < 0.5 ? c.survival() : c.cdf(), small);
      }
    }
  }

  /** The tail passes p within a relative distance of 1e-9 from x. */
  private static void assertCrosses(Law law, double x, DoubleUnaryOperator tail, double p) {
    if (Checks.resolved(law, x)) {
      double inner = tail.applyAsDouble(x * (1 - 1e-9));
      double outer = tail.applyAsDouble(x * (1 + 1e-9));
      assertWithMessage("%s at %s", law, x).that(p).isAtLeast(Math.min(inner, outer));
      assertWithMessage("%s at %s", law, x).that(p).isAtMost(Math.max(inner, outer));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  @Tag("slow")
  void drawsFit(Case c) {
    Rng rng = new Rng(1, 0);
    assertFits(c.subject(), () -> c.subject().draw(rng), c.cdf());
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  @Tag("slow")
  void columnDrawsFit(Case c) {
    Family family = c.subject().family();
    PlainBatch batch = PlainBatch.repeating(c.subject(), 500);
    double[] out = batch.column();
    if (!family.drawColumn(batch, out)) {
      return;
    }
    int[] next = {0};
    DoubleSupplier draws =
        () -> {
          if (next[0] == batch.count()) {
            family.drawColumn(batch, out);
            next[0] = 0;
          }
          return out[next[0]++];
        };
    assertFits(c.subject(), draws, c.cdf());
  }

  @Test
  void integerQuantileUndoesCdfExactly() {
    for (int size = 1; size < 200; size++) {
      Int uniform = UniformInt.of(1, size);
      for (int x = 1; x <= size; x++) {
        assertThat(uniform.quantile(uniform.cdf(x))).isEqualTo(x);
      }
    }
  }

  @Test
  void flatHasDensityOne() {
    assertThat(Flat.real().logDensity(-1e300)).isEqualTo(0.0);
    assertThat(Flat.positive().logDensity(-1)).isNegativeInfinity();
    assertThat(Flat.integers(2, 5).logDensity(5)).isEqualTo(0.0);
    assertThat(Flat.integers(2, 5).logDensity(6)).isNegativeInfinity();
    assertThat(law(Flat.real()).logMass()).isPositiveInfinity();
    assertThat(law(Flat.bool()).logMass()).isEqualTo(Math.log(2));
    assertThat(law(Flat.between(1, 4)).logMass()).isEqualTo(Math.log(3));
  }

  private enum Grade {
    PASS,
    FAIL
  }

  @Test
  void enumsAndBooleansAreWeighedByOrdinal() {
    assertThat(Categorical.of(Grade.class, 0.75, 0.25).logDensity(Grade.FAIL))
        .isEqualTo(Math.log(0.25));
    assertThat(Flat.choice(Grade.class).logDensity(Grade.PASS)).isEqualTo(0.0);
    assertThat(Bernoulli.of(0.25).logDensity(true)).isEqualTo(Math.log(0.25));
  }
}
