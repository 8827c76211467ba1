package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.law;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.InverseWishart;
import dev.fermiac.dsl.distribution.Lkj;
import dev.fermiac.dsl.distribution.Multinomial;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.MultivariateStudentT;
import dev.fermiac.dsl.distribution.Wishart;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The least that is asked of every family whose values are arrays. */
class ArrayCasesTest {
  private static final double[] MEAN = {0.5, 0};
  private static final double[][] SCALE = {{1, 0.2}, {0.2, 2}};

  /** Takes a textbook log density, and the value that has it. A matrix is given row by row. */
  private static Arguments at(Object distribution, double logDensity, double... x) {
    return arguments(law(distribution), logDensity, x);
  }

  static Stream<Arguments> cases() {
    return Stream.of(
        at(Dirichlet.of(2, 3, 1), Math.log(60 * 0.2 * 0.5 * 0.5), 0.2, 0.5, 0.3),
        at(Multinomial.of(3, 0.25, 0.75), Math.log(3 * 0.25 * 0.75 * 0.75), 1, 2),
        at(Lkj.of(2, 2), Math.log(0.75 * (1 - 0.16)), 1, 0.4, 0.4, 1),
        at(Wishart.of(4, SCALE), -5.491406712168492, 2, 0.3, 0.3, 1),
        at(InverseWishart.of(4, SCALE), -5.420630739244033, 2, 0.3, 0.3, 1),
        at(
            MultivariateStudentT.of(4, MEAN, SCALE),
            -Math.log(2 * Math.PI * 1.4) - 3 * Math.log1p(1.7 / 1.96 / 4),
            1,
            -1),
        at(
            MultivariateNormal.ofPrecision(MEAN, SCALE),
            Math.log(1.4 / (2 * Math.PI)) - 2.05 / 2,
            1,
            -1),
        at(
            MultivariateNormal.of(MEAN, new double[] {2, 3}, new double[][] {{1, 0.6}, {0.6, 1}}),
            -Math.log(2 * Math.PI * 4.8) - 0.625,
            2.5,
            3),
        at(MultivariateNormal.of(MEAN, SCALE), -Math.log(2 * Math.PI * 1.4) - 0.85 / 1.96, 1, -1));
  }

  @Test
  void everyFamilyHasACase() {
    assertWithMessage("the families that have a case")
        .that(cases().map(each -> ((Law) each.get()[0]).family()).distinct().toList())
        .containsExactlyElementsIn(
            AllFamilies.named()
                .map(Named::getPayload)
                .filter(VectorFamily.class::isInstance)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theDensityIsRightAndDrawsHaveOne(Law law, double logDensity, double[] x) {
    assertClose(law.toString(), law.logDensity(x), logDensity, 1e-12, 0);
    Rng rng = new Rng(1, 0);
    double[] draw = new double[x.length];
    for (int k = 0; k < 1000; k++) {
      law.draw(rng, draw);
      assertThat(law.logDensity(draw)).isFinite();
    }
  }
}
