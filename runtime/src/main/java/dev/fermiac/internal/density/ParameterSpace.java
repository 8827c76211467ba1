package dev.fermiac.internal.density;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.exact.plan.ForwardSums;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some continuous variables as one unbounded vector, and the terms that depend on them. All chains
 * share it.
 */
public final class ParameterSpace {

  private static final int MANY_GATES = 2000;

  /** The variables and the derived values between them, in order. */
  final int[] ordered;

  /** For each of those, its first coordinate, or -1 if it is derived. */
  final int[] coordinates;

  /** The other densities and factors, without those of the sums. */
  final int[] densities;

  final List<ForwardSum> sums = new ArrayList<>();
  final CompiledTerms compiled;
  private final boolean usesColumns;

  /** By coordinate, a slot to name it by. */
  private final int[] slots;

  /**
   * Takes the variables in order, the discrete ones that may be summed out, and all that change
   * apart from the first.
   */
  public ParameterSpace(
      State pilot,
      MarkovBlanket blanket,
      Domains domains,
      int[] variables,
      int[] discrete,
      int[] rest) {
    Terms terms = pilot.terms;
    BitSet own = new BitSet();
    Arrays.stream(variables).forEach(own::set);
    blanket.of(IntList.of(variables));
    BitSet derived = bits(blanket.derived);
    BitSet others = bits(blanket.densities);
    IntStream.concat(derived.stream(), others.stream())
        .mapToObj(terms::node)
        .distinct()
        .forEach(node -> requireGradient(node, pilot, own));
    others.andNot(own);

    BitSet reached = (BitSet) others.clone();
    for (ForwardSum sum : ForwardSums.find(pilot.terms, blanket, domains, discrete, own)) {
      if (Arrays.stream(sum.densities()).anyMatch(reached::get)) {
        sums.add(sum);
        Arrays.stream(sum.densities()).forEach(others::clear);
        Arrays.stream(sum.derived()).forEach(derived::clear);
      }
    }
    derived.or(own);
    densities = others.stream().toArray();
    ordered = derived.stream().toArray();
    coordinates = ConditionalCoordinates.number(pilot, ordered);
    slots = new int[coordinates[ordered.length]];
    for (int k = ordered.length - 1, end = slots.length; k >= 0; k--) {
      for (; coordinates[k] >= 0 && end > coordinates[k]; end--) {
        slots[end - 1] = terms.slot(ordered[k]) + end - 1 - coordinates[k];
      }
    }

    BitSet changing = bits(IntList.of(rest));
    Arrays.stream(summed()).forEach(changing::clear);
    blanket.of(IntList.of(changing.stream().toArray()));
    changing.or(bits(blanket.derived));
    changing.or(derived);
    compiled = DensityTracer.compile(this, pilot, changing);
    usesColumns = circuitSize() > MANY_GATES;
  }

  private static BitSet bits(IntList terms) {
    BitSet bits = new BitSet();
    Arrays.stream(terms.toArray()).forEach(bits::set);
    return bits;
  }

  private static void requireGradient(Node node, State pilot, BitSet own) {
    Terms terms = pilot.terms;
    String obstacle = node.support().gradientObstacle();
    if (node.sized()) {
      throw new InferenceException(
          "There is no gradient for " + node.name() + ": " + obstacle + ". Use reversibleJump()");
    }
    boolean fed = node.parents().anyMatch(p -> p.kind() == Kind.REAL && terms.program.random(p));
    int first = own.nextSetBit(terms.first(node));
    boolean custom =
        first >= 0 && first < terms.end(node) && !pilot.distribution(first).hasDerivatives();
    if (obstacle != null && (fed || custom)) {
      throw new InferenceException(
          "There is no gradient for "
              + node.name()
              + ": "
              + obstacle
              + ". Rewrite it, or use gibbs()");
    }
  }

  public int dimension() {
    return slots.length;
  }

  /** Returns the number of values that the circuits compute for a gradient. */
  public long circuitSize() {
    return compiled.circuits().size();
  }

  /** Returns whether enough of the work is on columns for the Vector API to help. */
  public boolean usesColumns() {
    return usesColumns;
  }

  /** Returns the terms that are evaluated one at a time. */
  public IntStream taped() {
    return Stream.concat(
            Stream.of(compiled.whole() ? new int[0] : ordered, compiled.tapedDensities()),
            compiled.tapedSums().stream().map(ForwardSum::densities))
        .flatMapToInt(Arrays::stream);
  }

  public int slot(int coordinate) {
    return slots[coordinate];
  }

  /** Returns the discrete variables that are summed out. */
  public int[] summed() {
    return sums.stream().flatMapToInt(ForwardSum::variables).toArray();
  }
}
