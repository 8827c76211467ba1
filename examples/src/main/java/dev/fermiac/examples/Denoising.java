package dev.fermiac.examples;

import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.examples.DenoisingSampler.INK;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Flat;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cleans a noisy picture, knowing only that neighbouring pixels tend to agree: a Markov random
 * field.
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Denoising(int width, boolean[] seen) {
  private static final double FLIPPED = 0.15;
  private static final double AGREEMENT = 1.6;

  @Plate
  int pixel() {
    return seen.length;
  }

  @Variable
  Bool ink(int pixel) {
    return Flat.bool();
  }

  @LogDensity
  double smoothness(int pixel, boolean[] ink) {
    boolean likeRight = (pixel + 1) % width != 0 && ink[pixel] == ink[pixel + 1];
    boolean likeBelow = pixel + width < ink.length && ink[pixel] == ink[pixel + width];
    return (likeRight ? AGREEMENT : 0) + (likeBelow ? AGREEMENT : 0);
  }

  @Observed
  Bool seen(int pixel, boolean ink) {
    return Bernoulli.of(ink ? 1 - FLIPPED : FLIPPED);
  }

  static final int WIDTH = 40;
  static final int PIXELS = 20 * WIDTH;

  /** The true picture, a ring. */
  static boolean ring(int pixel) {
    int row = pixel / WIDTH;
    double radius = Math.hypot((pixel % WIDTH - 19.5) / 2, row - 9.5);
    return radius > 4 && radius < 8.5;
  }

  static boolean[] noisy() {
    SplittableRandom random = new SplittableRandom(1);
    boolean[] seen = new boolean[PIXELS];
    for (int pixel = 0; pixel < PIXELS; pixel++) {
      seen[pixel] = ring(pixel) != (random.nextDouble() < FLIPPED);
    }
    return seen;
  }

  static Posterior<Denoising> infer() {
    return new DenoisingSampler(new Denoising(WIDTH, noisy()))
        .run(gibbs().draws(5000).keepDraws(false).seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    boolean[] seen = noisy();
    Posterior<Denoising> posterior = infer();
    for (int start = 0; start < PIXELS; start += WIDTH) {
      System.out.println(
          row(start, pixel -> seen[pixel])
              + "   "
              + row(start, pixel -> posterior.probability(INK.at(pixel), true) > 0.5));
    }
  }

  private static String row(int start, IntPredicate inked) {
    return IntStream.range(start, start + WIDTH)
        .mapToObj(pixel -> inked.test(pixel) ? "#" : ".")
        .collect(Collectors.joining());
  }
}
