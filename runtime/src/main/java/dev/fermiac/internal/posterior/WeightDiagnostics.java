package dev.fermiac.internal.posterior;

/** A summary of importance weights. */
public interface WeightDiagnostics {
  /** Returns the shape of the weights' upper tail, or NaN where there is none to fit. */
  double paretoTailIndex();

  /** Returns the logs of the heaviest samples' shares of all the weight, from the largest down. */
  double[] largestLogShares();
}
