package dev.fermiac.internal.posterior;

/** A summary of parallel tempering. */
public interface LadderDiagnostics {
  /** Returns the round trips of all ladders. */
  long roundTrips();

  /** Returns the length of the longest ladder. */
  int rungs();
}
