package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;

import dev.fermiac.ChainMethod;
import dev.fermiac.Estimate;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import java.util.List;
import org.junit.jupiter.api.Test;

class GapsTest {
  /** A count with no upper bound, of which only every fifth value is possible. */
  @Model
  record Crates() {
    @Variable
    Int count() {
      return Poisson.of(12);
    }

    @LogDensity
    double whole(int count) {
      return count % 5 == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  @Test
  void chainsFromOneStartCrossTheGapsOfAnUnboundedInteger() {
    double total = 0;
    double sum = 0;
    for (int count = 0; count <= 100; count += 5) {
      double mass = Math.exp(Poisson.of(12).logDensity(count));
      total += mass;
      sum += mass * count;
    }
    for (ChainMethod<?> method : List.<ChainMethod<?>>of(gibbs(), slice(), metropolis())) {
      Estimate mean =
          new GapsTest_CratesSampler()
              .run(method.start("count", "10").draws(20_000).seed(1))
              .estimate("count");
      assertThat(mean.warnings()).isEmpty();
      assertThat(mean.standardError()).isLessThan(0.15);
      assertThat(mean.value()).isWithin(4 * mean.standardError()).of(sum / total);
    }
  }
}
