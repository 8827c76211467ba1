package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;

import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import org.junit.jupiter.api.Test;

class TabulatedInputTest {
  @Model
  record Lamp() {
    @Input
    boolean plugged() {
      return true;
    }

    @Variable
    Bool sound() {
      return Bernoulli.of(0.75);
    }

    @Variable
    Bool lit(boolean plugged, boolean sound) {
      return Bernoulli.of(plugged && sound ? 1 : 0);
    }
  }

  @Test
  void aTableHasRowsForEachStateOfAnInput() {
    var lamp = new TabulatedInputTest_LampSampler();
    assertThat(lamp.run(exact()).probability("lit", "true")).isWithin(1e-12).of(0.75);
    assertThat(lamp.given("plugged", "false").run(exact()).probability("lit", "true")).isEqualTo(0);
  }
}
