package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.law;

import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnsTest {
  /** Returns three laws for each of the family's cases. */
  private static List<Law> mixed(Case first, boolean fixFirstParameter) {
    Family family = first.subject().family();
    return Case.all().stream()
        .map(Case::subject)
        .filter(law -> law.family() == family)
        .flatMap(law -> Stream.of(law, law, law))
        .map(
            law -> fixFirstParameter ? new Law().set(family, first.subject().a, law.b, law.c) : law)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Case#onePerFamily")
  void eachParticleIsWeighedByItsOwnParameters(Case c) {
    Family family = c.subject().family();
    // These two have a column method only for a shared shape.
    List<Law> laws = mixed(c, family instanceof GammaFamily || family instanceof StudentTFamily);
    PlainBatch batch = new PlainBatch(laws);
    double[] x = batch.column();
    double[] out = batch.column();
    Rng rng = new Rng(1, 0);
    for (int i = 0; i < laws.size(); i++) {
      boolean outside = i % 3 == 0 && !(family instanceof BinaryFamily);
      x[i] =
          outside
              ? -4
              : family instanceof WeibullFamily ? 4 * rng.uniform() : laws.get(i).draw(rng);
    }
    double[] before = x.clone();
    boolean scalarOnly =
        family instanceof BetaFamily
            || family instanceof GeometricFamily
            || family instanceof FailuresFamily;
    assertThat(family.logDensityColumn(batch, x, out)).isEqualTo(!scalarOnly);
    assertThat(x).isEqualTo(before);
    assertThat(out[laws.size()]).isNaN();
    for (int i = 0; i < laws.size() && !scalarOnly; i++) {
      assertClose(laws.get(i) + " at " + x[i], out[i], laws.get(i).logDensity(x[i]), 1e-11, 1e-11);
    }
    for (int i = 0; i < laws.size(); i++) {
      for (int k = 0; k < family.parameterCount(); k++) {
        assertThat(batch.parameter(k)[i]).isEqualTo(laws.get(i).entry(k));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Case#onePerFamily")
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
