package dev.fermiac.spark;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Fits a model to each group of rows. */
record GroupFit(StructType input, List<String> keys, GroupModel model, InferenceMethod method)
    implements Serializable {

  GroupFit {
    keys = keys.stream().distinct().toList();
    for (String key : keys) {
      if (!List.of(input.fieldNames()).contains(key)) {
        throw new IllegalArgumentException(
            "There is no column "
                + key
                + " to group by. The columns are "
                + List.of(input.fieldNames()));
      }
      if (List.of(GroupSummary.COLUMNS.fieldNames()).contains(key.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "The result has a column " + key + ", so a key cannot. Rename it");
      }
    }
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("Name at least one column to group by");
    }
  }

  private Column column(String name) {
    Column column = functions.col("`" + name.replace("`", "``") + "`");
    return input.apply(name).dataType().catalogString().contains("map<")
        ? functions.to_json(column)
        : column;
  }

  Dataset<Row> apply(Dataset<Row> rows) {
    StructType schema =
        new StructType(
            Stream.concat(
                    keys.stream().map(input::apply), Arrays.stream(GroupSummary.COLUMNS.fields()))
                .toArray(StructField[]::new));
    // A shuffle delivers rows in any order, and that would change the bits of a fit.
    Column[] order =
        Stream.concat(
                Arrays.stream(input.fieldNames()).map(this::column),
                Stream.of(functions.to_json(functions.struct(functions.col("*")))))
            .toArray(Column[]::new);
    // A window marks where groups begin, so that Spark itself decides which keys are equal.
    Column place =
        functions
            .row_number()
            .over(
                Window.partitionBy(keys.stream().map(this::column).toArray(Column[]::new))
                    .orderBy(order));
    return rows.select(functions.col("*"), place.as("fermiac_place"))
        .mapPartitions((MapPartitionsFunction<Row, Row>) this::partition, Encoders.row(schema));
  }

  private Row key(Row row) {
    return RowFactory.create(keys.stream().map(key -> row.get(input.fieldIndex(key))).toArray());
  }

  private Iterator<Row> partition(Iterator<Row> rows) {
    return new Iterator<>() {
      private @Nullable Row ahead = rows.hasNext() ? rows.next() : null;
      private Iterator<Row> summary = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!summary.hasNext() && ahead != null) {
          Row key = key(ahead);
          List<Row> group = new ArrayList<>();
          while (ahead != null && (group.isEmpty() || ahead.getInt(input.size()) > 1)) {
            group.add(
                new GenericRowWithSchema(
                    IntStream.range(0, input.size()).mapToObj(ahead::get).toArray(), input));
            ahead = rows.hasNext() ? rows.next() : null;
          }
          summary = fit(key, group).iterator();
        }
        return summary.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return summary.next();
      }
    };
  }

  private List<Row> fit(Row key, List<Row> group) {
    GroupSummary summary = new GroupSummary(key);
    try {
      Sampler<?> sampler = Objects.requireNonNull(model.of(group), "the group's model is null");
      return summary.of(sampler.prepare(method).run(), Transport.access().evidence(sampler));
    } catch (RuntimeException e) {
      return summary.failure(Transport.message(e));
    }
  }
}
