package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.PurityCheck;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Frame;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs a model's generated code on a block, one element of one node at a time. */
public final class BlockEvaluator implements Frame {
  private final Kernel kernel;
  private final Layout layout;
  private final Block block;
  private final Cpds cpds;
  private final Arena arena = new Arena();
  private final List<double[]> scratch = new ArrayList<>();
  private final @Nullable ParticleArrays[] particleArrays;
  private final double[] factor;
  private final PurityCheck[] watches;

  /** The arrays that this evaluation was given, if it is one to be watched. */
  private final List<ParticleArrays> lent = new ArrayList<>();

  private boolean watching;
  private long generation;
  private Node node;
  private int element;
  private boolean measuring;
  private int[] measured = {};

  public BlockEvaluator(Kernel kernel, Block block, BlockRng random) {
    this.kernel = kernel;
    this.block = block;
    layout = block.layout();
    cpds = new Cpds(block, random);
    particleArrays = new ParticleArrays[layout.graph().nodes().size()];
    factor = new double[block.capacity()];
    watches = new PurityCheck[particleArrays.length];
    Arrays.setAll(watches, id -> new PurityCheck());
    node = layout.graph().nodes().get(0);
  }

  /** Says that columns have changed since they were last handed out as arrays. */
  public void invalidateArrays() {
    generation++;
  }

  /** Says that one column has changed, which is cheaper than saying that all have. */
  public void refresh(int slot) {
    Node owner = layout.owner(slot);
    ParticleArrays arrays = particleArrays[owner.id()];
    if (arrays != null) {
      arrays.copy(slot - layout.offset(owner), true);
    }
  }

  /** Evaluates a variable's or a proposal's distribution. */
  public Cpds distribution(Node variable, int element) {
    cpds.clear();
    run(variable, element);
    cpds.finish();
    return cpds;
  }

  /** Evaluates a derived value or an input's default into its columns. */
  public void value(Node derived, int element) {
    run(derived, element);
    if (derived.kind() == Kind.REAL && derived.valueRank() == 0) {
      require(realResult(), Range.NUMBER, "value");
    }
  }

  /** Evaluates a factor's log. */
  public double[] factor(Node logDensity, int element) {
    run(logDensity, element);
    require(factor, Range.BELOW_INFINITY, "log density");
    return factor;
  }

  /** Returns the shape of the array that an element of a derived value or a variable gives. */
  public int[] measure(Node array, int element) {
    if (array.role() == Role.VARIABLE) {
      int[] shape = new int[array.valueRank()];
      Arrays.fill(shape, distribution(array, element).law(0).dimension());
      return shape;
    }
    measuring = true;
    try {
      run(array, element);
    } finally {
      measuring = false;
    }
    return measured;
  }

  private void run(Node node, int element) {
    this.node = node;
    this.element = element;
    arena.release(0);
    PurityCheck watch = watches[node.id()];
    watching = watch.due();
    lent.clear();
    kernel.evaluate(node.code(), this);
    for (int k = 0; k < lent.size(); k++) {
      lent.get(k).requireUnchanged(watch);
    }
  }

  private void require(double[] column, Range range, String what) {
    if (!Columns.current().within(column, range.least(), range.greatest(), count())) {
      for (int p = 0; p < count(); p++) {
        if (!(column[p] >= range.least() && column[p] <= range.greatest())) {
          throw new IllegalArgumentException("the " + what + " is " + column[p] + parents(p));
        }
      }
    }
  }

  /** Describes one particle's scalar parents. */
  private String parents(int particle) {
    StringJoiner text = new StringJoiner(", ", " at ", "").setEmptyValue("");
    for (int k = 0; k < node.argumentCount(); k++) {
      Node parent = node.argument(k).parent();
      if (!node.argument(k).whole() && parent.valueRank() == 0) {
        text.add(layout.name(slot(k)) + " = " + Names.show(parent, block.get(slot(k), particle)));
      }
    }
    return text.toString();
  }

  private int slot(int argument) {
    return layout.argumentSlot(node, element, argument);
  }

