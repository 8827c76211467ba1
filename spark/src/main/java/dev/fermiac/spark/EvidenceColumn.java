package dev.fermiac.spark;

import dev.fermiac.Query;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A column whose values are observations or inputs: of one value, or as nested arrays, of all a
 * variable's elements.
 */
record EvidenceColumn(int position, String name, List<Integer> shape) implements Serializable {
  /** Checks a column's name and type against a model. */
  static EvidenceColumn of(int position, StructField field, Evidence evidence) {
    Layout layout = evidence.layout();
    int[] slots;
    try {
      slots = Names.slots(layout, field.name()).toArray();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The column "
              + field.name()
              + " is not evidence: "
              + e.getMessage()
              + ". To carry it along, name it in keep(...)",
          e);
    }
    if (slots.length == 0) {
      throw new IllegalArgumentException(
          "The column "
              + field.name()
              + " names a variable with no elements. For a series, set its length with sampler.steps(n)");
    }
    Node whole = Names.whole(layout.graph(), field.name());
    Node node = layout.owner(slots[0]);
    if (whole != null && layout.ragged(node)) {
      throw new IllegalArgumentException(
          "The arrays of "
              + whole.name()
              + " differ in length, so one column cannot give them. Give each number a column");
    }
    List<Integer> shape =
        whole == null
            ? List.of()
            : IntStream.concat(
                    whole.series() ? IntStream.of(layout.graph().steps()) : IntStream.empty(),
                    Arrays.stream(layout.shape(node)))
                .boxed()
                .toList();
    requireType(field, node.kind(), shape.size());
    evidence.copy().observe(slots[0], 0); // throws if it can never be observed
    return new EvidenceColumn(
        position, whole == null ? layout.name(slots[0]) : whole.name(), shape);
  }

  private static void requireType(StructField field, Kind kind, int dimensions) {
    DataType type = field.dataType();
    int depth = 0;
    for (; type instanceof ArrayType array; depth++) {
      type = array.elementType();
    }
    if (!(type instanceof NullType) && (depth != dimensions || !suits(type, kind))) {
      String wanted =
          switch (kind) {
            case BOOL -> "boolean or string";
            case CHOICE -> "string";
            case INT -> "an integer type";
            case REAL -> "a numeric type";
          };
      throw new IllegalArgumentException(
          "The column "
              + field.name()
              + " is "
              + field.dataType().simpleString()
              + ", but must be "
              + "an array of ".repeat(dimensions)
              + wanted);
    }
  }

  private static boolean suits(DataType type, Kind kind) {
    return switch (kind) {
      case BOOL -> type instanceof BooleanType || type instanceof StringType;
      case CHOICE -> type instanceof StringType;
      case INT ->
          type instanceof ByteType
              || type instanceof ShortType
              || type instanceof IntegerType
              || type instanceof LongType;
      case REAL -> type instanceof NumericType;
    };
  }

  void observe(Row row, Query<?> query) {
    observe(row.get(position), name, 0, query);
  }

  private void observe(@Nullable Object value, String element, int depth, Query<?> query) {
    if (value instanceof scala.collection.Seq<?> values) {
      if (values.size() != shape.get(depth)) {
        throw new IllegalArgumentException(
            element + " has " + values.size() + " values, but needs " + shape.get(depth));
      }
      for (int i = 0; i < values.size(); i++) {
        observe(values.apply(i), element + "[" + i + "]", depth + 1, query);
      }
    } else if (value instanceof Number number) {
      query.observe(element, number.doubleValue());
    } else if (value != null) {
      query.observe(element, value.toString());
    }
  }
}
