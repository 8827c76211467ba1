package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;

import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.UniformInt;
import org.junit.jupiter.api.Test;

class ManyDerivedTest {
  @Model
  record Flood() {
    @Plate
    int house() {
      return 40;
    }

    @Variable
    Int level() {
      return UniformInt.of(0, 3);
    }

    @Derived
    boolean wet(int house, int level) {
      return house < 10 * level;
    }

    @Variable
    Bool call(boolean[] wet) {
      double count = 0;
      for (boolean each : wet) {
        count += each ? 1 : 0;
      }
      return Bernoulli.of(count / 40);
    }
  }

  @Test
  void aTableIsOverTheFewVariablesBehindThem() {
    var called = new ManyDerivedTest_FloodSampler().given("call", "true").run(exact());
    assertThat(called.probability("level", "3")).isWithin(1e-12).of(0.5);
    assertThat(called.probability("wet[15]", "true")).isWithin(1e-12).of(5.0 / 6);
  }
}
