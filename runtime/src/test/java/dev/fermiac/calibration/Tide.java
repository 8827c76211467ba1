package dev.fermiac.calibration;

import dev.fermiac.Sampler;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.random.RandomGenerator;

/** A level that a hidden regime pushes up or down, read with noise of an unknown size. */
@Model
record Tide(double memory, double push, double drift) {
  static final Tide LIVELY = new Tide(0.7, 0.5, 0.6);

  @Variable
  Real noise() {
    return LogNormal.of(0, 0.4);
  }

  @Initial("rising")
  Bool firstRising() {
    return Bernoulli.of(0.5);
  }

  @Variable
  Bool rising(@Previous boolean rising) {
    return Bernoulli.of(rising ? 0.8 : 0.2);
  }

  @Initial("level")
  Real firstLevel() {
    return Normal.of(0, 1);
  }

  @Variable
  Real level(@Previous double level, boolean rising) {
    return Normal.of(memory * level + (rising ? push : -push), drift);
  }

  @Variable
  Real reading(double level, double noise) {
    return Normal.of(level, noise);
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Path(double[] levels, double[] readings) {}

  Path simulate(int steps, double noise, RandomGenerator random) {
    Path path = new Path(new double[steps], new double[steps]);
    boolean rising = random.nextBoolean();
    double level = random.nextGaussian();
    for (int t = 0; t < steps; t++) {
      path.levels[t] = level;
      path.readings[t] = random.nextGaussian(level, noise);
      rising ^= random.nextDouble() < 0.2;
      level = random.nextGaussian(memory * level + (rising ? push : -push), drift);
    }
    return path;
  }

  Sampler<Tide> given(double[] readings) {
    return new TideSampler(this).given(TideSampler.READING, readings);
  }
}
