package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.law;

import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnsTest {
  /** Returns three laws for each of the family's cases. */
  private static List<Law> mixed(Case first, boolean fixFirstParameter) {
    Family family = first.subject().family();
    return Cases.all().stream()
        .map(Case::subject)
        .filter(law -> law.family() == family)
        .flatMap(law -> Stream.of(law, law, law))
        .map(
            law -> fixFirstParameter ? new Law().set(family, first.subject().a, law.b, law.c) : law)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  void eachParticleIsWeighedByItsOwnParameters(Case c) throws NoSuchMethodException {
    Family family = c.subject().family();
    // These two have a column method only for a shared shape.
    List<Law> laws = mixed(c, family instanceof GammaFamily || family instanceof StudentTFamily);
    PlainBatch batch = new PlainBatch(laws);
    double[] x = batch.column();
    double[] out = batch.column();
    Rng rng = new Rng(1, 0);
    for (int i = 0; i < laws.size(); i++) {
      boolean outside =
          i % 3 == 0
              && !(family instanceof BernoulliFamily || family instanceof BernoulliLogitFamily);
      x[i] =
          outside
              ? -4
              : family instanceof WeibullFamily ? 4 * rng.uniform() : laws.get(i).draw(rng);
    }
    double[] before = x.clone();
    // The columns that follow from a formula may leave any batch to the law.
    boolean derived =
        family instanceof FailuresFamily
            || family
                    .getClass()
                    .getMethod("logDensityColumn", Batch.class, double[].class, double[].class)
                    .getDeclaringClass()
                == Family.class;
    boolean weighed = family.logDensityColumn(batch, x, out);
    assertThat(weighed || derived).isTrue();
    assertThat(x).isEqualTo(before);
    assertThat(out[laws.size()]).isNaN();
    for (int i = 0; i < laws.size() && weighed; i++) {
      assertClose(laws.get(i) + " at " + x[i], out[i], laws.get(i).logDensity(x[i]), 1e-11, 1e-11);
    }
    for (int i = 0; i < laws.size(); i++) {
      for (int k = 0; k < family.parameterCount(); k++) {
        assertThat(batch.parameter(k)[i]).isEqualTo(laws.get(i).entry(k));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  void eachParticleIsDrawnFromItsOwnParameters(Case c) {
    Family family = c.subject().family();
    List<Law> laws =
        mixed(c, false).stream()
            .filter(law -> family.drawColumn(PlainBatch.repeating(law, 1), new double[1]))
            .toList();
    if (laws.isEmpty()) {
      return;
    }
    PlainBatch batch = new PlainBatch(laws);
    double[] together = batch.column();
    assertThat(family.drawColumn(batch, together)).isTrue();
    for (int i = 0; i < laws.size(); i++) {
      // Every batch has the same seed, so particle i gets the same random numbers.
      double[] alone = batch.column();
      family.drawColumn(PlainBatch.repeating(laws.get(i), laws.size()), alone);
      assertThat(together[i]).isEqualTo(alone[i]);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  void oneValueIsWeighedByColumnsUnderOrdinaryParameters(Case c) {
    Law first = c.subject();
    Family family = first.family();
    double[] numbers = {first.a, first.b, first.c};
    int last = family.parameterCount() - 1;
    numbers[last] *= family.boundFollows(last, true) ? 1 : 0.9;
    List<Law> laws = List.of(first, new Law().set(family, numbers[0], numbers[1], numbers[2]));
    PlainBatch batch = new PlainBatch(laws);
    double[] x = batch.column();
    double[] out = batch.column();
    Arrays.fill(x, first.quantile(0.8));
    assertThat(family.logDensityColumn(batch, x, out)).isTrue();
    for (int i = 0; i < laws.size(); i++) {
      assertClose(laws.get(i) + " at " + x[i], out[i], laws.get(i).logDensity(x[i]), 1e-11, 1e-11);
    }
  }

  @Test
  void boundsOutOfOrderAreLeftForTheLawToReport() {
    for (Object uniform : List.of(Uniform.of(0, 1), UniformInt.of(0, 1))) {
      Family family = law(uniform).family();
      PlainBatch batch = PlainBatch.repeating(law(uniform), 4);
      batch.parameter(0)[3] = 2;
      assertThat(family.drawColumn(batch, batch.column())).isFalse();
      assertThat(family.logDensityColumn(batch, new double[4], batch.column())).isFalse();
    }
  }
}
