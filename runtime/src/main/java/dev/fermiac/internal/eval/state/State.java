package dev.fermiac.internal.eval.state;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.PurityCheck;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Rows;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value for every slot, and the evaluation of any term there. It belongs to one thread. */
public final class State implements Rows, ArrayValues.Slots {
  /** What is looked up each time a node is evaluated. */
  private static final class Access {
    final Law law = new Law();
    final Node node;
    final int offset;

    /** By argument, the array of a parent that is taken whole. */
    final @Nullable Object[] wholes;

    /**
     * An argument's slot is its base plus the element times its stride, unless that is negative.
     */
    final int[] bases;

    final int[] strides;
    @Nullable NodeArray array;

    /** Null unless the node takes an array. */
    final @Nullable PurityCheck watch;

    Access(Layout layout, Node node) {
      this.node = node;
      offset = layout.offset(node);
      watch = PurityCheck.takesArrays(node) ? new PurityCheck() : null;
      wholes = new Object[node.argumentCount()];
      bases = new int[node.argumentCount()];
      strides = new int[bases.length];
      for (int k = 0; k < bases.length; k++) {
        Node parent = node.argument(k).parent();
        boolean same =
            parent.plateCount() == node.plateCount()
                && IntStream.range(0, node.plateCount())
                    .allMatch(p -> parent.plate(p) == node.plate(p));
        bases[k] = layout.offset(parent);
        strides[k] = parent.plateCount() == 0 ? 0 : same ? 1 : -1;
      }
    }
  }

  public final Terms terms;

  /** To read; {@link #set} writes. */
  public final double[] values;

  /** A failure of the model's code that the latest probe of the density let pass. */
  public @Nullable InferenceException ignoredFailure;

  private final Layout layout;
  private final Kernel kernel;
  private final Access[] accesses;
  private final Arena arena = new Arena();

  /**
   * A number, because storing a reference at each evaluation costs a garbage collector's barrier.
   */
  private int focused;

  private @Nullable Temperature temperature;
  private final IntToDoubleFunction bySlot;
  private final Access[] withArrays;

  private int element;
  private int end;
  private int shift;
  private double[] means = {};
  private double[] sds = {};

  public State(Terms terms) {
    this.terms = terms;
    layout = terms.layout;
    kernel = terms.program.kernel();
    values = new double[layout.slots()];
    accesses =
        terms.program.nodes().stream().map(each -> new Access(layout, each)).toArray(Access[]::new);
    for (Node each : terms.program.nodes()) {
      allocateArrayIf(each.valueRank() > 0 && each.role().valued(), each);
      for (int k = 0; k < each.argumentCount(); k++) {
        allocateArrayIf(each.argument(k).whole(), each.argument(k).parent());
      }
    }
    for (Access each : accesses) {
      Arrays.setAll(
          each.wholes,
          k -> each.node.argument(k).whole() ? array(each.node.argument(k).parent()).whole : null);
    }
    bySlot = slot -> values[slot];
    withArrays = Arrays.stream(accesses).filter(each -> each.array != null).toArray(Access[]::new);
    for (int slot = 0; slot < values.length; slot++) {
      boolean real = layout.owner(slot).kind() == Kind.REAL;
      set(slot, terms.evidence.known(slot) || real ? terms.evidence.value(slot) : 0);
    }
  }

  private void allocateArrayIf(boolean needed, Node owner) {
    if (needed && accesses[owner.id()].array == null) {
      accesses[owner.id()].array = new NodeArray(layout, owner);
    }
  }

  public void set(int slot, double value) {
    values[slot] = value;
    Access owner = accesses[layout.owner(slot).id()];
    if (owner.array != null) {
      owner.array.set(slot - owner.offset, value);
    }
  }

  @Override
  public void set(int slot, int particle, double value) {
    set(slot, value);
  }

