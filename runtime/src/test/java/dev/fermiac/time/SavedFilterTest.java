package dev.fermiac.time;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.particleFilter;

import dev.fermiac.Filter;
import dev.fermiac.Methods;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Resampling;
import dev.fermiac.Sampler;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Level;
import dev.fermiac.models.LevelSampler;
import dev.fermiac.models.Switching;
import dev.fermiac.models.SwitchingSampler;
import dev.fermiac.testing.Checks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class SavedFilterTest {
  private static final ParticleFiltering METHOD = particleFilter().particles(40);
  private static final Sampler<Level> RIVER = new LevelSampler(Level.nile());

  private static byte[] saved(Filter<?> filter) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    filter.save(out);
    return out.toByteArray();
  }

  private static byte[] river() throws IOException {
    Filter<Level> filter = RIVER.filter(METHOD.seed(1));
    filter.observe(LevelSampler.FLOW, 1100).step();
    return saved(filter);
  }

  static Stream<Arguments> filters() {
    var method = particleFilter().particles(700);
    return Stream.of(
        Arguments.of(new SwitchingSampler(), method, "y"),
        Arguments.of(
            new SwitchingSampler(), method.collapse().resampling(Resampling.RESIDUAL), "y"),
        Arguments.of(new Models_PlantSampler(), method.collapse("wear"), "heat"),
        Arguments.of(new Models_CartSampler(), method.collapse(), "reading[1]"),
        Arguments.of(new Models_BoxSampler(), method.resampleBelow(0.2), "y"));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void goesOnBitForBitFromAnyStep(Sampler<?> sampler, ParticleFiltering method, String observed)
      throws IOException {
    Filter<?> steady = sampler.filter(method.seed(1));
    Filter<?> restarted = sampler.filter(method.seed(1));
    for (int t = 0; t < 30; t++) {
      restarted = sampler.filter(method).restore(new ByteArrayInputStream(saved(restarted)));
      if (t > 0) {
        assertThat(restarted.posterior().toString()).isEqualTo(steady.posterior().toString());
      }
      assertThat(restarted.observe(observed, Math.sin(t) / 2).step().estimateLogEvidence())
          .isEqualTo(steady.observe(observed, Math.sin(t) / 2).step().estimateLogEvidence());
    }
    assertThat(saved(restarted)).isEqualTo(saved(steady));
  }

  @Test
  void everyDamageIsRefusedAndChangesNothing() throws IOException {
    byte[] good = river();
    Filter<Level> filter = RIVER.filter(METHOD).restore(new ByteArrayInputStream(good));
    for (int at = 0; at < good.length; at++) {
      byte[] flipped = good.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      byte[] cut = Arrays.copyOf(good, at);
      Checks.assertRefused(
          IOException.class,
          () -> filter.restore(new ByteArrayInputStream(flipped)),
          "saved filter");
      Checks.assertRefused(
          IOException.class, () -> filter.restore(new ByteArrayInputStream(cut)), "saved filter");
    }
    assertThat(saved(filter)).isEqualTo(good);
  }

  @Test
  void anotherModelOrOtherOptionsAreRefused() throws IOException {
    byte[] good = river();
    Checks.assertRefused(
        IOException.class,
        () -> new SwitchingSampler().filter(METHOD).restore(new ByteArrayInputStream(good)),
        "of the model Level, not Switching");
    Checks.assertRefused(
        IOException.class,
        () ->
            new LevelSampler(new Level(1, 2))
                .filter(METHOD)
                .restore(new ByteArrayInputStream(good)),
        "other data");
    Checks.assertRefused(
        IOException.class,
        () -> RIVER.filter(METHOD.particles(41)).restore(new ByteArrayInputStream(good)),
        "has 40 particles");
    Filter<Models.Cart> cart = new Models_CartSampler().given("bias", 1).filter(METHOD);
    cart.step();
    Checks.assertRefused(
        IOException.class,
        () ->
            new Models_CartSampler().filter(METHOD).restore(new ByteArrayInputStream(saved(cart))),
        "exists only once");
  }

  /** These files stand for those of users, and must never be written again. */
  @ParameterizedTest
  @ValueSource(strings = {"x", "regime"})
  void version1StillOpens(String collapsed) throws IOException {
    Filter<Switching> filter = new SwitchingSampler().filter(METHOD.collapse(collapsed));
    try (InputStream in =
        SavedFilterTest.class.getResourceAsStream("switching-" + collapsed + ".v1")) {
      filter.restore(in);
    }
    assertThat(filter.steps()).isEqualTo(3);
    assertThat(filter.posterior().mean("x"))
        .isWithin(1e-9)
        .of(collapsed.equals("x") ? 2.3765020200 : 2.2908325272);
    assertThat(filter.posterior().logEvidence())
        .isWithin(1e-9)
        .of(collapsed.equals("x") ? -4.0539927926 : -4.3457605797);
    assertThat(filter.observe("y", 2).step().mean("x")).isWithin(0.5).of(2);
  }

  @Test
  void anObservationWouldNotBeSaved() {
    Checks.assertRefused(
        IllegalStateException.class,
        () -> saved(RIVER.filter(METHOD).observe("flow", 1)),
        "step() or clear()");
  }

  @Test
  void aFileIsReplacedWhole(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("state"), "old");
    RIVER.filter(METHOD).restore(new ByteArrayInputStream(river())).save(file);
    assertThat(RIVER.filter(METHOD).restore(file).steps()).isEqualTo(1);
    assertThat(folder.toFile().list()).asList().containsExactly("state");
  }

  @Model
  record Projected() {
    @Plate
    int k() {
      return 2;
    }

    @Initial("x")
    Real start(int k) {
      return Normal.of(0, 1);
    }

    @Variable
    Real x(int k, @Previous double x) {
      return Normal.of(x, 1);
    }

    @Variable
    Real y(double[] x) {
      return Normal.of(total(x), 1);
    }

    static double total(double[] x) {
      double sum = 0;
      for (int k = 0; k < x.length; k++) {
        sum += x[k];
      }
      return sum;
    }
  }

  /** The release that wrote this file could not see that the helper is linear. */
  @Test
  void aSavedFilterKeepsWhatItCollapsed() throws IOException {
    Filter<Projected> filter =
        new SavedFilterTest_ProjectedSampler()
            .filter(Methods.particleFilter().particles(100).collapse());
    assertThat(filter.collapsed()).containsExactly("x");
    filter.observe("y", 1).step();
    byte[] exact = saved(filter);
    try (InputStream in = SavedFilterTest.class.getResourceAsStream("projected.v1")) {
      filter.restore(in);
    }
    assertThat(filter.collapsed()).isEmpty();
    assertThat(filter.observe("y", 1.5).step().logEvidence()).isWithin(1e-9).of(-5.090150557644325);
    filter.restore(new ByteArrayInputStream(exact));
    assertThat(filter.collapsed()).containsExactly("x");
    assertThat(filter.observe("y", 1.5).step().estimate("x[0]").standardError()).isEqualTo(0);
  }
}
