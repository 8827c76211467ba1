package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.column.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sum of products on columns. */
final class ColumnSum extends ColumnGates {
  /** Pairs of which both are shared, pairs of which only the first is, and the other pairs. */
  private final Operand.Shared[] offsets;

  private final Operand.Shared[] factors;
  private final Operand[] scaled;
  private final Operand[] products;
  private final boolean offsetMoves;

  ColumnSum(Place place, Operand[] pairs) {
    super(place);
    List<Operand.Shared> both = new ArrayList<>();
    List<Operand.Shared> one = new ArrayList<>();
    List<Operand> other = new ArrayList<>();
    List<Operand> neither = new ArrayList<>();
    for (int k = 0; k < pairs.length; k += 2) {
      int lead = pairs[k] instanceof Operand.Shared ? k : k + 1;
      Operand partner = pairs[lead ^ 1];
      if (!(pairs[lead] instanceof Operand.Shared factor)) {
        neither.addAll(List.of(pairs[k], pairs[k + 1]));
      } else if (partner instanceof Operand.Shared second) {
        both.addAll(List.of(factor, second));
      } else {
        one.add(factor);
        other.add(partner);
      }
    }
    offsets = both.toArray(Operand.Shared[]::new);
    factors = one.toArray(Operand.Shared[]::new);
    scaled = other.toArray(Operand[]::new);
    products = neither.toArray(Operand[]::new);
    offsetMoves = !both.stream().allMatch(Operand.Shared::constant);
  }

  @Override
  void compute(Workspace room, double[] out) {
    double offset = 0;
    for (int k = 0; k < offsets.length; k += 2) {
      offset += offsets[k].value(room) * offsets[k + 1].value(room);
    }
    Arrays.fill(out, 0, width, offset);
    for (int k = 0; k < factors.length; k++) {
      Loops.addMultiple(out, factors[k].value(room), scaled[k].load(room, width), width);
    }
    for (int k = 0; k < products.length; k += 2) {
      Loops.addProducts(
          out, products[k].load(room, width), products[k + 1].load(room, width), width);
    }
  }

  @Override
  void propagate(Workspace room, double[] adjoints) {
    if (offsetMoves) {
      double sum = room.dot(adjoints, Workspace.ONES, width);
      for (int k = 0; k < offsets.length; k++) {
        room.adjoints[offsets[k].address()] += sum * offsets[k ^ 1].value(room);
      }
    }
    for (int k = 0; k < factors.length; k++) {
      factors[k].addProducts(room, scaled[k].loaded(room), adjoints, width);
      scaled[k].addMultiple(room, factors[k].value(room), adjoints, width);
    }
    for (int k = 0; k < products.length; k++) {
      products[k].addProducts(room, products[k ^ 1].loaded(room), adjoints, width);
    }
  }
}
