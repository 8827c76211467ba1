package dev.fermiac.examples;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.Estimate;
import dev.fermiac.Filter;
import dev.fermiac.Methods;
import dev.fermiac.Posterior;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Real;
import java.io.IOException;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static void assertNear(Estimate estimate, double exact, double largestError) {
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.standardError()).isLessThan(largestError);
    assertThat(estimate.value()).isWithin(4.5 * estimate.standardError() + 1e-9).of(exact);
  }

  private static double bell(double mean, double sd) {
    return Math.exp(-0.5 * Math.pow((38.2 - mean) / sd, 2)) / sd;
  }

  @Test
  void diagnosisFollowsBayesRule() {
    double flu = 0.02 * 0.8 * bell(38.8, 0.7);
    double others = 0.9 * 0.05 * bell(36.8, 0.4) + 0.08 * 0.8 * bell(37.4, 0.5);
    assertNear(Diagnosis.infer().estimate("illness", "FLU"), flu / (flu + others), 0.002);
  }

  @Test
  void failureRatesAreTheConjugateOnes() {
    Posterior<Failures> posterior = Failures.infer();
    Failures plant = Failures.plant();
    for (int pump = 0; pump < plant.pump(); pump++) {
      double exact = (0.7 + plant.failures()[pump]) / (1 + plant.kiloHours()[pump]);
      assertNear(posterior.estimate(FailuresSampler.RATE.at(pump)), exact, 0.01 * exact);
    }
  }

  @Test
  @Tag("slow")
  void denoisingRemovesMostOfTheNoise() {
    Posterior<Denoising> posterior = Denoising.infer();
    boolean[] seen = Denoising.noisy();
    long before =
        IntStream.range(0, seen.length)
            .filter(pixel -> seen[pixel] != Denoising.ring(pixel))
            .count();
    long after =
        IntStream.range(0, seen.length)
            .filter(
                pixel ->
                    (posterior.probability(DenoisingSampler.INK.at(pixel), true) > 0.5)
                        != Denoising.ring(pixel))
            .count();
    assertThat(posterior.warnings()).isEmpty();
    assertThat(before).isGreaterThan(120);
    // A separate, plain Gibbs sampler of the same model leaves 45. A few pixels are near even odds.
    assertThat(after).isWithin(4).of(45);
  }

  /** The components lie so far apart that each request's is known, which leaves a Dirichlet. */
  @Test
  @Tag("slow")
  void latenciesGiveTheShareOfMisses() {
    assertNear(Latencies.infer().estimate(LatenciesSampler.SHARE.at(1)), 76 / 302.0, 0.001);
  }

  /** The posteriors are betas, and the chance that one exceeds the other is their integral. */
  @Test
  void checkoutComparesTwoBetas() {
    Posterior<Checkout> posterior = Checkout.infer();
    Real first = Beta.of(1 + 118, 1 + 2400 - 118);
    Real second = Beta.of(1 + 149, 1 + 2380 - 149);
    double exact =
        IntStream.range(0, 2000)
                .mapToDouble(k -> first.cdf(second.quantile((k + 0.5) / 2000)))
                .sum()
            / 2000;
    assertThat(posterior.warnings()).isEmpty();
    assertNear(posterior.estimate(CheckoutSampler.NEW_IS_BETTER, true), exact, 0.004);
  }

  @Test
  @Tag("slow")
  void churnAgreesWithSliceSampling() {
    Estimate expected =
        new ChurnSampler(Churn.customers())
            .run(Methods.slice().draws(10_000).seed(2))
            .estimate(ChurnSampler.RISK);
    Posterior<Churn> posterior = Churn.infer();
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.mean(ChurnSampler.RISK))
        .isWithin(
            4.5
                * Math.hypot(
                    expected.standardError(),
                    posterior.estimate(ChurnSampler.RISK).standardError()))
        .of(expected.value());
  }

  /** The exact answers are by quadrature over the three unknowns. */
  @Test
  void subscriptionsCountThoseWhoHaveNotLeft() {
    Posterior<Subscriptions> posterior = Subscriptions.infer();
    assertThat(posterior.warnings()).isEmpty();
    assertNear(posterior.estimate(SubscriptionsSampler.STRETCH), 1.67075, 0.02);
    assertNear(posterior.estimate(SubscriptionsSampler.RETENTION), 0.48415, 0.003);
  }

  /** The exact answers are by importance sampling, in a separate program, to three decimals. */
  @Test
  void ratingsTrustManyReviewsMoreThanAFew() {
    Posterior<Ratings> posterior = Ratings.infer();
    assertThat(posterior.warnings()).isEmpty();
    assertNear(posterior.estimate(RatingsSampler.EXPECTED_STARS.at(0)), 4.593, 0.01);
    assertNear(posterior.estimate(RatingsSampler.EXPECTED_STARS.at(1)), 4.230, 0.02);
  }

  /** The file was simulated with 2.5 minutes a kilometre, and noise of 3. */
  @Test
  void deliveriesRecoverTheirSimulation() throws IOException {
    Posterior<Deliveries> posterior = Deliveries.infer();
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.mean(DeliveriesSampler.PACE)).isWithin(0.3).of(2.5);
    assertThat(posterior.mean(DeliveriesSampler.NOISE)).isWithin(0.8).of(3);
  }

  @Test
  void nileHasTheLikelihoodOfADenseNormal() {
    Filter<Nile> filter = Nile.filter();
    for (double flow : Nile.FLOWS) {
      filter.observe(NileSampler.FLOW, flow).step();
    }
    assertThat(filter.posterior().logEvidence()).isWithin(1e-8).of(-639.711715490);
    assertNear(Nile.hindsight().estimate(NileSampler.LEVEL.at(0)), 1109.895849, 3);
  }

  @Test
  void theTrackerBeatsItsFixesAndSeesTheTurn() {
    double[][] places = Tracker.voyage();
    double[][] track = Tracker.track();
    double squares =
        IntStream.range(0, Tracker.STEPS)
            .mapToDouble(
                t ->
                    Math.pow(Math.hypot(track[t][0] - places[t][0], track[t][1] - places[t][1]), 2))
            .average()
            .orElseThrow();
    assertThat(squares).isLessThan(2 * Tracker.NOISE * Tracker.NOISE);
    int likeliest =
        IntStream.range(0, Tracker.STEPS)
            .boxed()
            .max(Comparator.comparingDouble(t -> track[t][2]))
            .orElseThrow();
    assertThat(likeliest).isAtLeast(26);
    assertThat(likeliest).isAtMost(33);
  }

  /** The exact answers sum over all sets of years, with the rates integrated out. */
  @Test
  @Tag("slow")
  void coalHasTheExactNumberOfChanges() {
    double[] exact = {0, 0.03638061, 0.18695149, 0.26735194, 0.25648427, 0.16918406, 0.08364763};
    Posterior<Coal> posterior = Coal.infer();
    for (int changes = 0; changes < exact.length; changes++) {
      assertNear(posterior.estimate(CoalSampler.CHANGES, changes), exact[changes], 0.015);
    }
    assertNear(posterior.estimateLogEvidence(), -175.4025286, 0.2);
  }
}
