package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.sun.management.ThreadMXBean;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Weibull;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The build turns escape analysis off, so an allocation cannot hide behind the JIT. */
class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Takes the best of three rounds, because the first loads classes. */
  private static long bytes(Runnable work) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 200; i++) {
        work.run();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void settingDrawingAndWeighingAllocateNothing(Case c) {
    Law given = c.subject();
    Family family = given.family();
    Law law = new Law();
    Rng rng = new Rng(1, 0);
    PlainBatch batch = PlainBatch.repeating(given, 4);
    double[] x = batch.column();
    double[] out = batch.column();
    Runnable work =
        () -> {
          // Another family in between, so that no cached normalizer is reused.
          law.set(FlatFamily.INSTANCE, 0, 1);
          if (given.plain()) {
            law.set(family, given.a, given.b, given.c);
          } else {
            law.setTo(given);
          }
          Arrays.fill(x, law.draw(rng));
          out[0] = law.logDensity(x[0]);
          if (given.plain()) {
            family.logDensityColumn(batch, x, out);
            family.drawColumn(batch, out);
          }
        };
    assertWithMessage("%s", c).that(bytes(work)).isEqualTo(0);
  }

  @Test
  void truncationWithClosedFormsAllocatesNothing() {
    Rng rng = new Rng(1, 0);
    Law law = new Law();
    for (Real real :
        List.of(
            Normal.of(0, 1),
            HalfNormal.of(1),
            LogNormal.of(0, 1),
            Cauchy.of(0, 1),
            Exponential.ofRate(1),
            Weibull.of(2, 1))) {
      assertWithMessage("%s", real)
          .that(
              bytes(
                  () ->
                      law.begin(TruncatedFamily.OfReal.INSTANCE)
                          .with(5)
                          .with(9)
                          .part(real)
                          .end()
                          .logDensity(law.draw(rng))))
          .isEqualTo(0);
    }
  }

  @Test
  void theMeterSeesAnAllocation() {
    Object[] kept = new Object[1];
    assertThat(bytes(() -> kept[0] = new double[1])).isGreaterThan(0);
  }
}
