package dev.fermiac.internal.density.circuit;

/** Some gates that are computed together. */
interface GateGroup {
  /** Computes the values, and returns what they add to the total beyond the circuit's own list. */
  double forward(Workspace room);

  /** Passes the adjoints on to the operands. */
  void backward(Workspace room);
}