  public void set(int slot, double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      set(slot + k, vector[k]);
    }
  }

  /** Takes every slot's value. */
  public void load(double[] source) {
    System.arraycopy(source, 0, values, 0, values.length);
    for (Access each : withArrays) {
      requireNonNull(each.array).load(values, each.offset, layout.size(each.node));
    }
  }

  /** Returns false for an element beyond the current size of its plate. */
  public boolean exists(int term) {
    return layout.exists(terms.node(term), terms.element(term), bySlot);
  }

  /**
   * Returns whether a variable is discrete, or {@linkplain Interval#representable roomy} under its
   * prior.
   */
  public boolean representable(int term, Law prior) {
    for (int k = 0; terms.node(term).kind() == Kind.REAL && k < terms.size(term); k++) {
      // A share may round to 1 while the others are still exact.
      if (!Interval.representable(
          values[terms.slot(term) + k],
          prior.lower(),
          terms.node(term).valueRank() > 0 ? Double.POSITIVE_INFINITY : prior.upper())) {
        return false;
      }
    }
    return true;
  }

  /** Lets this state's target be tempered. */
  public void temperFrom(Baseline baseline) {
    temperature = new Temperature(baseline, this);
  }

  public @Nullable Temperature temperature() {
    return temperature;
  }

  /** Returns the power to which tempering raises a term. */
  public double power(int term) {
    return temperature == null ? 1 : temperature.power(term);
  }

  /** Returns a term's {@link #logDensity} as tempering changes it. */
  public double tempered(int term) {
    return temperature == null ? logDensity(term) : temperature.temper(term, logDensity(term));
  }

  /** Returns a vector variable's value, which is only to be read, or changed and then set. */
  public double[] vector(int term) {
    return (double[]) array(terms.node(term)).values[terms.element(term)];
  }

  /** Makes the site's questions be about this element. */
  public void focus(Node node, int element) {
    focused = node.id();
    this.element = element;
  }

  private double run(Node node, int element) {
    focus(node, element);
    arena.release(0);
    PurityCheck watch = accesses[focused].watch;
    return watch != null && watch.due()
        ? watch.at(kernel, node, this)
        : kernel.at(node.code(), this);
  }

  /**
   * Evaluates a variable's or a proposal's distribution, which holds until that node's next one.
   */
  public Law distribution(Node node, int element) {
    if (node.givenTable() == null) {
      run(node, element);
      return accesses[focused].law;
    }
    Table table = requireNonNull(terms.program.table(node, element));
    int row = row(node, element);
    arena.release(0);
    double[] probabilities = arena.doubles(table.states());
    for (int state = 0; state < probabilities.length; state++) {
      probabilities[state] = table.values(state)[row];
    }
    return accesses[focused].law.setCategorical(probabilities);
  }

  public Law distribution(int term) {
    return distribution(terms.node(term), terms.element(term));
  }

  /**
   * Writes the means and sds of some consecutive terms of a node that has rows, from a place on.
   */
  public void rows(int first, int count, double[] means, double[] sds, int at) {
    focus(terms.node(first), terms.element(first));
    this.means = means;
    this.sds = sds;
    end = element + count;
    shift = at - element;
    kernel.rows(accesses[focused].node.code(), this);
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public int shift() {
    return shift;
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double[] sds() {
    return sds;
  }

  private int row(Node node, int element) {
    focus(node, element);
    int row = 0;
    for (int k = 0; k < accesses[focused].bases.length; k++) {
      row = row * node.argument(k).parent().states().size() + (int) value(k);
    }
    return row;
  }

  /**
   * Returns the log of a variable's density, of a factor, or of an observed derived value's
   * indicator.
   */
  public double logDensity(int term) {
    Node own = terms.node(term);
    int at = term - terms.first(own);
    if (own.mayBeAbsent() && !exists(term)) {
      return 0;
    }
    double value = own.role() == Role.FACTOR ? 0 : values[accesses[own.id()].offset + at];
    Table table = terms.program.table(own, at);
    if (table != null) {
      return table.logValues((int) value)[row(own, at)];
    }
    double result = run(own, at);
    if (own.role() == Role.VARIABLE) {
      return own.valueRank() > 0
          ? KernelChecks.logDensity(accesses[focused].law, vector(term))
          : KernelChecks.logDensity(accesses[focused].law, value);
    }
    if (own.role() == Role.DERIVED) {
      return result == value ? 0 : Double.NEGATIVE_INFINITY;
    }
    if (!(result < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("the log density is " + result);
    }
    return result;
  }

  /** Brings a derived value up to date. */
  public void derive(int term) {
    Node own = terms.node(term);
    double value = run(own, term - terms.first(own));
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("the value is NaN");
    }
    if (own.valueRank() == 0) {
      set(accesses[focused].offset + element, value);
    }
  }

  /** Draws a variable from its own distribution, or works out a derived value. */
  public void simulate(int term, Rng rng) {
    try {
      if (terms.node(term).role() == Role.DERIVED) {
        derive(term);
      } else {
        draw(term, distribution(term), rng);
      }
    } catch (RuntimeException e) {
      throw terms.failure(term, e);
    }
  }

  public void draw(int term, Law law, Rng rng) {
    if (terms.node(term).valueRank() == 0) {
      set(terms.slot(term), law.draw(rng));
    } else {
      law.draw(rng, vector(term));
      set(terms.slot(term), vector(term));
    }
  }

  @Override
  public int index(int position) {
    Node node = accesses[focused].node;
    return node.plateCount() == 1 ? element : layout.index(node, element, position);
  }

  @Override
  public double value(int argument) {
    Node node = accesses[focused].node;
    int stride = accesses[focused].strides[argument];
    return values[
        stride >= 0
            ? accesses[focused].bases[argument] + stride * element
            : layout.argumentSlot(node, element, argument)];
  }

  @Override
  public double value(int argument, int index) {
    return values[accesses[focused].bases[argument] + index];
  }

  @Override
  public Object array(int position) {
    Object whole = accesses[focused].wholes[position];
    if (whole != null) {
      return whole;
    }
    Node node = accesses[focused].node;
    Node parent = node.argument(position).parent();
    return array(parent).values[layout.matchingElement(node, element, parent)];
  }

  private NodeArray array(Node owner) {
    return requireNonNull(accesses[owner.id()].array);
  }

  @Override
  public int earlier(int i) {
    Node node = accesses[focused].node;
    return KernelChecks.earlier(node, element, i);
  }

  @Override
  public Arena arena() {
    return arena;
  }

  @Override
  public Law law() {
    return accesses[focused].law;
  }

  @Override
  public void arrayResult(@Nullable Object array) {
    Node node = accesses[focused].node;
    ArrayValues.store(
        this, layout.slot(node, element), 0, array, layout.shape(node), node.plateCount());
  }
}
