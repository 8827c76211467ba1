package dev.fermiac.benchmarks;

import dev.fermiac.models.Volatility;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A bootstrap filter for stochastic volatility as one would first write it, with systematic
 * resampling.
 */
final class ObjectFilter {
  private static final class Particle {
    double x;
    double logWeight;
    double weight;

    Particle(double x) {
      this.x = x;
    }
  }

  private final Volatility model;
  private final double resampleBelow;
  private final Random random = new Random(1);
  private Particle[] particles;

  ObjectFilter(Volatility model, int size, double resampleBelow) {
    this.model = model;
    this.resampleBelow = resampleBelow;
    double sd = model.sigma() / Math.sqrt(1 - model.rho() * model.rho());
    particles =
        Stream.generate(() -> new Particle(model.mu() + sd * random.nextGaussian()))
            .limit(size)
            .toArray(Particle[]::new);
  }

  /** Returns the filtered mean. */
  double step(double y) {
    double largest = Double.NEGATIVE_INFINITY;
    for (Particle particle : particles) {
      particle.x =
          model.mu()
              + model.rho() * (particle.x - model.mu())
              + model.sigma() * random.nextGaussian();
      particle.logWeight -= (particle.x + y * y * Math.exp(-particle.x)) / 2;
      largest = Math.max(largest, particle.logWeight);
    }
    double total = 0;
    double squares = 0;
    double sum = 0;
    for (Particle particle : particles) {
      particle.weight = Math.exp(particle.logWeight - largest);
      total += particle.weight;
      squares += particle.weight * particle.weight;
      sum += particle.weight * particle.x;
    }
    if (total * total / squares < resampleBelow * particles.length) {
      resample(total / particles.length);
    }
    return sum / total;
  }

  private void resample(double gap) {
    Particle[] next = new Particle[particles.length];
    double left = gap * random.nextDouble();
    for (int k = 0, from = 0; k < next.length; k++, left += gap) {
      while (left > particles[from].weight && from < next.length - 1) {
        left -= particles[from++].weight;
      }
      next[k] = new Particle(particles[from].x);
    }
    particles = next;
  }
}
