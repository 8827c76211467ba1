package dev.fermiac;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.internal.density.CompiledDensity;
import dev.fermiac.internal.density.ParameterSpace;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.method.mcmc.start.StartFinder;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;

/** A sampler's log density on the unbounded scale, for tests to differentiate. */
public final class Gradients {
  public final CompiledDensity density;
  public final int dimension;
  public final long circuitSize;

  /** The names of what is evaluated an element at a time. */
  public final List<String> taped;

  public Gradients(Sampler<?> sampler) {
    Readers readers = new Readers(new Terms(sampler.program, sampler.evidence), node -> true);
    Walker walker = new Walker(readers, new ChainStatistics(sampler.evidence), new Rng(1, 0));
    new StartFinder(readers, new Evidence(readers.terms.layout))
        .start(walker.state, walker.blanket, walker.rng, 0);
    int[] sites = sampler.program.nodes().stream().flatMapToInt(readers::sites).toArray();
    IntPredicate real = term -> readers.terms.node(term).kind() == Kind.REAL;
    int[] discrete = Arrays.stream(sites).filter(real.negate()).toArray();
    ParameterSpace space =
        new ParameterSpace(
            walker.state,
            walker.blanket,
            new Domains(readers, walker.state),
            Arrays.stream(sites).filter(real).toArray(),
            discrete,
            discrete);
    circuitSize = space.circuitSize();
    taped = space.taped().mapToObj(term -> readers.terms.node(term).name()).distinct().toList();
    density = new CompiledDensity(space, walker.state);
    dimension = space.dimension();
  }

  /**
   * Holds the gradient against central differences and the tape's, and the map to the variables
   * against its inverse.
   */
  public void assertRight(String what, int points) {
    Random random = new Random(1);
    double[] gradient = new double[dimension];
    double[] back = new double[dimension];
    for (int point = 0; point < points; point++) {
      double[] at = random.doubles(dimension, -1, 1).toArray();
      double value = density.evaluate(at, gradient);
      assertWithMessage("%s: %s", what, density.taped().failure()).that(value).isFinite();
      double[] onTape = new double[dimension];
      assertWithMessage(what)
          .that(density.taped().evaluate(at, onTape))
          .isWithin(1e-11 * (1 + Math.abs(value)))
          .of(value);
      density.taped().read(back);
      for (int k = 0; k < dimension; k++) {
        assertWithMessage(what).that(back[k]).isWithin(1e-9).of(at[k]);
        assertWithMessage(what)
            .that(onTape[k])
            .isWithin(1e-9 * (1 + Math.abs(gradient[k])) + 1e-11 * Math.abs(value))
            .of(gradient[k]);
        double difference = (moved(at, k, 1e-6) - moved(at, k, -1e-6)) / 2e-6;
        assertWithMessage("%s, coordinate %s", what, k)
            .that(gradient[k])
            .isWithin(1e-6 * (1 + Math.abs(difference)) + 1e-8 * Math.abs(value))
            .of(difference);
      }
    }
    assertWithMessage("%s: referrals to the tape", what).that(density.fallbacks()).isEqualTo(0);
  }

  private double moved(double[] at, int coordinate, double step) {
    double[] position = at.clone();
    position[coordinate] += step;
    return density.evaluate(position, new double[dimension]);
  }
}
