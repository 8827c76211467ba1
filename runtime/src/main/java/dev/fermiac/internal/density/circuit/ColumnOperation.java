package dev.fermiac.internal.density.circuit;

/** An operation on columns. Its derivatives take the two pages after its adjoints. */
final class ColumnOperation extends ColumnGates {
  private final Operation operation;
  private final Operand first;
  private final Operand second;
  private final boolean summed;

  /** Takes whether only the sum of the values matters. */
  ColumnOperation(Place place, Operation operation, Operand first, Operand second, boolean summed) {
    super(place);
    this.operation = operation;
    this.first = first;
    this.second = second;
    this.summed = summed;
  }

  @Override
  void compute(Workspace room, double[] out) {
    double[] a = first.load(room, width);
    double[] b = second.load(room, width);
    if (summed) {
      operation.columnToSum(a, b, out, room.pages[page + 2], room.pages[page + 3], width);
    } else {
      operation.column(a, b, out, room.pages[page + 2], room.pages[page + 3], width);
    }
  }

  @Override
  void propagate(Workspace room, double[] adjoints) {
    if (!operation.flat()) {
      first.addProducts(room, room.pages[page + 2], adjoints, width);
      second.addProducts(room, room.pages[page + 3], adjoints, width);
    }
  }
}
