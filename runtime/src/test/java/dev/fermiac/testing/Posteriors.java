package dev.fermiac.testing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.models.*;
import dev.fermiac.models.Autoregression;
import dev.fermiac.models.Diamonds;
import dev.fermiac.models.Earnings;
import dev.fermiac.models.Garch;
import dev.fermiac.models.GaussianProcess;
import dev.fermiac.models.HiddenStates;
import dev.fermiac.models.KidIq;
import dev.fermiac.models.KidIqSampler;
import dev.fermiac.models.Mixture;
import dev.fermiac.models.Radon;
import dev.fermiac.models.RadonSampler;
import dev.fermiac.models.Regression;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.Summers;
import dev.fermiac.models.Wells;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reference posteriors' models, with their data. */
public final class Posteriors {
  private Posteriors() {}

  public static Stream<String> names() {
    return Stream.of(
        "eight_schools",
        "kidiq",
        "radon",
        "earnings",
        "kilpisjarvi",
        "blr",
        "diamonds",
        "arK",
        "garch11",
        "gauss_mix",
        "hmm",
        "gp_regr",
        "wells");
  }

  public static Sampler<?> sampler(String name, JsonNode data) {
    return switch (name) {
      case "eight_schools" ->
          new SchoolsSampler(new Schools(reals(data, "y"), reals(data, "sigma")));
      case "kidiq" ->
          new KidIqSampler(
              new KidIq(reals(data, "kid_score"), reals(data, "mom_hs"), reals(data, "mom_iq")));
      case "radon" -> {
        int[] counties =
            Arrays.stream(reals(data, "county_idx")).mapToInt(county -> (int) county - 1).toArray();
        yield new RadonSampler(
            new Radon(
                data.get("J").asInt(),
                counties,
                reals(data, "floor_measure"),
                reals(data, "log_radon")));
      }
      case "earnings" ->
          new EarningsSampler(
              new Earnings(
                  Arrays.stream(reals(data, "earn")).map(Math::log).toArray(),
                  reals(data, "height"),
                  reals(data, "male")));
      case "kilpisjarvi" ->
          new SummersSampler(
              new Summers(
                  reals(data, "x"),
                  reals(data, "y"),
                  data.get("pmualpha").asDouble(),
                  data.get("psalpha").asDouble(),
                  data.get("pmubeta").asDouble(),
                  data.get("psbeta").asDouble()));
      case "blr" -> new RegressionSampler(new Regression(rows(data, "X"), reals(data, "y")));
      case "diamonds" ->
          new DiamondsSampler(new Diamonds(centredWithoutOnes(rows(data, "X")), reals(data, "Y")));
      case "arK" -> {
        double[] y = reals(data, "y");
        int order = data.get("K").asInt();
        yield new AutoregressionSampler(
            new Autoregression(order, y, Arrays.copyOfRange(y, order, y.length)));
      }
      case "garch11" ->
          new GarchSampler(new Garch(reals(data, "y"), data.get("sigma1").asDouble()));
      case "gauss_mix" -> new MixtureSampler(new Mixture(reals(data, "y")));
      case "hmm" -> new HiddenStatesSampler(new HiddenStates(reals(data, "y")));
      case "gp_regr" ->
          new GaussianProcessSampler(new GaussianProcess(reals(data, "x"), reals(data, "y")));
      case "wells" -> {
        boolean[] switched = new boolean[data.get("switched").size()];
        for (int i = 0; i < switched.length; i++) {
          switched[i] = data.get("switched").get(i).asBoolean();
        }
        yield new WellsSampler(
            new Wells(switched, reals(data, "dist"), reals(data, "arsenic"), reals(data, "educ")));
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static Sampler<?> sampler(String name) {
    return sampler(
        name,
        Reference.json(
            "posteriors/" + name + "/data.json" + (name.equals("diamonds") ? ".gz" : "")));
  }

  /** Holds each mean and sd against the reference's, within the errors of both. */
  public static void assertMatches(String name, Posterior<?> posterior) {
    assertMatches(Reference.json("posteriors/" + name + "/reference.json"), posterior);
  }

  /** A reference that gives no error for an sd is allowed that of its mean. */
  public static void assertMatches(JsonNode answers, Posterior<?> posterior) {
    assertThat(posterior.warnings()).isEmpty();
    for (var entry : answers.get("parameters").properties()) {
      JsonNode reference = entry.getValue();
      Estimate mean = posterior.estimate(name(entry.getKey()));
      Estimate sd = posterior.estimateSd(name(entry.getKey()));
      assertThat(mean.standardError()).isLessThan(0.06 * sd.value());
      assertWithMessage(entry.getKey())
          .that(mean.value())
          .isWithin(4.5 * Math.hypot(mean.standardError(), reference.get("mcseMean").asDouble()))
          .of(reference.get("mean").asDouble());
      assertWithMessage(entry.getKey())
          .that(sd.value())
          .isWithin(
              4.5
                  * Math.hypot(
                      sd.standardError(),
                      reference.path("mcseSd").asDouble(reference.get("mcseMean").asDouble())))
          .of(reference.get("sd").asDouble());
    }
  }

  public static double[][] rows(JsonNode data, String field) {
    return data.get(field)
        .valueStream()
        .map(row -> row.valueStream().mapToDouble(JsonNode::asDouble).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] centredWithoutOnes(double[][] rows) {
    double[] means = new double[rows[0].length];
    Arrays.setAll(means, k -> Arrays.stream(rows).mapToDouble(row -> row[k]).sum() / rows.length);
    return Arrays.stream(rows)
        .map(row -> IntStream.range(1, row.length).mapToDouble(k -> row[k] - means[k]).toArray())
        .toArray(double[][]::new);
  }

  public static double[] reals(JsonNode data, String field) {
    return data.get(field).valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  /** Turns a reference's name, such as {@code mu_alpha} or {@code theta[1]}, into ours. */
  public static String name(String reference) {
    String camel =
        Pattern.compile("_(.)")
            .matcher(reference)
            .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    return Pattern.compile("\\[(\\d+)\\]")
        .matcher(camel.replace(",", "]["))
        .replaceAll(match -> "[" + (Integer.parseInt(match.group(1)) - 1) + "]");
  }
}
