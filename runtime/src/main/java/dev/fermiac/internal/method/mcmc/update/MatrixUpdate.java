package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.transform.MatrixTransform;
import dev.fermiac.spi.transform.Transform;

/** Slice sampling or random-walk Metropolis on each unconstrained coordinate of a matrix. */
final class MatrixUpdate extends UnivariateSampler implements SiteUpdate {
  private final State state;
  private final boolean slicing;
  private final double[] position;
  private final double[] kept;
  private Transform transform = MatrixTransform.COVARIANCE;
  private int first;
  private int size;
  private int coordinate;

  /** Where the coordinate began, which stands for the kept matrix exactly. */
  private double from;

  MatrixUpdate(Walker walker, Node node, boolean slicing) {
    super(walker, node);
    this.slicing = slicing;
    state = walker.state;
    position = new double[walker.terms.layout.valueSize(node)];
    kept = new double[position.length];
  }

  @Override
  public void update(int term) {
    if (!state.exists(term)) {
      return;
    }
    walker.blanket.of(term);
    transform = walker.support(term).transform;
    first = walker.terms.slot(term);
    size = walker.terms.size(term);
    transform.unconstrain(state.values, first, size, position, 0, 0, 0);
    for (coordinate = 0; coordinate < transform.dimension(size); coordinate++) {
      from = position[coordinate];
      System.arraycopy(state.values, first, kept, 0, size);
      place(move(first + coordinate, from, slicing));
    }
    if (!walker.adapting && MatrixTransform.nearlySingular(state.values, first, size)) {
      walker.slotAtBound = first + size - 2;
    }
    walker.settle();
  }

  private boolean place(double t) {
    position[coordinate] = t;
    if (t == from) {
      System.arraycopy(kept, 0, state.values, first, size);
    }
    boolean inside = t == from || transform.constrain(position, 0, state.values, first, size, 0, 0);
    state.changed(first, size);
    return inside;
  }

  @Override
  double logDensity(double t) {
    return place(t)
        ? walker.logDensity(true) + transform.logJacobian(position, 0, size, 0, 0)
        : Double.NEGATIVE_INFINITY;
  }
}
