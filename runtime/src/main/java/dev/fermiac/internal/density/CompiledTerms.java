package dev.fermiac.internal.density;

import dev.fermiac.internal.density.circuit.CircuitCompiler;
import dev.fermiac.internal.density.circuit.Circuits;
import dev.fermiac.internal.exact.plan.ForwardSum;
import java.util.List;

/**
 * The part of a space's density that has a formula, and what is left to the tape.
 *
 * @param whole whether nothing is left. The first inputs are then the coordinates.
 * @param slots those whose values are the other inputs
 * @param sums those whose values' log weights the circuits report
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record CompiledTerms(
    Circuits circuits,
    boolean whole,
    int[] slots,
    List<ForwardSum> sums,
    int[] tapedDensities,
    List<ForwardSum> tapedSums) {
  static CompiledTerms nothing(ParameterSpace space) {
    return new CompiledTerms(
        new CircuitCompiler().finish(), false, new int[0], List.of(), space.densities, space.sums);
  }
}
