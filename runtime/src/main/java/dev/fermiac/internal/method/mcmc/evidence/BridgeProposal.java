package dev.fermiac.internal.method.mcmc.evidence;

import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.eval.state.Atoms;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.method.mcmc.update.FiniteBlockUpdate;
import dev.fermiac.internal.method.mcmc.update.Marginalizer;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The proposal of bridge sampling: a normalized density fitted to some draws, and its ratio to the
 * model's. Finite variables are summed out where that is affordable. Plates whose size varies are
 * held at the sizes that were seen most.
 */
final class BridgeProposal {
  private static final double AFFORDABLE = 1e6;
  private static final long TABLE_LIMIT = 1 << 23;

  /** Roughly, the work of one ratio. */
  final double cost;

  private final Walker walker;
  private final Draws draws;
  private final double[] values;
  private final int[] sizes;
  private final List<Double> usualSizes;
  private final FixedCoordinates coordinates;

  /** The slots of integers, which are spread over the unit above them and then taken as real. */
  private final int[] integers;

  /** The terms of vectors of counts, and their sums, from which the last count of each follows. */
  private final int[] counts;

  private final double[] sums;
  private final int[] finite;
  private final Law[] marginals;
  private final FittedNormal normal;
  private final double[] point;

  BridgeProposal(Terms terms, Draws draws, int[] fitting, Rng rng) {
    this.draws = draws;
    Readers readers = new Readers(terms, Node::mayBeAbsent);
    walker = new Walker(readers, new ChainStatistics(terms.evidence), rng);
    values = walker.state.values.clone();
    int[] sites = terms.program.nodes().stream().flatMapToInt(readers::sites).toArray();
    IntPredicate sizing = term -> terms.node(term).sizesPlates();
    sizes = Arrays.stream(sites).filter(sizing).map(terms::slot).toArray();
    Map<List<Double>, List<Integer>> bySizes =
        Arrays.stream(fitting)
            .boxed()
            .collect(Collectors.groupingBy(this::sizesOf, LinkedHashMap::new, Collectors.toList()));
    List<Integer> usual =
        bySizes.values().stream().max(Comparator.comparingInt(List::size)).orElseThrow();
    usualSizes = sizesOf(usual.get(0));
    walker.state.load(draws.read(usual.get(0), values));
    int[] present =
        Arrays.stream(sites).filter(sizing.negate()).filter(walker.state::exists).toArray();
    Atoms.refuse(
        walker.state,
        present,
        "the evidence of these chains",
        "Use tempering() or likelihoodWeighting()");
    coordinates =
        new FixedCoordinates(
            walker.state,
            Arrays.stream(present).filter(term -> terms.node(term).kind() == Kind.REAL).toArray());
    FiniteGroup summed = summable(readers, present, fitting);
    cost = 10.0 * terms.count() + (summed == null ? 0 : summed.cost());
    if (summed != null) {
      walker.sumOut(new Marginalizer(walker, List.of(new FiniteBlockUpdate(walker, summed))));
    }
    int[] rest =
        Arrays.stream(present)
            .filter(term -> summed == null || Arrays.binarySearch(summed.variables(), term) < 0)
            .flatMap(
                term ->
                    IntStream.range(
                        terms.slot(term),
                        terms.slot(term)
                            + terms.size(term)
                            - (terms.node(term).valueRank() > 0 ? 1 : 0)))
            .toArray();
    counts =
        Arrays.stream(present)
            .filter(term -> terms.node(term).kind() == Kind.INT && terms.node(term).valueRank() > 0)
            .toArray();
    sums = Arrays.stream(counts).mapToDouble(term -> sum(values, term)).toArray();
    integers =
        Arrays.stream(rest).filter(slot -> terms.layout.owner(slot).kind() == Kind.INT).toArray();
    finite = Arrays.stream(rest).filter(slot -> terms.layout.owner(slot).kind().finite()).toArray();
    marginals = Arrays.stream(finite).mapToObj(slot -> marginal(slot, usual)).toArray(Law[]::new);
    point = new double[coordinates.dimension() + integers.length];
    normal = new FittedNormal(points(usual), point.length);
  }

