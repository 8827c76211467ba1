package dev.fermiac.spi;

/** Adds to a kernel the factors that keep ordered variables increasing. */
public final class Ordering extends KernelWrapper {
  private Ordering(Graph graph, Kernel kernel) {
    super(graph, kernel);
  }

  /** Returns the kernel itself if the model has no ordered variable. */
  public static Kernel around(Graph graph, Kernel kernel) {
    return graph.nodes().stream().anyMatch(Node::orders) ? new Ordering(graph, kernel) : kernel;
  }

  private boolean orders(int node) {
    return graph.nodes().get(node).orders();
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
}
