package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.testing.Checks;
import org.junit.jupiter.api.Test;

class MarkovChainTest {
  private static void assertClose(double[] got, double... expected) {
    assertThat(got).usingTolerance(1e-12).containsExactly(expected).inOrder();
  }

  @Test
  void aRegularChainForgetsItsStart() {
    var chain = MarkovChain.of(new double[][] {{.25, 0, .75}, {0, .7, .3}, {.5, .5, 0}});
    assertClose(chain.stationary(), .2, .5, .3);
    assertClose(chain.distributionAfter(new double[] {1, 0, 0}, 2), .4375, .375, .1875);
    assertClose(chain.distributionAfter(new double[] {1, 0, 0}, Long.MAX_VALUE), .2, .5, .3);
    assertThat(chain.isRegular()).isTrue();
  }

  @Test
  void aCycleIsIrreducibleButNotRegular() {
    var cycle = MarkovChain.of(new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
    assertThat(cycle.period()).isEqualTo(3);
    assertThat(cycle.isIrreducible() && !cycle.isRegular()).isTrue();
    assertClose(cycle.distributionAfter(new double[] {1, 0, 0}, 3_000_002), 0, 0, 1);
    assertClose(cycle.stationary(), 1 / 3.0, 1 / 3.0, 1 / 3.0);
  }

  @Test
  void reducibleChainsAndBadRows() {
    var absorbing = MarkovChain.of(new double[][] {{.5, .5}, {0, 1}});
    assertThat(absorbing.isIrreducible()).isFalse();
    assertClose(absorbing.stationary(), 0, 1);
    assertThrows(IllegalStateException.class, absorbing::period);
    assertThrows(
        IllegalStateException.class, MarkovChain.of(new double[][] {{1, 0}, {0, 1}})::stationary);
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> MarkovChain.of(new double[][] {{1, 0}, {.5, .4}}),
        "Row 1",
        "0.9");
  }
}
