package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;

/** A way to update any one element of some node, in one chain. */
public interface SiteUpdate {
  void update(int term);

  /**
   * Returns slice sampling or a random walk, which need only densities, for any numeric variable.
   */
  static SiteUpdate byCoordinates(Walker walker, Node node, boolean slicing) {
    if (node.valueRank() == 2) {
      return new MatrixUpdate(walker, node, slicing);
    }
    return node.valueRank() == 1 && node.kind() == Kind.INT
        ? new CountsUpdate(walker, node, slicing)
        : new CoordinateUpdate(walker, node, slicing);
  }
}
