package dev.fermiac.internal.gradient;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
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
public final class Space {

  private static final int MANY_GATES = 2000;

  /** The variables and the derived values between them, in order. */
  final int[] ordered;

  /** For each of those, its first coordinate, or -1 if it is derived. */
  final int[] coordinates;

  /** The other densities and factors, without those of the sums. */
  final int[] densities;

  final List<Sum> sums = new ArrayList<>();
  final Compiled compiled;
  private final boolean usesColumns;

  private final List<Integer> slots = new ArrayList<>();

  /**
   * Takes the variables in order, the discrete ones that may be summed out, and all that change
   * apart from the first.
   */
  public Space(State pilot, Blanket blanket, int[] variables, int[] discrete, int[] rest) {
    Terms terms = pilot.terms;
    BitSet own = new BitSet();
    Arrays.stream(variables).forEach(own::set);
    blanket.of(Ints.of(variables));
    BitSet derived = bits(blanket.derived);
    BitSet others = bits(blanket.densities);
    IntStream.concat(derived.stream(), others.stream())
        .mapToObj(terms::node)
        .distinct()
        .forEach(node -> requireGradient(node, pilot, own));
    others.andNot(own);

    BitSet reached = (BitSet) others.clone();
    for (Sum sum : SumFinder.find(pilot, blanket, discrete, own)) {
      if (Arrays.stream(sum.densities()).anyMatch(reached::get)) {
        sums.add(sum);
        Arrays.stream(sum.densities()).forEach(others::clear);
        Arrays.stream(sum.derived()).forEach(derived::clear);
      }
    }
    derived.or(own);
    densities = others.stream().toArray();
    ordered = derived.stream().toArray();
    coordinates = new int[ordered.length];
    for (int k = 0; k < ordered.length; k++) {
      int term = ordered[k];
      coordinates[k] = own.get(term) ? slots.size() : -1;
      int size = own.get(term) ? Transforms.dimension(pilot, term) : 0;
      IntStream.range(terms.slot(term), terms.slot(term) + size).forEach(slots::add);
    }

    BitSet changing = bits(Ints.of(rest));
    Arrays.stream(summed()).forEach(changing::clear);
    blanket.of(Ints.of(changing.stream().toArray()));
    changing.or(bits(blanket.derived));
    changing.or(derived);
    compiled = Tracing.compile(this, pilot, changing);
    usesColumns = circuitSize() > MANY_GATES;
  }

  private static BitSet bits(Ints terms) {
    BitSet bits = new BitSet();
    Arrays.stream(terms.toArray()).forEach(bits::set);
    return bits;
  }

  private static void requireGradient(Node node, State pilot, BitSet own) {
    Terms terms = pilot.terms;
    String obstacle = node.gradientObstacle();
    if (node.sized()) {
      throw new InferenceException(
          "There is no gradient for " + node.name() + ": " + obstacle + ". Use reversibleJump()");
    }
    boolean fed = node.parents().anyMatch(p -> p.kind() == Kind.REAL && terms.program.random(p));
    int first = own.nextSetBit(terms.first(node));
    boolean custom =
        first >= 0 && first < terms.end(node) && !pilot.distribution(first).family().hasSlopes();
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
    return slots.size();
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
            compiled.tapedSums().stream().map(Sum::densities))
        .flatMapToInt(Arrays::stream);
  }

  public int slot(int coordinate) {
    return slots.get(coordinate);
  }

  /** Returns the discrete variables that are summed out. */
  public int[] summed() {
    return sums.stream().flatMapToInt(Sum::variables).toArray();
  }
}
