package dev.fermiac.spark;

import dev.fermiac.Estimate;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final StructType SUMMARY =
      StructType.fromDDL(
          "variable string, state string, estimate double, standard_error double, sd double, q05 double, q50 double, q95 double, "
              + "effective_samples double, method string, warnings array<string>, error string");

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
      if (List.of(SUMMARY.fieldNames()).contains(key.toLowerCase(Locale.ROOT))) {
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
            Stream.concat(keys.stream().map(input::apply), Arrays.stream(SUMMARY.fields()))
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
    try {
      Sampler<?> sampler = Objects.requireNonNull(model.of(group), "the group's model is null");
      Posterior<?> posterior = sampler.prepare(method).run();
      Evidence evidence = Transport.insides().evidence(sampler);
      Layout layout = evidence.layout();
      List<Row> summary = new ArrayList<>();
      for (int slot = 0; slot < layout.slots(); slot++) {
        List<String> states = layout.owner(slot).states();
        if (!evidence.known(slot)
            && !layout.owner(slot).hidden()
            && Transport.insides().seen(posterior, slot)) {
          for (int state = 0; state < Math.max(1, states.size()); state++) {
            summary.add(
                describe(
                    key,
                    posterior,
                    layout.name(slot),
                    states.isEmpty() ? null : states.get(state)));
          }
        }
      }
      return summary.isEmpty()
          ? List.of(row(key, Map.of("error", "Nothing is unknown in this group's model")))
          : summary;
    } catch (RuntimeException e) {
      return List.of(row(key, Map.of("error", Transport.message(e))));
    }
  }

  private Row describe(Row key, Posterior<?> posterior, String name, @Nullable String state) {
    Map<String, Object> cells =
        new HashMap<>(
            Map.of(
                "variable",
                name,
                "method",
                posterior.method(),
                "effective_samples",
                posterior.effectiveSampleSize()));
    try {
      Estimate estimate =
          state == null ? posterior.estimate(name) : posterior.estimate(name, state);
      cells.putAll(
          Map.of(
              "estimate",
              estimate.value(),
              "standard_error",
              estimate.standardError(),
              "warnings",
              Transport.texts(estimate.warnings())));
      if (state != null) {
        cells.put("state", state);
      } else {
        cells.put("sd", posterior.sd(name));
        cells.putAll(
            Map.of(
                "q05",
                posterior.quantile(name, 0.05),
                "q50",
                posterior.quantile(name, 0.5),
                "q95",
                posterior.quantile(name, 0.95)));
      }
    } catch (IllegalStateException e) {
      // Without kept draws there are no quantiles.
    } catch (InferenceException e) {
      cells.put("error", Transport.message(e));
    }
    return row(key, cells);
  }

  private Row row(Row key, Map<String, Object> cells) {
    return RowFactory.create(
        Stream.concat(
                IntStream.range(0, key.size()).mapToObj(key::get),
                Arrays.stream(SUMMARY.fieldNames()).map(cells::get))
            .toArray());
  }
}
