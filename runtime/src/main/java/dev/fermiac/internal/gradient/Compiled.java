package dev.fermiac.internal.gradient;

import dev.fermiac.internal.circuit.Circuits;
import dev.fermiac.internal.circuit.Compiler;
import java.util.List;

/**
 * The part of a space's density that has a formula, and what is left to the tape.
 *
 * @param whole whether nothing is left. The first inputs are then the coordinates.
 * @param slots those whose values are the other inputs
 * @param sums those whose values' log weights the circuits report
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Compiled(
    Circuits circuits,
    boolean whole,
    int[] slots,
    List<Sum> sums,
    int[] tapedDensities,
    List<Sum> tapedSums) {
  static Compiled nothing(Space space) {
    return new Compiled(
        new Compiler().finish(), false, new int[0], List.of(), space.densities, space.sums);
  }
}
