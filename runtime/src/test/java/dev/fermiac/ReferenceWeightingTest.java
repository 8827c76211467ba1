package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.likelihoodWeighting;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Networks;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class ReferenceWeightingTest {
  private static final int SEEDS = 3;

  /** These leave hundreds of effective samples or more, so a warning is a false alarm. */
  private static final Set<String> WITHIN_REACH =
      Set.of(
          "asia mixed",
          "asia rare",
          "earthquake mixed",
          "earthquake rare",
          "sachs mixed",
          "sachs rare",
          "child mixed",
          "alarm mixed",
          "insurance mixed",
          "hailfinder mixed",
          "hepar2 mixed",
          "win95pts mixed",
          "pathfinder mixed",
          "barley mixed");

  /** These lie near the threshold of a warning, so the seed decides. The rest must be flagged. */
  private static final Set<String> BORDERLINE =
      Set.of("child rare", "hepar2 rare", "andes mixed", "munin mixed");

  @ParameterizedTest
  @CsvSource({
    "alarm,prior",
    "alarm,mild",
    "hepar2,prior",
    "hepar2,mild",
    "andes,prior",
    "andes,mild"
  })
  void matchesEveryMarginal(String network, String name) throws IOException {
    JsonNode query = Networks.query(network, name).orElseThrow();
    var posterior =
        Networks.given(network, query).run(likelihoodWeighting().samples(2_000_000).seed(1));
    assertThat(posterior.warnings()).isEmpty();
    assertThat(Networks.worst(posterior, query, Networks::inErrors)).isLessThan(5);
    assertThat(Networks.worst(posterior, query, (estimate, exact) -> estimate.standardError()))
        .isLessThan(0.005);
    Checks.assertNear(posterior.estimateLogEvidence(), query.get("logEvidence").asDouble(), 0.01);
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void hardQueriesAreRightOrFlagged(String network) throws IOException {
    for (String name : List.of("mixed", "rare")) {
      JsonNode query = Networks.query(network, name).orElseThrow();
      int trusted = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        Posterior<?> posterior;
        try {
          posterior = Networks.given(network, query).run(likelihoodWeighting().seed(seed));
        } catch (NoSampleFittedException e) {
          continue;
        }
        if (posterior.warnings().isEmpty()) {
          assertWithMessage("%s, seed %s", name, seed)
              .that(Networks.worst(posterior, query, Networks::inErrors))
              .isLessThan(5.5);
          trusted++;
        }
      }
      String label = network + " " + name;
      if (!BORDERLINE.contains(label)) {
        assertWithMessage("runs of %s with no warning", label)
            .that(trusted)
            .isEqualTo(WITHIN_REACH.contains(label) ? SEEDS : 0);
      }
    }
  }
}
