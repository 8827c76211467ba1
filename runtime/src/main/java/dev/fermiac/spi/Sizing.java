package dev.fermiac.spi;

import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.MultinomialFamily;
import dev.fermiac.spi.family.UniformFamily;
import java.util.Arrays;

/**
 * Makes a model whose plates follow variables look like one of fixed size. Its code sees arrays of
 * the current length, and an absent element has a stand-in distribution that nothing reads.
 */
public final class Sizing extends KernelWrapper {
  private final Extents extents;
  private final int[] valueSizes;

  /** Takes the length of each node's array value, by id, which is 0 until it has been measured. */
  public Sizing(Graph graph, Kernel kernel, Extents extents, int[] valueSizes) {
    super(graph, kernel);
    this.extents = extents;
    this.valueSizes = valueSizes;
  }

  /**
   * Returns a plate's size at a site of a node that is {@link Node#sized}, or -1 if it is fixed.
   */
  int size(Node node, int plate, Site site) {
    Node variable = graph.sizeOf(plate);
    if (variable == null) {
      return -1;
    }
    int position = node.argumentCount() - 1;
    while (node.argument(position).parent() != variable) {
      position--;
    }
    return extents.size(plate, site.value(position));
  }

  @Override
  public double at(int code, Site site) {
    Node node = graph.nodes().get(code);
    if (!node.sized()) {
      return kernel.at(code, site);
    }
    for (int k = 0; k < node.plateCount(); k++) {
      int size = size(node, node.plate(k), site);
      if (size >= 0 && site.index(k) >= size) {
        return standIn(node, site);
      }
    }
    return kernel.at(code, site.arena().trimmed().of(this, node, site));
  }

  @Override
  public double watch(int code, Site site) {
    Node node = graph.nodes().get(code);
    return kernel.watch(code, node.sized() ? site.arena().trimmed().of(this, node, site) : site);
  }

  private double standIn(Node node, Site site) {
    int length = valueSizes[(node.target() != null ? node.target() : node).id()];
    if (node.valueRank() > 0 && length == 0) {
      throw new IllegalArgumentException(
          "its length is not known, because its plate is nearly always empty");
    }
    if (node.role() == Role.DERIVED || node.role() == Role.FACTOR) {
      return 0;
    }
    if (node.valueRank() > 0) {
      double[] ones = site.arena().doubles(length);
      Arrays.fill(ones, 1);
      if (node.kind() == Kind.REAL) {
        site.law().begin(DirichletFamily.INSTANCE).with(ones).end();
      } else {
        Arrays.fill(ones, 1.0 / length);
        site.law().begin(MultinomialFamily.INSTANCE).with(0).with(ones).end();
      }
    } else if (node.kind() == Kind.REAL) {
      site.law().set(UniformFamily.INSTANCE, 0, 1);
    } else {
      double[] first = site.arena().doubles(Math.max(1, node.states().size()));
      site.law().begin(CategoricalFamily.INSTANCE).with(Arena.with(first, 0, 1)).end();
    }
    return 0;
  }

  @Override
  public void evaluate(int code, Frame frame) {
    Node node = graph.nodes().get(code);
    if (!node.sized()) {
      kernel.evaluate(code, frame);
      return;
    }
    boolean scalar =
        node.role() == Role.FACTOR || (node.role() == Role.DERIVED && node.valueRank() == 0);
    ParticleSite site = frame.arena().particleSite();
    for (int p = 0; p < frame.count(); p++) {
      frame.arena().release(0);
      double value = at(code, site.of(node, frame, p));
      if (scalar && node.kind() == Kind.REAL) {
        frame.realResult()[p] = value;
      } else if (scalar) {
        frame.intResult()[p] = (int) value;
      }
    }
  }

  /** Which elements are read may depend on the arrays' lengths, so any may be. */
  @Override
  public void reads(int code, Reads reads) {
    Node node = graph.nodes().get(code);
    if (!node.sized()) {
      kernel.reads(code, reads);
    }
    for (int k = 0; node.sized() && k < node.argumentCount(); k++) {
      reads.add(k);
    }
  }
}