  private List<double[]> points(List<Integer> chosen) {
    List<double[]> points = new ArrayList<>();
    for (int draw : chosen) {
      if (locate(draw)) {
        points.add(point.clone());
      }
    }
    return points;
  }

  private double sum(double[] bySlot, int term) {
    double sum = 0;
    for (int k = 0; k < walker.terms.size(term); k++) {
      sum += bySlot[walker.terms.slot(term) + k];
    }
    return sum;
  }

  private List<Double> sizesOf(int draw) {
    return Arrays.stream(sizes).mapToObj(slot -> draws.get(slot, draw)).toList();
  }

  private @Nullable FiniteGroup summable(Readers readers, int[] present, int[] fitting) {
    Terms terms = readers.terms;
    if (Arrays.stream(present).allMatch(term -> terms.node(term).kind() == Kind.REAL)) {
      return null;
    }
    Domains domains = new Domains(readers, walker.state);
    // A range that follows a real parent may be wider in other draws.
    int[] listed =
        Arrays.stream(present)
            .filter(term -> domains.count(term) > 0)
            .filter(
                term ->
                    Arrays.stream(fitting)
                        .mapToDouble(draw -> draws.get(terms.slot(term), draw))
                        .allMatch(value -> domains.of(term).state(value) >= 0))
            .toArray();
    FiniteGroup group =
        listed.length == 0
            ? null
            : FiniteGroup.of(
                listed, domains, walker.blanket, new LatentParents(terms), TABLE_LIMIT);
    return group != null && group.cost() <= AFFORDABLE ? group : null;
  }

  private Law marginal(int slot, List<Integer> chosen) {
    double[] shares = new double[walker.terms.layout.owner(slot).states().size()];
    chosen.forEach(draw -> shares[(int) draws.get(slot, draw)] += 1.0 / chosen.size());
    return new Law().begin(CategoricalFamily.INSTANCE).with(shares).end();
  }

  /** Returns whether nothing is left that is not summed exactly. */
  boolean exact() {
    return point.length + finite.length + sizes.length == 0;
  }

  private boolean locate(int draw) {
    boolean inside = coordinates.read(draws.read(draw, values), point);
    for (int k = 0; k < integers.length; k++) {
      point[coordinates.dimension() + k] = values[integers[k]] + walker.rng.uniform();
    }
    for (int k = 0; k < counts.length; k++) {
      inside &= sum(values, counts[k]) == sums[k];
    }
    return inside && sizesOf(draw).equals(usualSizes);
  }

  /** Returns the log of the model's density over this one's, at one of the chains' draws. */
  double logRatioAt(int draw) {
    if (!locate(draw)) {
      return Double.POSITIVE_INFINITY;
    }
    walker.state.load(values);
    return logRatio(coordinates.logJacobian(point));
  }

  /** Returns that ratio at a new draw from this density. */
  double logRatioAtOwnDraw() {
    State state = walker.state;
    normal.draw(walker.rng, point);
    for (int k = 0; k < sizes.length; k++) {
      state.set(sizes[k], usualSizes.get(k));
    }
    for (int k = 0; k < finite.length; k++) {
      state.set(finite[k], marginals[k].draw(walker.rng));
    }
    for (int k = 0; k < integers.length; k++) {
      state.set(integers[k], (int) Math.floor(point[coordinates.dimension() + k]));
    }
    for (int k = 0; k < counts.length; k++) {
      int last = walker.terms.slot(counts[k]) + walker.terms.size(counts[k]) - 1;
      state.set(last, state.values[last] + sums[k] - sum(state.values, counts[k]));
    }
    double logJacobian = coordinates.place(state, point);
    return logJacobian == Double.NEGATIVE_INFINITY ? logJacobian : logRatio(logJacobian);
  }

  private double logRatio(double logJacobian) {
    double own = normal.logDensity(point);
    for (int k = 0; k < finite.length; k++) {
      own += marginals[k].logDensity(walker.state.values[finite[k]]);
    }
    double ratio = walker.wholeLogDensity() + logJacobian - own;
    return Double.isNaN(ratio) ? Double.NEGATIVE_INFINITY : ratio;
  }
}
