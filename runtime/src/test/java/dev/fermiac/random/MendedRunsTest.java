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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The smallest form of each fault that random models have found in the runtime. */
class MendedRunsTest {
  @TempDir Path folder;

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
