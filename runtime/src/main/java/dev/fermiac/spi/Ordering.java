package dev.fermiac.spi;

import org.jspecify.annotations.Nullable;

/** Adds to a kernel the factors that keep ordered variables increasing. */
public record Ordering(Graph graph, Kernel kernel) implements Kernel {
  /** Returns the kernel itself if the model has no ordered variable. */
  public static Kernel around(Graph graph, Kernel kernel) {
    return graph.nodes().stream().anyMatch(Node::orders) ? new Ordering(graph, kernel) : kernel;
  }

  private boolean orders(int node) {
    return graph.nodes().get(node).orders();
  }

  @Override
  public int size(int plate, int value) {
    return kernel.size(plate, value);
  }

  @Override
  public @Nullable Object data(int node) {
    return kernel.data(node);
  }

  @Override
  public void evaluate(int node, Frame frame) {
    if (!orders(node)) {
      kernel.evaluate(node, frame);
      return;
    }
    int i = frame.index(0);
    boolean real = graph.nodes().get(node).argument(0).parent().kind() == Kind.REAL;
    for (int p = 0; p < frame.count(); p++) {
      boolean rises =
          i == 0
              || (real
                  ? frame.reals(0, i - 1)[p] < frame.reals(0, i)[p]
                  : frame.ints(0, i - 1)[p] < frame.ints(0, i)[p]);
      frame.realResult()[p] = rises ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double at(int node, Site site) {
    if (!orders(node)) {
      return kernel.at(node, site);
    }
    int i = site.index(0);
    Object all = site.array(0);
    boolean rises =
        i == 0
            || (all instanceof double[] reals
                ? reals[i - 1] < reals[i]
                : ((int[]) all)[i - 1] < ((int[]) all)[i]);
    return rises ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public void reads(int node, Reads reads) {
    if (orders(node)) {
      reads.add(0, reads.index(0) - 1);
      reads.add(0, reads.index(0));
    } else {
      kernel.reads(node, reads);
    }
  }

  @Override
  public void rows(int node, Rows rows) {
    kernel.rows(node, rows);
  }

  @Override
  public void readsGiven(int node, Reads reads) {
    kernel.readsGiven(node, reads);
  }

  @Override
  public void checkData() {
    kernel.checkData();
  }

  @Override
  public double taped(int node, TapedSite site) {
    return kernel.taped(node, site);
  }

  @Override
  public @Nullable Object[] constants() {
    return kernel.constants();
  }
}
