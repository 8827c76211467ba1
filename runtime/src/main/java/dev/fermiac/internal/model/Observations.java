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
      put(evidence, node, data, 0, 0, 0, binding);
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
      put(evidence, copies.get(step), Array.get(series, step), 0, 0, 0, binding);
    }
  }

  /**
   * Takes what lies at a depth: the element so far among the plates, and the position so far within
   * its value.
   */
  private static void put(
      Evidence evidence,
      Node node,
      @Nullable Object data,
      int depth,
      int element,
      int position,
      boolean binding) {
    Layout layout = evidence.layout();
    if (depth == layout.shape(node).length) {
      putOne(
          evidence,
          node,
          layout.slot(node, element) + position,
          data == null ? Double.NaN : number(data),
          data == null,
          binding);
      return;
    }
    boolean plate = depth < node.plateCount();
    int length =
        plate
            ? layout.shape(node)[depth]
            : layout.valueShape(node, element)[depth - node.plateCount()];
    if (data == null && (!plate || node.step() >= 0)) {
      data = new Object[length]; // a missing array, or a missing step
    }
    if (data instanceof List<?> list) {
      data = list.toArray();
    }
    if (data == null || Array.getLength(data) != length) {
      throw new IllegalArgumentException(
          rowName(layout, node, depth, element, position)
              + (data == null ? " is null" : " has " + Array.getLength(data) + " values")
              + ", but "
              + (plate ? "plate " + layout.graph().plates().get(node.plate(depth)) : "its array")
              + " has size "
              + length);
    }
    for (int i = 0; i < length; i++) {
      int nextElement = plate ? element * length + i : element;
      int next = plate ? 0 : position * length + i;
      if (data instanceof Object[] objects) {
        put(evidence, node, objects[i], depth + 1, nextElement, next, binding);
      } else {
        putOne(
            evidence,
            node,
            layout.slot(node, nextElement) + next,
            primitive(data, i),
            false,
            binding);
      }
    }
  }

  private static String rowName(Layout layout, Node node, int depth, int element, int position) {
    if (depth > node.plateCount()) {
      int length = layout.valueShape(node, element)[depth - 1 - node.plateCount()];
      return rowName(layout, node, depth - 1, element, position / length)
          + "["
          + position % length
          + "]";
    }
    if (depth == 0) {
      return node.name();
    }
    int length = layout.shape(node)[depth - 1];
    return rowName(layout, node, depth - 1, element / length, 0) + "[" + element % length + "]";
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
      Evidence evidence, Node node, int slot, double value, boolean isNull, boolean binding) {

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
