package dev.fermiac.random;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;

import dev.fermiac.Filter;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The smallest form of each fault that random models have found in the runtime. */
class MendedRunsTest {
  @TempDir Path folder;

  @Test
  void aFilterChecksTheRoundingOfWhatReadsAPreviousState() throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
            @Initial("on") Bool first() { return Bernoulli.of(0.5); }
            @Variable Bool on(@Previous boolean on) {
              return Bernoulli.of(0.9 * Functions.logistic(on ? 1 : -1));
            }
            @LogDensity double rounds(@Previous boolean on) {
              return Math.log(1 - 0.5 * Functions.logistic(on ? 1 : -1));
            }
            """);
    Filter<?> filter = sampler.filter(particleFilter().seed(1));
    filter.step();
    filter.step();
    assertThat(filter.posterior().logEvidence()).isWithin(0.02).of(Math.log(0.75));
  }

  @Test
  @Tag("slow")
  void particleMcmcMovesAChoiceThatIsReadAsAnArray() throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
            enum Gear { LOW, MIDDLE, HIGH }
            @Plate int car() { return 2; }
            @Variable Choice<Gear> gear(int car) { return Categorical.of(Gear.class, 0.2, 0.3, 0.5); }
            @Variable Bool fast(Gear[] gear, @Step int t) {
              return Bernoulli.of(gear[0] == Gear.HIGH ? 0.8 : 0.2);
            }
            """);
    Posterior<?> run = sampler.steps(2).given("fast[0]", "true").run(particleMcmc().seed(1));
    assertThat(run.probability("gear[0]", "HIGH")).isWithin(0.08).of(0.8);
  }

  @Test
  void aCollapsedFilterCountsAFlatVariableThatNothingReads() throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
            @Variable Bool wide(@Step int t) { return Bernoulli.of(0.5); }
            @Variable Real x(boolean wide) { return Flat.between(0, wide ? 3 : 1); }
            """);
    Filter<?> filter = sampler.filter(particleFilter().collapse().seed(1));
    filter.step();
    filter.step();
    assertThat(filter.posterior().logEvidence()).isWithin(1e-12).of(Math.log(4));
    assertThat(filter.posterior().probability("wide", "true")).isWithin(1e-12).of(0.75);
  }

  @Test
  void aCollapsedSmootherCountsAFlatVariableThatNothingReads() throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
            @Initial("level") Real start() { return Normal.of(0, 1); }
            @Variable Real level(@Previous double level) { return Normal.of(level, 1); }
            @Variable Bool wide(@Step int t) { return Bernoulli.of(0.5); }
            @Initial("x") Real first() { return Flat.between(0, 1); }
            @Variable Real x(@Previous boolean wide) { return Flat.between(0, wide ? 3 : 1); }
            """);
    Posterior<?> run = sampler.steps(2).run(particleSmoother().collapse().seed(1));
    assertThat(run.logEvidence()).isWithin(0.03).of(Math.log(2));
    assertThat(run.probability("wide[0]", "true")).isWithin(0.03).of(0.75);
  }

  @Test
  void aFilterLeavesOutOfItsTableWhatWouldNotFitBesideThePreviousValues() throws IOException {
    Sampler<?> sampler =
        switches(
            "@Previous boolean[] on",
            "java.util.stream.IntStream.range(0, 9).filter(j -> on[j]).count() > 4");
    Filter<?> filter = sampler.filter(particleFilter().collapse().seed(1));
    filter.step();
    assertThat(filter.step().probability("on[3]", "true")).isWithin(0.03).of(0.5);
    assertThat(filter.collapsed()).isEmpty();
  }

  @Test
  void aFilterTablesAsManyValuesWhereEachPreviousOneIsSoonDone() throws IOException {
    Sampler<?> sampler = switches("@Previous boolean on", "on");
    Filter<?> filter = sampler.filter(particleFilter().collapse().seed(1));
    filter.step();
    assertThat(filter.step().probability("on[3]", "true")).isWithin(1e-12).of(0.5);
    assertThat(filter.collapsed()).containsExactly("on");
  }

  @Test
  @Tag("slow")
  void aFilterGivesManyParticlesASmallerTableThanOne() throws IOException {
    String chain =
        """
        @Initial("at") Int first() { return Categorical.of(even()); }
        @Variable Int at(@Previous int at) { return Categorical.of(even()); }
        double[] even() { double[] p = new double[100]; java.util.Arrays.fill(p, 0.01); return p; }
        """;
    String sampled = "@Variable Real rate() { return Exponential.ofRate(1); }";
    var method = particleFilter().collapse().seed(1);
    assertThat(Project.model(folder.resolve("alone"), chain).filter(method).collapsed())
        .containsExactly("at");
    assertThat(Project.model(folder.resolve("beside"), chain + sampled).filter(method).collapsed())
        .isEmpty();
  }

  private Sampler<?> switches(String parameter, String condition) throws IOException {
    return Project.model(
        folder,
        """
        @Plate int k() { return 9; }
        @Initial("on") Bool first(int k) { return Bernoulli.of(0.5); }
        @Variable Bool on(int k, PARAMETER) { return Bernoulli.of(CONDITION ? 0.8 : 0.2); }
        """
            .replace("PARAMETER", parameter)
            .replace("CONDITION", condition));
  }

  @Test
  void aProposalMayReadWhatNoDensityReads() throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
            @Variable Real a() { return Normal.of(1, 1); }
            @Derived double half(double a) { return a / 2; }
            @Variable Real x() { return Normal.of(1, 1); }
            @Proposal("x") Real near(double half) { return Normal.of(half, 2); }
            """);
    assertThat(sampler.run(metropolis().seed(1)).mean("x")).isWithin(0.15).of(1);
    assertThat(sampler.run(gibbs().update("x", Update.proposal()).seed(1)).mean("x"))
        .isWithin(0.15)
        .of(1);
  }
}
