package dev.fermiac.internal.gradient;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.spi.Link;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.BernoulliLogitFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.NormalFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Prepares the observations of a regression, where the processor proved that the mean, logit or log
 * rate is linear in the parents that move, and any sd proportional to a power of one. The slopes
 * come from the tape, so they are exact.
 */
final class Reducer {
  /** A triangle costs the square of its width, which must be less than its rows cost. */
  private static final int COST_OF_A_ROW = 8;

  private final Terms terms;
  private final BitSet moving;
  private final Node node;
  private final State state;
  private final Recorder recorder;
  private final Dependencies dependencies;
  private final Map<Integer, Squares> byScale = new LinkedHashMap<>();

  /** By the slot of the scale, or -1, and then those of the mean. */
  private final Map<List<Integer>, Triangle> triangles = new HashMap<>();

  /** By the slots, the block that is being filled. */
  private final Map<List<Integer>, Predictors> blocks = new HashMap<>();

  private final List<Reduced> reduced = new ArrayList<>();
  private long saved;

  private Reducer(State pilot, BitSet moving, Node node) {
    this.moving = moving;
    this.node = node;
    terms = pilot.terms;
    state = new State(terms);
    for (int slot = 0; slot < state.values.length; slot++) {
      state.set(slot, pilot.values[slot]);
    }
    recorder = new Recorder(state);
    dependencies = new Dependencies(terms.layout, terms.program.kernel());
  }

  /**
   * Takes the terms that move, and some of a node's. Returns nothing unless all of those reduce.
   */
  static List<Reduced> reduce(State pilot, BitSet moving, Node node, int[] rows) {
    if (rows.length < 2 || !node.taped() || !proved(node, pilot.terms, moving)) {
      return List.of();
    }
    Reducer reducer = new Reducer(pilot, moving, node);
    try {
      return Arrays.stream(rows).allMatch(reducer::add) && reducer.saved > 0
          ? reducer.reduced
          : List.of();
    } catch (IllegalArgumentException e) {
      // The sd may need a negative parent. The observations are then evaluated one by one.
      return List.of();
    }
  }

  private static boolean proved(Node node, Terms terms, BitSet moving) {
    Predicate<Node> moves = each -> !moving.get(terms.first(each), terms.end(each)).isEmpty();
    return IntStream.range(0, node.argumentCount())
        .mapToObj(k -> node.argument(k).parent())
        .filter(moves)
        .map(node::parentProof)
        .allMatch(proof -> proof != null && proof.affecting().stream().noneMatch(moves));
  }

  private boolean inMean(int slot) {
    return requireNonNull(node.parentProof(terms.layout.owner(slot))).link() == Link.MEAN;
  }

  private boolean add(int term) {
    int[] read =
        Arrays.stream(dependencies.of(node, terms.element(term)))
            .filter(slot -> moving.get(terms.ofSlot(slot)))
            .toArray();
    int[] slots = Arrays.stream(read).filter(this::inMean).toArray();
    int[] scales = Arrays.stream(read).filter(slot -> !inMean(slot)).toArray();
    if (scales.length > 1 || (long) slots.length * slots.length > 1 << 20) {
      return false;
    }
    Tape tape = recorder.tape;
    tape.clear(slots.length + 1);
    for (int k = 0; k < slots.length; k++) {
      recorder.set(slots[k], 0, k + 1);
    }
    for (int slot : scales) {
      recorder.set(slot, 1, slots.length + 1);
    }
    Law law = recorder.law(term);

    // The mean and the sd share no input, so one pass gives the slopes of both.
    tape.seed(recorder.lawShadow().parameter(0), 1);
    tape.seed(recorder.lawShadow().parameter(1), 1);
    double[] row = new double[slots.length + 1];
    tape.reverse(row);
    int scale = row[slots.length] == 0 ? -1 : scales[0];
    row[slots.length] = law.parameter(0);
    saved += (long) COST_OF_A_ROW * row.length;
    List<Integer> key =
        IntStream.concat(IntStream.of(scale), Arrays.stream(slots)).boxed().toList();
    if (law.family() == NormalFamily.INSTANCE) {
      addNormal(term, law.parameter(1), key, slots, row);
    } else {
      Predictors block = blocks.get(key);
      if (block == null || block.count() == Predictors.MOST_ROWS) {
        block = new Predictors(term, law.family() == BernoulliLogitFamily.INSTANCE, slots);
        blocks.put(key, block);
        reduced.add(block);
        saved -= (long) Columns.LANES * row.length;
      }
      block.add(row, state.values[terms.slot(term)]);
    }
    return saved > -(1 << 24);
  }

  private void addNormal(int term, double sd, List<Integer> key, int[] slots, double[] row) {
    Squares squares = byScale.get(key.get(0));
    if (squares == null) {
      squares = new Squares(term, sd);
      byScale.put(key.get(0), squares);
      reduced.add(squares);
    }
    row[slots.length] -= state.values[terms.slot(term)];
    double weight = squares.admit(sd);
    Arrays.setAll(row, k -> weight * row[k]);
    Triangle triangle = triangles.get(key);
    if (triangle == null) {
      triangle = new Triangle(slots);
      triangles.put(key, triangle);
      squares.triangles.add(triangle);
      saved -= (long) row.length * row.length;
    }
    triangle.add(row);
  }
}
