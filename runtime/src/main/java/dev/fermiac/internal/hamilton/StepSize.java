package dev.fermiac.internal.hamilton;

/** Nesterov's dual averaging of the log step size, toward a mean acceptance. */
final class StepSize {
  private final double target;
  private double anchor;
  private double shortfall;
  private double logSize;
  private double logAverage;
  private int count;

  StepSize(double target) {
    this.target = target;
  }

  void restart(double size) {
    logSize = logAverage = Math.log(size);
    anchor = logSize + Math.log(2);
    shortfall = 0;
    count = 0;
  }

  void learn(double acceptance) {
    count++;
    shortfall += (target - acceptance - shortfall) / (count + 10);
    logSize = Math.max(-300, Math.min(10, anchor - Math.sqrt(count) / 0.05 * shortfall));
    logAverage += (logSize - logAverage) * Math.pow(count, -0.75);
  }

  double trial() {
    return Math.exp(logSize);
  }

  double settled() {
    return Math.exp(logAverage);
  }
}
