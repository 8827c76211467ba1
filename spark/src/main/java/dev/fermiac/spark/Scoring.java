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
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** The executors' side of a {@link Scorer}. */
record Scoring(
    Sampler<?> sampler, InferenceMethod method, List<EvidenceColumn> inputs, List<Target> targets)
    implements Serializable {
  /** A value that was asked for, with its states unless it is a number. */
  record Target(int slot, String name, List<String> states) implements Serializable {
    int width() {
      return states.isEmpty() ? 3 : 2 * states.size();
    }
  }

  Iterator<Row> partition(Iterator<Row> rows) {
    Query<?> query = sampler.prepare(method);
    int added = targets.stream().mapToInt(Target::width).sum() + ScoreSchema.LAST.size();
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
      if (!Transport.access().seen(posterior, target.slot)) {
        at += target.width(); // beyond its plate's size in this row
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
      // A chain without draws has no evidence, and the rest still holds.
      warnings.addAll(posterior.warnings());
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
