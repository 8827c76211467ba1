package dev.fermiac.spark;

import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Writes the rows that describe one group's fit. */
record GroupSummary(Row key) {
  static final StructType COLUMNS =
      StructType.fromDDL(
          "variable string, state string, estimate double, standard_error double, sd double, q05 double, q50 double, q95 double, "
              + "effective_samples double, method string, warnings array<string>, error string");

  List<Row> of(Posterior<?> posterior, Evidence evidence) {
    Layout layout = evidence.layout();
    List<Row> rows = new ArrayList<>();
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (evidence.known(slot)
          || layout.owner(slot).hidden()
          || !Transport.access().seen(posterior, slot)) {
        continue;
      }
      List<String> states = layout.owner(slot).states();
      for (String state : states) {
        rows.add(describe(posterior, layout.name(slot), state));
      }
      if (states.isEmpty()) {
        rows.add(describe(posterior, layout.name(slot), null));
      }
    }
    return rows.isEmpty() ? failure("Nothing is unknown in this group's model") : rows;
  }

  List<Row> failure(String message) {
    return List.of(row(Map.of("error", message)));
  }

  private Row describe(Posterior<?> posterior, String name, @Nullable String state) {
    Map<String, @Nullable Object> cells = new HashMap<>();
    cells.put("variable", name);
    cells.put("state", state);
    cells.put("method", posterior.method());
    cells.put("effective_samples", posterior.effectiveSampleSize());
    try {
      Estimate estimate =
          state == null ? posterior.estimate(name) : posterior.estimate(name, state);
      cells.put("estimate", estimate.value());
      cells.put("standard_error", estimate.standardError());
      cells.put("warnings", Transport.texts(estimate.warnings()));
      if (state == null) {
        cells.put("sd", posterior.sd(name));
        cells.putAll(quantiles(posterior, name));
      }
    } catch (InferenceException | IllegalStateException e) {
      cells.put("error", Transport.message(e));
    }
    return row(cells);
  }

  private static Map<String, Double> quantiles(Posterior<?> posterior, String name) {
    try {
      return Map.of(
          "q05",
          posterior.quantile(name, 0.05),
          "q50",
          posterior.quantile(name, 0.5),
          "q95",
          posterior.quantile(name, 0.95));
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalStateException e) {
      return Map.of(); // the run kept no draws
    }
  }

  private Row row(Map<String, ?> cells) {
    return RowFactory.create(
        Stream.concat(
                IntStream.range(0, key.size()).mapToObj(key::get),
                Arrays.stream(COLUMNS.fieldNames()).map(cells::get))
            .toArray());
  }
}
