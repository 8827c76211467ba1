package dev.fermiac.internal.posterior.tally;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParetoTailTest {
  @ParameterizedTest
  @CsvSource({"light,0", "medium,1", "heavy,2"})
  void matchesTheReferenceFit(String name, int column) throws IOException {
    double[] logWeights =
        Files.readAllLines(Reference.file("diagnostics/log-weights.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
            .toArray();
    ParetoTail tail = new ParetoTail(logWeights.length);
    tail.add(logWeights, logWeights.length);
    double expected =
        Reference.json("diagnostics/expected.json")
            .get("logWeights")
            .findValue(name)
            .get("pareto_k")
            .asDouble();
    assertThat(tail.shape(logWeights.length)).isWithin(1e-8).of(expected);
  }

  @Test
  void equalWeightsHaveNoTail() {
    ParetoTail tail = new ParetoTail(1000);
    tail.add(new double[1000], 1000);
    assertThat(tail.shape(1000)).isNaN();
  }
}
