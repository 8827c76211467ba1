package dev.fermiac.spark;

import dev.fermiac.Estimate;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Query;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The executors' side of a {@link Scorer}. */
record Scoring(
    Sampler<?> sampler, InferenceMethod method, List<EvidenceColumn> inputs, List<Target> targets)
    implements Serializable {
  /** A value that was asked for, with its states unless it is a number. */
  record Target(int slot, String name, List<String> states) implements Serializable {
    Stream<String> columns() {
      String stem = name.replace("]", "");
      return states.isEmpty()
          ? Stream.of(stem + "_mean", stem + "_mean_error", stem + "_sd")
          : states.stream()
              .flatMap(state -> Stream.of(stem + "_" + state, stem + "_" + state + "_error"));
    }
  }

  StructType schema(StructType given) {
    Set<String> taken =
        Arrays.stream(given.fieldNames())
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toCollection(HashSet::new));
    StructType schema = given;
    String previous = null;
    for (String wanted : targets.stream().flatMap(Target::columns).toList()) {
      String name = wanted.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
      // States such as "<5" and ">5" differ only in what a column's name cannot have.
      boolean error = previous != null && wanted.equals(previous + "_error");
      String stem = error ? schema.fieldNames()[schema.size() - 1] + "_error" : name;
      String free = stem;
      for (int copy = 2; !taken.add(free.toLowerCase(Locale.ROOT)); copy++) {
        free = stem + "_" + copy;
      }
      schema = schema.add(free, DataTypes.DoubleType);
      previous = wanted;
    }
    for (String name : List.of("log_evidence", "log_evidence_error", "warnings", "error")) {
      if (!taken.add(name)) {
        throw new IllegalArgumentException(
            "The result has a column " + name + ", and so does the input. Rename that");
      }
      schema =
          schema.add(
              name,
              name.startsWith("log")
                  ? DataTypes.DoubleType
                  : name.equals("error")
                      ? DataTypes.StringType
                      : DataTypes.createArrayType(DataTypes.StringType));
    }
    return schema;
  }

  Iterator<Row> partition(Iterator<Row> rows) {
    Query<?> query = sampler.prepare(method);
    int added = (int) targets.stream().flatMap(Target::columns).count() + 4;
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Row next() {
        return score(rows.next(), query, added);
      }
    };
  }

  private Row score(Row row, Query<?> query, int added) {
    @Nullable Object[] cells = new Object[row.size() + added];
    Arrays.setAll(cells, k -> k < row.size() ? row.get(k) : null);
    try {
      query.clear();
      for (EvidenceColumn input : inputs) {
        input.observe(row, query);
      }
      answer(query.run(), cells, row.size());
    } catch (RuntimeException e) {
      Arrays.fill(cells, row.size(), cells.length, null);
      cells[cells.length - 1] = Transport.message(e);
    }
    return RowFactory.create(cells);
  }

  private void answer(Posterior<?> posterior, @Nullable Object[] cells, int at) {
    Set<Warning> warnings = new LinkedHashSet<>();
    for (Target target : targets) {
      if (!Transport.insides().seen(posterior, target.slot)) {
        at += (int) target.columns().count(); // beyond its plate's size in this row
        continue;
      }
      for (String state : target.states) {
        at = put(posterior.estimate(target.name, state), cells, at, warnings);
      }
      if (target.states.isEmpty()) {
        at = put(posterior.estimate(target.name), cells, at, warnings);
        cells[at++] = posterior.sd(target.name);
      }
    }
    try {
      put(posterior.estimateLogEvidence(), cells, at, warnings);
    } catch (InferenceException e) {
      warnings.addAll(
          posterior.warnings()); // a chain without draws has no evidence, and the rest still holds
    }
    cells[cells.length - 2] = Transport.texts(List.copyOf(warnings));
  }

  private static int put(
      Estimate estimate, @Nullable Object[] cells, int at, Set<Warning> warnings) {
    cells[at] = estimate.value();
    cells[at + 1] = estimate.standardError();
    warnings.addAll(estimate.warnings());
    return at + 2;
  }
}
