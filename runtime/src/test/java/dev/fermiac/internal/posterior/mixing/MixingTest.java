package dev.fermiac.internal.posterior.mixing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
  private static void assertMatches(String what, double got, JsonNode expected) {
    if (expected.get(what).isNull()) {
      assertWithMessage(what).that(got).isNaN();
    } else {
      assertWithMessage(what).that(got / expected.get(what).asDouble()).isWithin(1e-8).of(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "iid",
        "ar_pos",
        "ar_neg",
        "ar_neg_mild",
        "cauchy",
        "shifted",
        "scaled",
        "trend",
        "binary",
        "constant"
      })
  void matchesTheReference(String series) throws IOException {
    List<String> lines = Files.readAllLines(Reference.file("diagnostics/draws.csv"));
    int column = List.of(lines.get(0).replace("\"", "").split(",", -1)).indexOf(series);
    double[][] chains = new double[4][500];
    for (int i = 0; i < 2000; i++) {
      chains[i / 500][i % 500] = Double.parseDouble(lines.get(i + 1).split(",", -1)[column]);
    }
    JsonNode expected = Reference.json("diagnostics/expected.json").findValue(series);
    Mixing mixing = new RankDiagnostics(4, 500).of(chains);
    assertMatches("rhat", mixing.rHat(), expected);
    assertMatches("ess_bulk", mixing.bulkEss(), expected);
    assertMatches("ess_tail", mixing.tailEss(), expected);
    assertMatches("mcse_mean", Mixing.errorOfMean(chains), expected);
    if (series.equals("binary")) {
      assertMatches(
          "ess_bulk", new RankDiagnostics(4, 500).ofStates(chains, 2).bulkEss(), expected);
    }
  }

  @Test
  void ranksDoNotDependOnWhereTheValuesLie() {
    double[][] near = new double[2][];
    Arrays.setAll(
        near, chain -> new SplittableRandom(chain).ints(1000, 0, 5000).asDoubleStream().toArray());
    double[][] far =
        Arrays.stream(near)
            .map(chain -> Arrays.stream(chain).map(x -> x - 0x1p50).toArray())
            .toArray(double[][]::new);
    assertThat(new RankDiagnostics(2, 1000).of(far).bulkEss())
        .isEqualTo(new RankDiagnostics(2, 1000).of(near).bulkEss());
  }
}
