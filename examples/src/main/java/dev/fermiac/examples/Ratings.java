package dev.fermiac.examples;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.OrderedLogistic;
import dev.fermiac.dsl.distribution.Real;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ranks products by made-up star ratings. Stars are in order but not evenly spaced, and two perfect
 * reviews say less than thirty good ones.
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Ratings(int products, int[] productOf, Stars[] stars) {
  /** What a review gives. */
  public enum Stars {
    ONE,
    TWO,
    THREE,
    FOUR,
    FIVE
  }

  @Plate
  int product() {
    return products;
  }

  @Plate
  int review() {
    return stars.length;
  }

  @Plate
  int gap() {
    return 4;
  }

  @Variable
  Real quality(int product) {
    return Normal.of(0, 1);
  }

  /** How pleased a reviewer must be to give one more star. */
  @Ordered
  @Variable
  Real cut(int gap) {
    return Normal.of(0, 3);
  }

  @Observed
  Choice<Stars> stars(int review, double[] quality, double[] cut) {
    return OrderedLogistic.of(Stars.class, quality[productOf[review]], cut);
  }

  /** The average that a product would have after very many reviews. */
  @Derived
  double expectedStars(int product, double quality, double[] cut) {
    double expected = 1;
    for (int k = 0; k < cut.length; k++) {
      expected += 1 - OrderedLogistic.of(quality, cut).cdf(k);
    }
    return expected;
  }

  static Ratings reviews() {
    // For each product, a digit for each review.
    String[] digits = {"554555545555535554555545555455", "55", "34253443152433", "1521511255"};
    int[] productOf =
        IntStream.range(0, digits.length).flatMap(p -> digits[p].chars().map(digit -> p)).toArray();
    Stars[] stars =
        Arrays.stream(digits)
            .flatMapToInt(String::chars)
            .mapToObj(digit -> Stars.values()[digit - '1'])
            .toArray(Stars[]::new);
    return new Ratings(digits.length, productOf, stars);
  }

  static Posterior<Ratings> infer() {
    return new RatingsSampler(reviews()).run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    System.out.println(infer());
  }
}
