package dev.fermiac.spark;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Names the columns of scored rows, in the order in which {@link Scoring} fills them. */
final class ScoreSchema {
  static final StructType LAST =
      StructType.fromDDL(
          "log_evidence double, log_evidence_error double, warnings array<string>, error string");

  private final Set<String> taken = new HashSet<>();
  private StructType schema;

  private ScoreSchema(StructType given) {
    schema = given;
    for (String name : given.fieldNames()) {
      taken.add(name.toLowerCase(Locale.ROOT));
    }
  }

  static StructType of(StructType given, List<Scoring.Target> targets) {
    ScoreSchema result = new ScoreSchema(given);
    targets.forEach(result::addTarget);
    for (StructField field : LAST.fields()) {
      if (result.taken.contains(field.name())) {
        throw new IllegalArgumentException(
            "The result has a column " + field.name() + ", and so does the input. Rename that");
      }
      result.schema = result.schema.add(field);
    }
    return result.schema;
  }

  private void addTarget(Scoring.Target target) {
    String stem = target.name().replace("]", "") + "_";
    for (String part : target.states().isEmpty() ? List.of("mean") : target.states()) {
      String estimate = add(stem + part);
      add(estimate + "_error");
    }
    if (target.states().isEmpty()) {
      add(stem + "sd");
    }
  }

  /** Returns the name that the column got. */
  private String add(String wanted) {
    String stem = wanted.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
    String name = stem;
    // States such as "<5" and ">5" differ only in what a column's name cannot have.
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "_" + copy;
    }
    schema = schema.add(name, DataTypes.DoubleType);
    return name;
  }
}
