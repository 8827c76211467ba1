package dev.fermiac.internal.model;

import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a Java value, or nested arrays of them, into the evidence for a whole node. */
public final class Observations {
  private Observations() {}

  /** Takes the values of a data field. */
  public static void bind(Evidence evidence, Node node, @Nullable Object data) {
    putAll(evidence, node, data, true);
  }

  /** Takes values that a query gives. */
  public static void observe(Evidence evidence, Node node, Object values) {
    putAll(evidence, node, present(node.name(), values), false);
  }

  /** Returns the values that were given for a variable, unless they are null. */
  public static <T> T present(String name, @Nullable T values) {
    if (values == null) {
      throw new IllegalArgumentException(name + ": what was given is null");
    }
    return values;
  }

  /** Returns the number of steps in an array or a list. */
  public static int length(@Nullable Object series) {
    return series == null
        ? 0
        : series instanceof List<?> list ? list.size() : Array.getLength(series);
  }

  /** A series may end before the last step. */
  private static void putAll(Evidence evidence, Node node, @Nullable Object data, boolean binding) {
    if (!node.series()) {
      put(evidence, node, data, 0, 0, binding);
      return;
    }
    List<Node> copies = evidence.layout().graph().copies(node);
    if (length(data) > copies.size()) {
      throw new IllegalArgumentException(
          node.name()
              + " has "
              + length(data)
              + " values, but there are "
              + copies.size()
              + " steps. Change that with steps(n)");
    }
    Object series = data instanceof List<?> list ? list.toArray() : data;
    for (int step = 0; step < length(series); step++) {
      put(evidence, copies.get(step), Array.get(series, step), 0, 0, binding);
    }
  }

  private static void put(
      Evidence evidence,
      Node node,
      @Nullable Object data,
      int depth,
      int position,
      boolean binding) {
    int[] shape = evidence.layout().shape(node);
    if (depth == shape.length) {
      putOne(
          evidence,
          node,
          position,
          data == null ? Double.NaN : number(data),
          data == null,
          binding);
      return;
    }
    if (data == null && (depth == node.plateCount() || node.step() >= 0)) {
      data = new Object[shape[depth]]; // a missing vector, or a missing step
    }
    if (data instanceof List<?> list) {
      data = list.toArray();
    }
    if (data == null || Array.getLength(data) != shape[depth]) {
      String plate =
          depth < node.plateCount()
              ? "plate " + evidence.layout().graph().plates().get(node.plate(depth))
              : "its array";
      throw new IllegalArgumentException(
          rowName(node, shape, depth, position)
              + (data == null ? " is null" : " has " + Array.getLength(data) + " values")
              + ", but "
              + plate
              + " has size "
              + shape[depth]);
    }
    for (int i = 0; i < shape[depth]; i++) {
      int next = position * shape[depth] + i;
      if (data instanceof Object[] objects) {
        put(evidence, node, objects[i], depth + 1, next, binding);
      } else {
        putOne(evidence, node, next, primitive(data, i), false, binding);
      }
    }
  }

  private static String rowName(Node node, int[] shape, int depth, int position) {
    return depth == 0
        ? node.name()
        : rowName(node, shape, depth - 1, position / shape[depth - 1])
            + "["
            + position % shape[depth - 1]
            + "]";
  }

  private static double primitive(Object array, int i) {
    if (array instanceof boolean[] booleans) {
      return booleans[i] ? 1 : 0;
    }
    return array instanceof double[] doubles ? doubles[i] : Array.getDouble(array, i);
  }

  private static double number(Object value) {
    if (value instanceof Boolean bool) {
      return bool ? 1 : 0;
    }
    return value instanceof Enum<?> constant ? constant.ordinal() : ((Number) value).doubleValue();
  }

  private static void putOne(
      Evidence evidence, Node node, int position, double value, boolean isNull, boolean binding) {
    int slot = evidence.layout().offset(node) + position;
    if (!Double.isNaN(value)) {
      if (binding) {
        evidence.record(slot, value, node.role() == Role.INPUT);
      } else {
        evidence.observe(slot, value);
      }
    } else if (node.role() != Role.INPUT && (isNull || node.nanIsMissing())) {
      evidence.forget(slot);
    } else {
      String advice =
          node.hasData() ? ". If that means missing, write @Observed(missing = true)" : "";
      throw new IllegalArgumentException(
          evidence.layout().name(slot) + " is " + (isNull ? "null" : "NaN") + advice);
    }
  }
}
