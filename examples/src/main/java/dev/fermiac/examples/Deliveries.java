package dev.fermiac.examples;

import static dev.fermiac.Methods.nuts;
import static java.util.Objects.requireNonNull;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A hierarchical regression of delivery times, read from a CSV file of simulated trips. A depot
 * with few trips borrows from the others.
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Deliveries(int depots, int[] from, double[] kilometres, double[] minutes) {
  @Plate
  int depot() {
    return depots;
  }

  @Plate
  int trip() {
    return minutes.length;
  }

  @Variable
  Real usualLoading() {
    return Normal.of(15, 10);
  }

  @Variable
  Real spread() {
    return HalfNormal.of(5);
  }

  @Variable
  Real loading(int depot, double usualLoading, double spread) {
    return Normal.of(usualLoading, spread);
  }

  /** Minutes a kilometre. */
  @Variable
  Real pace() {
    return Normal.of(2, 2);
  }

  @Variable
  Real noise() {
    return HalfNormal.of(10);
  }

  @Observed
  Real minutes(int trip, double[] loading, double pace, double noise) {
    return Normal.of(loading[from[trip]] + pace * kilometres[trip], noise);
  }

  static Deliveries read() throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (InputStream in = requireNonNull(Deliveries.class.getResourceAsStream("deliveries.csv"));
        CSVParser parser = CSVParser.parse(in, StandardCharsets.UTF_8, format)) {
      List<CSVRecord> trips = parser.getRecords();
      List<String> depots = trips.stream().map(trip -> trip.get("depot")).distinct().toList();
      return new Deliveries(
          depots.size(),
          trips.stream().mapToInt(trip -> depots.indexOf(trip.get("depot"))).toArray(),
          column(trips, "kilometres"),
          column(trips, "minutes"));
    }
  }

  private static double[] column(List<CSVRecord> trips, String name) {
    return trips.stream().mapToDouble(trip -> Double.parseDouble(trip.get(name))).toArray();
  }

  static Posterior<Deliveries> infer() throws IOException {
    return new DeliveriesSampler(read()).run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) throws IOException {
    System.out.println(infer());
  }
}
