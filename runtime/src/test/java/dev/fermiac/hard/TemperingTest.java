package dev.fermiac.hard;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.allocatedBy;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.kinds;
import static dev.fermiac.testing.Checks.leastAllocatedBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Draw;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemperingTest {
  static Stream<JsonNode> fields() {
    return Reference.json("fields.json").get("cases").valueStream();
  }

  private static int spin(Draw<Ising> draw, int site) {
    return draw.get(IsingSampler.UP.at(site)) ? 1 : -1;
  }

  private static int edgeProducts(Draw<Ising> draw, int side) {
    return IntStream.range(0, side * side)
        .map(
            site ->
                spin(draw, site)
                    * ((site % side < side - 1 ? spin(draw, site + 1) : 0)
                        + (site + side < side * side ? spin(draw, site + side) : 0)))
        .sum();
  }

  @Test
  void everyReferenceFieldIsRight() {
    fields()
        .forEach(
            field -> {
              var sampler =
                  new IsingSampler(
                      new Ising(
                          field.get("rows").asInt(),
                          field.get("J").asDouble(),
                          field.get("h").asDouble()));
              var posterior = sampler.run(tempering().warmup(300).draws(1500).seed(1));
              assertThat(posterior.warnings()).isEmpty();
              assertNear(posterior.estimateLogEvidence(), field.get("logZ").asDouble(), 0.015);
              // Without draws, the rungs alone give it.
              assertNear(
                  sampler
                      .run(tempering().warmup(300).draws(1000).keepDraws(false).seed(2))
                      .estimateLogEvidence(),
                  field.get("logZ").asDouble(),
                  0.12);
              assertNear(
                  posterior.estimate("up[0]", "true"),
                  field.get("cornerUpProbability").asDouble(),
                  0.02);
              int side = field.get("rows").asInt();
              assertNear(
                  posterior.estimate(
                      draw ->
                          IntStream.range(0, side * side)
                              .map(site -> spin(draw, site))
                              .average()
                              .orElseThrow()),
                  field.get("meanSpin").asDouble(),
                  0.04);
              assertNear(
                  posterior.estimate(
                      draw -> edgeProducts(draw, side) / field.get("edges").asDouble()),
                  field.get("meanEdgeProduct").asDouble(),
                  0.01);
            });
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "5, 0.2", "300, 3"})
  @Tag("slow")
  void farModesGetTheirWeights(double gap, double sd) {
    var posterior =
        new Models_TwinsSampler(new Models.Twins(10, gap, sd)).run(tempering().draws(2500).seed(1));
    assertThat(posterior.warnings()).isEmpty();
    assertNear(posterior.estimate("right", "true"), 0.7, 0.01);
    assertNear(posterior.estimateLogEvidence(), 0, 0.1);
  }

  @Test
  void flatPriorsGiveTheIntegralWithAWarning() {
    for (InferenceMethod method :
        List.of(
            tempering().seed(1), annealedImportance().seed(1), gibbs().seed(1), nuts().seed(1))) {
      var posterior = Models.Line.sampler().run(method);
      assertThat(posterior.warnings()).isEmpty();
      assertNear(posterior.estimate("slope"), 2.5, 0.03);
      assertNear(posterior.estimateLogEvidence(), Models.Line.LOG_EVIDENCE, 0.04);
      assertThat(posterior.estimateLogEvidence().warnings().stream().map(Warning::kind))
          .containsExactly(Warning.Kind.IMPROPER_PRIOR);
    }
  }

  @Test
  void aBoundedFlatPriorKeepsItsIntegral() {
    for (InferenceMethod method :
        List.of(tempering().seed(1), annealedImportance().seed(1), slice().seed(1))) {
      var posterior = new HumpSampler(Hump.well()).run(method);
      assertNear(posterior.estimateLogEvidence(), Math.log(2), 0.03);
      assertNear(posterior.estimate("x"), 3, 0.06);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"alarm", "child", "insurance"})
  void networksGiveTheirEvidence(String network) throws IOException {
    JsonNode query = Networks.query(network, "mixed").orElseThrow();
    Sampler<?> sampler = Networks.given(network, query);
    for (InferenceMethod method :
        List.of(
            tempering().draws(10_000).keepDraws(false).seed(1),
            annealedImportance().seed(1),
            gibbs().seed(1))) {
      var posterior = sampler.run(method);
      assertNear(posterior.estimateLogEvidence(), sampler.run(exact()).logEvidence(), 0.08);
      assertThat(Networks.worst(posterior, query, Networks::inErrors)).isLessThan(4.5);
    }
  }

  @Test
  void tooFewRungsAreReported() {
    var posterior =
        new IsingSampler(new Ising(10, 0.7, 0))
            .run(tempering().rungs(3).warmup(100).draws(300).seed(1));
    assertThat(kinds(posterior)).contains(Warning.Kind.FEW_ROUND_TRIPS);
    assertThat(posterior.roundTrips().orElseThrow()).isLessThan(50);
  }

  @Test
  void threadsChangeNoBit() {
    List<SamplingMethod<?>> methods =
        List.of(
            tempering().warmup(100).draws(200),
            annealedImportance().samples(100).temperatures(10),
            auto());
    for (Sampler<?> sampler :
        List.of(
            Models.Pairs.sampler(),
            Models.Line.sampler(),
            new Models_SourcesSampler(new Models.Sources(3)))) {
      for (SamplingMethod<?> method : methods) {
        assertThat(sampler.run(method.seed(3).threads(1)).toString())
            .isEqualTo(sampler.run(method.seed(3).threads(3)).toString());
      }
    }
  }

  @Test
  @Tag("slow")
  void aSweepAllocatesNothing() {
    for (Sampler<?> sampler :
        List.of(
            Models.Pairs.sampler(),
            Models.Line.sampler(),
            new Models_SourcesSampler(new Models.Sources(3)),
            new Models_TwinsSampler(new Models.Twins(2, 9, 1)))) {
      List<IntFunction<SamplingMethod<?>>> methods =
          List.of(
              sweeps -> tempering().chains(1).warmup(50).draws(200).thin(sweeps),
              sweeps -> annealedImportance().samples(200).temperatures(sweeps));
      for (var method : methods) {
        long few = leastAllocatedBy(2, () -> sampler.run(method.apply(1).threads(1).seed(1)));
        long many = allocatedBy(() -> sampler.run(method.apply(101).threads(1).seed(1)));
        assertThat(many - few).isLessThan(4 * 20_000);
      }
    }
  }
}
