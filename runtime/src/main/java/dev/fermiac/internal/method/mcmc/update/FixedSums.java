package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Refuses unobserved counts whose sum is unknown too. Neither could change without the other, so a
 * chain would stay at the sum that it began with. It goes by trial, at some elements of a node.
 */
public final class FixedSums {
  private static final int ELEMENTS_TRIED = 64;
  private static final int TRIALS = 32;

  private FixedSums() {}

  /** Takes some elements of a node, and leaves the pilot's state as it was. */
  public static void require(State pilot, Node node, int[] sites) {
    if (node.kind() != Kind.INT || node.valueRank() == 0) {
      return;
    }
    LatentParents parents = new LatentParents(pilot.terms);
    Rng rng = RandomStream.unseeded();
    int count = Math.min(ELEMENTS_TRIED, sites.length);
    for (int k = 0; k < count; k++) {
      int term = sites[(int) ((long) k * sites.length / count)];
      if (pilot.exists(term) && sumVaries(pilot, term, parents.of(term), rng)) {
        throw new InferenceException(
            pilot.terms.name(term)
                + " is not observed, and its number of trials is unknown too, so a Markov chain could change neither."
                + " Use likelihoodWeighting() or a filter, or make each count a variable of its own, such as a Poisson");
      }
    }
  }

  private static boolean sumVaries(State pilot, int term, LatentParents parents, Rng rng) {
    Terms terms = pilot.terms;
    int[] order =
        IntStream.concat(
                Arrays.stream(parents.variables.toArray()),
                Arrays.stream(parents.derived.toArray()))
            .filter(each -> each != term)
            .sorted()
            .toArray();
    int[] slots =
        Arrays.stream(order)
            .flatMap(each -> IntStream.range(terms.slot(each), terms.slot(each) + terms.size(each)))
            .toArray();
    double[] saved = Arrays.stream(slots).mapToDouble(slot -> pilot.values[slot]).toArray();
    double sum = pilot.distribution(term).upper();
    boolean varies = false;
    for (int trial = 0; trial < TRIALS && !varies && order.length > 0; trial++) {
      try {
        for (int each : order) {
          vary(pilot, each, rng);
        }
        varies = pilot.exists(term) && pilot.distribution(term).upper() != sum;
      } catch (RuntimeException e) {
        // If a chain ever comes here, it reports the failure.
      }
      for (int k = 0; k < slots.length; k++) {
        pilot.set(slots[k], saved[k]);
      }
    }
    return varies;
  }

  private static void vary(State pilot, int term, Rng rng) {
    if (pilot.terms.derives(term)
        || pilot.distribution(term).logMass() < Double.POSITIVE_INFINITY) {
      pilot.simulate(term, rng);
    } else {
      pilot.set(pilot.terms.slot(term), pilot.values[pilot.terms.slot(term)] + 1);
    }
  }
}
