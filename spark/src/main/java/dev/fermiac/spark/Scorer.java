package dev.fermiac.spark;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Named;
import dev.fermiac.Sampler;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/**
 * Adds posteriors to each row of a dataset. It is immutable, and comes from {@link
 * FermiacSpark#scorer}.
 */
public final class Scorer {
  private final Sampler<?> sampler;
  private final InferenceMethod method;
  private final List<String> targets;
  private final List<String> kept;

  Scorer(Sampler<?> sampler, InferenceMethod method, List<String> targets, List<String> kept) {
    this.sampler = sampler;
    this.method = method;
    this.targets = targets;
    this.kept = kept;
  }

  /** Also asks for the posteriors of these values, or of all the elements of a repeated one. */
  public Scorer ask(String... names) {
    return new Scorer(
        sampler, method, Stream.concat(targets.stream(), Arrays.stream(names)).toList(), kept);
  }

  /** Also asks for the posteriors of these values. */
  public Scorer ask(Named first, Named... more) {
    return ask(
        Stream.concat(Stream.of(first), Arrays.stream(more))
            .map(Named::name)
            .toArray(String[]::new));
  }

  /**
   * Names columns that are not evidence, such as an id. All others must be, so that a misspelt one
   * is never ignored.
   */
  public Scorer keep(String... columns) {
    return new Scorer(
        sampler, method, targets, Stream.concat(kept.stream(), Arrays.stream(columns)).toList());
  }

  /**
   * Returns the rows with their answers added. A null is unobserved. A row that cannot be answered
   * has nulls, and a message in {@code error}.
   *
   * @throws IllegalArgumentException at once, if a name or a column's type is wrong
   */
  public Dataset<Row> score(Dataset<Row> cases) {
    Evidence evidence = Transport.access().evidence(sampler);
    List<EvidenceColumn> inputs = inputs(cases, evidence);
    sampler.prepare(method); // throws if the method can never serve the model
    Layout layout = evidence.layout();
    Scoring scoring =
        new Scoring(
            sampler,
            method,
            inputs,
            targets.stream()
                .flatMapToInt(name -> Names.slots(layout, name))
                .distinct()
                .mapToObj(
                    slot ->
                        new Scoring.Target(slot, layout.name(slot), layout.owner(slot).states()))
                .toList());
    return cases.mapPartitions(
        (MapPartitionsFunction<Row, Row>) scoring::partition,
        Encoders.row(ScoreSchema.of(cases.schema(), scoring.targets())));
  }

  private List<EvidenceColumn> inputs(Dataset<Row> cases, Evidence evidence) {
    List<String> columns = List.of(cases.columns());
    for (String name : kept) {
      if (!columns.contains(name)) {
        throw new IllegalArgumentException(
            "There is no column " + name + " to keep. The columns are " + columns);
      }
    }
    StructField[] fields = cases.schema().fields();
    List<EvidenceColumn> inputs =
        IntStream.range(0, fields.length)
            .filter(k -> !kept.contains(fields[k].name()))
            .mapToObj(k -> EvidenceColumn.of(k, fields[k], evidence))
            .toList();
    Set<Integer> covered = new HashSet<>();
    for (EvidenceColumn input : inputs) {
      if (!Names.slots(evidence.layout(), input.name()).allMatch(covered::add)) {
        throw new IllegalArgumentException("Two columns give a value to " + input.name());
      }
    }
    return inputs;
  }
}
