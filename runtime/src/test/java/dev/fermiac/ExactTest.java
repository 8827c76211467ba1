package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.testing.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class ExactTest {
  @Model
  record Dice() {
    @Input
    double blur() {
      return 1;
    }

    @Variable
    Int sides() {
      return UniformInt.of(2, 3);
    }

    @Variable
    Int roll(int sides) {
      return UniformInt.of(1, sides);
    }

    @Derived
    int signed(int roll) {
      return roll % 2 == 0 ? 100 * roll : -roll;
    }

    @Derived
    double share(int sides, int roll) {
      return (double) roll / sides;
    }

    @Derived
    double[] split(double share) {
      return new double[] {share, 1 - share};
    }

    /** Fails for a roll above the sides, which is impossible. */
    @Variable
    Int half(double[] split) {
      return Categorical.of(split);
    }

    @Variable
    Real reading(double share, double blur) {
      return Normal.of(share, blur);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Chain(boolean[] heard) {
    @Plate
    int t() {
      return heard.length;
    }

    @Variable
    Bool state(int t, boolean[] state) {
      return Bernoulli.of(t == 0 ? 0.5 : state[t - 1] ? 0.9 : 0.1);
    }

    @Observed
    Bool heard(int t, boolean state) {
      return Bernoulli.of(state ? 0.002 : 0.001);
    }
  }

  private final Sampler<Sprinkler> sprinkler = new SprinklerSampler();

  @Test
  void givesMarginalsEvidenceAndTheMode() {
    var posterior = sprinkler.given(WET, true).run(exact());
    assertNear(posterior.estimate(RAIN, true), Sprinkler.RAIN_IF_WET, 0);
    assertNear(posterior.estimateLogEvidence(), Math.log(Sprinkler.WET), 0);
    assertNear(posterior.estimate(CAUSES), 1 + 0.04 * 0.99 / Sprinkler.WET, 0);
    assertNear(
        posterior.estimate(d -> d.get(RAIN) && d.get(SPRINKLER) ? 1 : 0),
        0.04 * 0.99 / Sprinkler.WET,
        0.003);
    Maximum<Sprinkler> mode = sprinkler.given(WET, true).maximize(exact());
    assertThat(mode.get(SKY)).isEqualTo(Sprinkler.Sky.CLEAR);
    assertThat(mode.get(CAUSES)).isEqualTo(1);
    assertThat(mode.logDensity()).isWithin(1e-12).of(Math.log(0.5 * 0.9 * 0.5 * 0.9));
  }

  private static double expectation(double reading, double blur, DoubleBinaryOperator function) {
    double sum = 0;
    double total = 0;
    for (int sides = 2; sides <= 3; sides++) {
      for (int roll = 1; roll <= sides; roll++) {
        double weight =
            Math.exp(Normal.of((double) roll / sides, blur).logDensity(reading)) / sides;
        sum += weight * function.applyAsDouble(sides, roll);
        total += weight;
      }
    }
    return sum / total;
  }

  @Test
  void servesIntegersDerivedValuesAndRealObservations() {
    var query = new ExactTest_DiceSampler().prepare(exact());
    for (double blur : new double[] {1, 0.2}) {
      var posterior = query.observe("reading", blur / 2).observe("blur", blur).run();
      assertNear(
          posterior.estimate("signed", "200"),
          expectation(blur / 2, blur, (s, r) -> r == 2 ? 1 : 0),
          0);
      assertNear(
          posterior.estimate("split[1]"), expectation(blur / 2, blur, (s, r) -> 1 - r / s), 0);
      assertNear(posterior.estimate("half", "0"), expectation(blur / 2, blur, (s, r) -> r / s), 0);
      assertThat(posterior.quantile("share", 0)).isEqualTo(1 / 3.0);
    }
    assertRefused(
        ImpossibleEvidenceException.class, () -> query.observe("roll", 7).run(), "roll = 7");
    assertRefused(
        InferenceException.class,
        () -> query.clear().run(),
        "reading is continuous",
        "guidedImportance()");
  }

  @Test
  void aLongChainGoesFarBelowTheSmallestDouble() {
    boolean[] heard = new boolean[3000];
    Arrays.fill(heard, true);
    double on = 0.5;
    double logEvidence = 0;
    for (int t = 0; t < heard.length; t++) {
      on = t == 0 ? on : 0.1 + 0.8 * on;
      logEvidence += Math.log(0.001 * (1 + on));
      on = 2 * on / (1 + on);
    }
    var posterior = new ExactTest_ChainSampler(new Chain(heard)).run(exact());
    assertThat(posterior.logEvidence()).isWithin(1e-8).of(logEvidence);
    assertNear(posterior.estimate("state[2999]", "true"), on, 0);
  }

  @Test
  void undirectedFieldsMatchTheReference() {
    for (JsonNode field : Reference.json("fields.json").get("cases")) {
      var ising =
          new Ising(
              field.get("rows").asInt(), field.get("J").asDouble(), field.get("h").asDouble());
      var posterior = new IsingSampler(ising).run(exact());
      assertNear(posterior.estimateLogEvidence(), field.get("logZ").asDouble(), 0);
      assertNear(
          posterior.estimate("up[0]", "true"), field.get("cornerUpProbability").asDouble(), 0);
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    assertRefused(
        InferenceException.class,
        () -> new IsingSampler(new Ising(40, 0.2, 0)).run(exact()),
        "entries",
        "guidedImportance()");
    assertRefused(
        InferenceException.class,
        () -> new ReadingsSampler(new Readings(0, new double[1])).run(exact()),
        "mu is continuous");
    var impossible = sprinkler.given(WET, true).given(SKY, Sprinkler.Sky.STORMY).given(CAUSES, 0);
    for (InferenceMethod method :
        List.of(exact(), guidedImportance(), likelihoodWeighting(), rejection())) {
      assertThrows(ImpossibleEvidenceException.class, () -> impossible.run(method));
    }
    assertThrows(ImpossibleEvidenceException.class, () -> impossible.maximize(exact()));
  }

  @Test
  void anInterventionCutsTheIncomingArcs() {
    var forced = sprinkler.intervene(SPRINKLER, true);
    for (InferenceMethod method : List.of(exact(), forward().seed(1), guidedImportance().seed(1))) {
      assertNear(forced.run(method).estimate(SKY, Sprinkler.Sky.STORMY), 0.2, 0.002);
      assertNear(forced.run(method).estimate(WET, true), 0.4 * 0.99 + 0.6 * 0.9, 0.002);
    }
    assertThat(sprinkler.given(SPRINKLER, true).run(exact()).probability(SKY, Sprinkler.Sky.STORMY))
        .isEqualTo(0);
    assertRefused(
        IllegalArgumentException.class, () -> forced.given(SPRINKLER, false), "intervention");
  }

  @Test
  void aPreparedQueryAllocatesNothing() {
    var finite = sprinkler.prepare(exact());
    assertThat(
            allocatedWhenWarm(
                () -> finite.clear().observe(WET, true).run().probability(RAIN, true)))
        .isEqualTo(0);
    var mixed = new ExactTest_DiceSampler().prepare(exact());
    Rng rng = new Rng(1, 0);
    assertThat(allocatedWhenWarm(() -> mixed.observe("reading", rng.uniform()).run().mean("share")))
        .isEqualTo(0);
  }
}