  private int slot(int argument, int i) {
    checkIndex(argument, i, length(argument));
    return available(argument, layout.argumentSlot(node, element, argument, i));
  }

  private int slot(int argument, int i, int j) {
    checkIndex(argument, i, length(argument));
    checkIndex(argument, j, layout.argumentLength(node, element, argument, 1, i));
    return available(argument, layout.argumentSlot(node, element, argument, i, j));
  }

  private void checkIndex(int argument, int index, int length) {
    if (index < 0 || index >= length) {
      throw new IllegalArgumentException(
          "index "
              + index
              + " is out of bounds for "
              + node.argument(argument).parent().name()
              + ", whose length is "
              + length);
    }
  }

  private int available(int argument, int slot) {
    if (node.argument(argument).parent() == node && slot >= resultSlot()) {
      throw new IllegalArgumentException(
          "it reads " + layout.name(slot) + ", but may only read lower indices of itself");
    }
    return slot;
  }

  private int resultSlot() {
    return layout.slot(node, element);
  }

  @Override
  public int length(int argument) {
    return layout.argumentLength(node, element, argument, 0, -1);
  }

  @Override
  public int count() {
    return block.count();
  }

  @Override
  public int index(int position) {
    return layout.index(node, element, position);
  }

  @Override
  public double[] reals(int argument) {
    return block.reals(slot(argument));
  }

  @Override
  public double[] reals(int argument, int i) {
    return block.reals(slot(argument, i));
  }

  @Override
  public double[] reals(int argument, int i, int j) {
    return block.reals(slot(argument, i, j));
  }

  @Override
  public int[] ints(int argument) {
    return block.ints(slot(argument));
  }

  @Override
  public int[] ints(int argument, int i) {
    return block.ints(slot(argument, i));
  }

  @Override
  public int[] ints(int argument, int i, int j) {
    return block.ints(slot(argument, i, j));
  }

  @Override
  public Object[] arrays(int position) {
    Node.Argument argument = node.argument(position);
    Node parent = argument.parent();
    ParticleArrays arrays = particleArrays[parent.id()];
    if (arrays == null) {
      arrays = new ParticleArrays(block, parent);
      particleArrays[parent.id()] = arrays;
    }
    arrays.update(
        generation, parent == node ? resultSlot() - layout.offset(node) : layout.size(parent));
    Object[] byParticle =
        argument.whole()
            ? arrays.at(0, 0)
            : arrays.at(parent.plateCount(), layout.matchingElement(node, element, parent));
    if (watching && !lent.contains(arrays)) {
      arrays.remember(byParticle);
      lent.add(arrays);
    }
    return byParticle;
  }

  @Override
  public int earlier(int i) {
    return KernelChecks.earlier(node, element, i);
  }

  @Override
  public double[] scratch(int which) {
    while (scratch.size() <= which) {
      scratch.add(new double[block.capacity()]);
    }
    return scratch.get(which);
  }

  @Override
  public Arena arena() {
    return arena;
  }

  @Override
  public void exp(double[] in, double[] out) {
    cpds.expOfModel(in, out);
  }

  @Override
  public void log(double[] in, double[] out) {
    cpds.log(in, out);
  }

  @Override
  public void family(Family family) {
    cpds.setFamily(family);
  }

  @Override
  public void parameter(int position, double value) {
    cpds.setParameter(position, value);
  }

  @Override
  public void parameter(int position, double[] column) {
    cpds.setParameter(position, column);
  }

  @Override
  public Law law(int particle) {
    return cpds.ownLaw(particle);
  }

  @Override
  public double[] realResult() {
    return node.role() == Role.FACTOR ? factor : block.reals(resultSlot());
  }

  @Override
  public int[] intResult() {
    return block.ints(resultSlot());
  }

  @Override
  public void arrayResult(int particle, @Nullable Object array) {
    if (measuring) {
      measured = ArrayValues.shapeOf(array, node.valueRank());
    } else {
      ArrayValues.store(block, resultSlot(), particle, array, layout.valueShape(node, element), 0);
    }
  }
}
