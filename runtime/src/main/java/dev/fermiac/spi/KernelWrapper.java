package dev.fermiac.spi;

import org.jspecify.annotations.Nullable;

/** A kernel that changes how some nodes are evaluated, and leaves the data to the one within. */
abstract class KernelWrapper implements Kernel {
  final Graph graph;
  final Kernel kernel;

  KernelWrapper(Graph graph, Kernel kernel) {
    this.graph = graph;
    this.kernel = kernel;
  }

  @Override
  public final int size(int plate, int value) {
    return kernel.size(plate, value);
  }

  @Override
  public final @Nullable Object data(int node) {
    return kernel.data(node);
  }

  @Override
  public final void readsGiven(int node, Reads reads) {
    kernel.readsGiven(node, reads);
  }

  @Override
  public final void rows(int node, Rows rows) {
    kernel.rows(node, rows);
  }

  @Override
  public final double taped(int node, TapedSite site) {
    return kernel.taped(node, site);
  }

  @Override
  public final boolean watches(int node) {
    return kernel.watches(node);
  }

  @Override
  public double watch(int node, Site site) {
    return kernel.watch(node, site);
  }

  @Override
  public final void checkData() {
    kernel.checkData();
  }

  @Override
  public final @Nullable Object[] constants() {
    return kernel.constants();
  }
}
