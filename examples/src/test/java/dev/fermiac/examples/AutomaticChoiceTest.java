package dev.fermiac.examples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.auto;

import dev.fermiac.Estimate;
import dev.fermiac.Filter;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the automatic choice against each example's own method, which has a test of its own. */
@Tag("slow")
class AutomaticChoiceTest {
  private static void assertAgrees(Sampler<?> sampler, Posterior<?> expected, String... names) {
    Posterior<?> chosen = sampler.run(auto().seed(2));
    assertThat(chosen.warnings()).isEmpty();
    for (String name : names.length > 0 ? List.of(names) : chosen.names()) {
      if (chosen.states(name).isEmpty()) {
        assertAgrees(
            name, chosen.estimate(name), expected.estimate(name), 0.06 * expected.sd(name));
      }
      for (String state : chosen.states(name)) {
        assertAgrees(name, chosen.estimate(name, state), expected.estimate(name, state), 0.03);
      }
    }
  }

  /** Five errors are exceeded by chance in one of a thousand runs of all these comparisons. */
  private static void assertAgrees(
      String name, Estimate got, Estimate expected, double largestError) {
    assertWithMessage(name).that(got.standardError()).isLessThan(largestError + 0.001);
    assertWithMessage(name)
        .that(got.value())
        .isWithin(5 * Math.hypot(got.standardError(), expected.standardError()) + 1e-9)
        .of(expected.value());
  }

  @Test
  void checkout() {
    assertAgrees(new CheckoutSampler(Checkout.trial()), Checkout.infer());
  }

  @Test
  void churn() {
    assertAgrees(new ChurnSampler(Churn.customers()), Churn.infer());
  }

  @Test
  void coal() {
    assertAgrees(new CoalSampler(new Coal(Coal.DISASTERS)), Coal.infer(), "changes", "rate[0]");
  }

  @Test
  void deliveries() throws IOException {
    assertAgrees(new DeliveriesSampler(Deliveries.read()), Deliveries.infer());
  }

  @Test
  void denoising() {
    assertAgrees(
        new DenoisingSampler(new Denoising(Denoising.WIDTH, Denoising.noisy())), Denoising.infer());
  }

  @Test
  void failures() {
    assertAgrees(new FailuresSampler(Failures.plant()), Failures.infer());
  }

  @Test
  void latencies() {
    assertAgrees(new LatenciesSampler(new Latencies(Latencies.timings())), Latencies.infer());
  }

  @Test
  void ratings() {
    assertAgrees(new RatingsSampler(Ratings.reviews()), Ratings.infer());
  }

  @Test
  void subscriptions() {
    assertAgrees(new SubscriptionsSampler(Subscriptions.customers()), Subscriptions.infer());
  }

  @Test
  void nile() {
    assertAgrees(new NileSampler().given(NileSampler.FLOW, Nile.FLOWS), Nile.hindsight());
  }

  /** At the last step, hindsight is what the filter knows. */
  @Test
  void tracker() {
    double[][] fixes = Tracker.fixes();
    Posterior<Tracker> chosen =
        new TrackerSampler().given(TrackerSampler.FIX, fixes).run(auto().seed(2));
    Filter<Tracker> filter = Tracker.filter();
    for (double[] fix : fixes) {
      filter.observe(TrackerSampler.FIX, fix).step();
    }
    assertThat(chosen.warnings()).isEmpty();
    for (int axis = 0; axis < 2; axis++) {
      assertAgrees(
          "position",
          chosen.estimate(TrackerSampler.POSITION.at(Tracker.STEPS - 1, axis)),
          filter.posterior().estimate(TrackerSampler.POSITION.at(axis)),
          0.2);
    }
  }
}
