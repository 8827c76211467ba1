package dev.fermiac.internal.gradient;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.state.Upstream;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some continuous variables as one unbounded vector, and the terms that depend on them. All chains
 * share it.
 */
public final class Space {
  public static final int MOST_SUMMED_VALUES = 256;
  private static final int MANY_GATES = 2000;

  /** A discrete variable that is summed out, with the terms that depend on it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Sum(int variable, int least, int count, int[] derived, int[] densities) {}

  /** The variables and the derived values between them, in order. */
  final int[] ordered;

  /** For each of those, its first coordinate, or -1 if it is derived. */
  final int[] coordinates;

  /** The other densities and factors, without those of the sums. */
  final int[] densities;

  final List<Sum> sums = new ArrayList<>();
  final Compiled compiled;
  private final boolean usesColumns;
  private final BitSet increasing = new BitSet();
  private final List<Integer> slots = new ArrayList<>();

  /**
   * Takes the variables in order, the discrete ones that may be summed out if they are local, and
   * all that change apart from the first.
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
    Upstream upstream = new Upstream(terms).withoutNarrowable();
    BitSet reached = (BitSet) others.clone();
    for (int variable : discrete) {
      Sum sum = local(variable, pilot, blanket, upstream, own);
      if (sum != null && Arrays.stream(sum.densities).anyMatch(reached::get)) {
        sums.add(sum);
        Arrays.stream(sum.densities).forEach(others::clear);
        Arrays.stream(sum.derived).forEach(derived::clear);
      }
    }
    derived.or(own);
    densities = others.stream().toArray();
    ordered = derived.stream().toArray();
    coordinates = new int[ordered.length];
    for (int k = 0; k < ordered.length; k++) {
      int term = ordered[k];
      coordinates[k] = own.get(term) ? slots.size() : -1;
      int size =
          !own.get(term)
              ? 0
              : terms.size(term)
                  - (pilot.distribution(term).family() == DirichletFamily.INSTANCE ? 1 : 0);
      IntStream.range(terms.slot(term), terms.slot(term) + size).forEach(slots::add);
    }
    terms.program.nodes().stream()
        .filter(Node::orders)
        .forEach(order -> increasing.set(order.argument(0).parent().id()));
    BitSet changing = bits(Ints.of(rest));
    sums.forEach(sum -> changing.clear(sum.variable));
    blanket.of(Ints.of(changing.stream().toArray()));
    changing.or(bits(blanket.derived));
    changing.or(derived);
    compiled = Tracing.compile(this, pilot, changing);
    usesColumns = circuitSize() > MANY_GATES;
  }

  boolean increases(Node node) {
    return increasing.get(node.id());
  }

  private static BitSet bits(Ints terms) {
    BitSet bits = new BitSet();
    Arrays.stream(terms.toArray()).forEach(bits::set);
    return bits;
  }

  private static void requireGradient(Node node, State pilot, BitSet own) {
    Terms terms = pilot.terms;
    String obstacle = node.gradientObstacle();
    boolean fed =
        IntStream.range(0, node.argumentCount())
            .mapToObj(k -> node.argument(k).parent())
            .anyMatch(p -> p.kind() == Kind.REAL && terms.program.random(p));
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

  /**
   * Returns null unless a variable has few values, and shares its terms with no other discrete one.
   */
  private static @Nullable Sum local(
      int variable, State pilot, Blanket blanket, Upstream upstream, BitSet continuous) {
    Terms terms = pilot.terms;
    Law law = pilot.distribution(variable);
    double count = law.upper() - law.lower() + 1;
    int least = (int) law.lower();
    blanket.of(variable);
    int[] densities = blanket.densities.toArray();
    for (int term : densities) {
      if (continuous.get(term)
          || Arrays.stream(upstream.of(term).variables.toArray())
              .anyMatch(other -> other != variable && terms.node(other).kind() != Kind.REAL)) {
        return null;
      }
    }
    // An integer's range must not move with the continuous variables.
    boolean steady =
        terms.node(variable).kind().finite()
            || law.family() == CategoricalFamily.INSTANCE
            || upstream.of(variable).variables.size() == 1;
    return steady && count <= MOST_SUMMED_VALUES
        ? new Sum(variable, least, (int) count, blanket.derived.toArray(), densities)
        : null;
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
    return sums.stream().mapToInt(Sum::variable).toArray();
  }
}
