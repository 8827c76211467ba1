package dev.fermiac.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Sampler;
import dev.fermiac.models.KidIq;
import dev.fermiac.models.KidIqSampler;
import dev.fermiac.models.Radon;
import dev.fermiac.models.RadonSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The reference posteriors' models, with their data. */
public final class Posteriors {
  private Posteriors() {}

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
      default -> throw new IllegalArgumentException(name);
    };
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
        .matcher(camel)
        .replaceAll(match -> "[" + (Integer.parseInt(match.group(1)) - 1) + "]");
  }
}
