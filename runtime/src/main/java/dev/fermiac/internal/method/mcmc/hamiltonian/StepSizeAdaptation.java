package dev.fermiac.internal.method.mcmc.hamiltonian;

/** A Robbins-Monro search for the step size that gives a mean acceptance. */
final class StepSizeAdaptation {
  private static final double GAIN = 1.2;

  private final double target;
  private double logSize;
  private double logAverage;
  private int count;

  StepSizeAdaptation(double target) {
    this.target = target;
  }

  void restart(double size) {
    logSize = logAverage = Math.log(size);
    count = 0;
  }

  void learn(double acceptance) {
    count++;
    // The higher the target, the less the acceptance changes with the step.
    double miss = Math.max(-2, (acceptance - target) / Math.sqrt(5 * (1 - target)));
    logSize = Math.max(-300, Math.min(10, logSize + GAIN * miss / Math.sqrt(count + 1)));
    logAverage += (logSize - logAverage) * 2 / (count + 1);
  }

  double trial() {
    return Math.exp(logSize);
  }

  double settled() {
    return Math.exp(logAverage);
  }
}
