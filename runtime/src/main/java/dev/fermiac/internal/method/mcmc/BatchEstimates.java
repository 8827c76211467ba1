package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.posterior.SmallSampleErrors;
import dev.fermiac.internal.posterior.mixing.Autocorrelation;
import dev.fermiac.internal.posterior.mixing.Mixing;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.List;

/**
 * Estimates, Monte Carlo standard errors and R-hat from the chains' batch means, which need no kept
 * draws.
 */
final class BatchEstimates {
  /** With fewer batches in a chain than this, their autocorrelation cannot be estimated. */
  private static final int ENOUGH_BATCHES = 16;

  final long draws;
  private final ChainStatistics statistics;
  private final Layout layout;
  private final List<ChainResult> chains;

  BatchEstimates(
      ChainStatistics statistics, Evidence evidence, List<ChainResult> chains, long draws) {
    this.statistics = statistics;
    this.chains = chains;
    this.draws = draws;
    layout = evidence.layout();
  }

  /** Returns the series that a state's probability is kept in; for a boolean, that of true. */
  private int seriesOf(int slot, int state) {
    return statistics.first(slot) + (layout.owner(slot).kind() == Kind.BOOL ? 0 : state);
  }

  double probability(int slot, int state) {
    double sum = 0;
    for (ChainResult chain : chains) {
      sum += chain.batches.total(seriesOf(slot, state));
    }
    double p = Math.min(1, sum / (double) draws / chains.size());
    return layout.owner(slot).kind() == Kind.BOOL && state == 0 ? 1 - p : p;
  }

  double probabilityError(int slot, int state) {
    return error(batchMeans((chain, batch) -> chain.batches.mean(batch, seriesOf(slot, state))));
  }

  double mean(int slot) {
    double origin = chains.get(0).centres[slot];
    return origin
        + chains.stream()
            .mapToDouble(
                c ->
                    c.centres[slot]
                        - origin
                        + c.batches.total(statistics.first(slot)) / (double) draws)
            .average()
            .orElseThrow();
  }

  double meanError(int slot) {
    return error(deviations(slot, mean(slot)));
  }

  double variance(int slot) {
    double mean = mean(slot);
    int first = statistics.first(slot);
    double sum =
        chains.stream()
            .mapToDouble(
                c ->
                    about(
                        c.centres[slot] - mean,
                        c.batches.total(first) / (double) draws,
                        c.batches.total(first + 1) / (double) draws))
            .sum();
    double count = (double) draws * chains.size();
    return Math.max(0, sum / chains.size() * count / (count - 1));
  }

  double varianceError(int slot) {
    return error(squares(slot, mean(slot)));
  }

  /** Moves a mean square to another centre. */
  private static double about(double shift, double mean, double meanSquare) {
    return meanSquare + 2 * shift * mean + shift * shift;
  }

  private double[][] deviations(int slot, double mean) {
    return batchMeans(
        (chain, batch) ->
            chain.centres[slot] - mean + chain.batches.mean(batch, statistics.first(slot)));
  }

  private double[][] squares(int slot, double mean) {
    int first = statistics.first(slot);
    return batchMeans(
        (chain, batch) ->
            about(
                chain.centres[slot] - mean,
                chain.batches.mean(batch, first),
                chain.batches.mean(batch, first + 1)));
  }

  private interface Statistic {
    double of(ChainResult chain, int batch);
  }

  private double[][] batchMeans(Statistic statistic) {
    double[][] means = new double[chains.size()][chains.get(0).batches.count()];
    for (int c = 0; c < means.length; c++) {
      for (int batch = 0; batch < means[c].length; batch++) {
        means[c][batch] = statistic.of(chains.get(c), batch);
      }
    }
    return means;
  }

  private double error(double[][] means) {
    int count = means.length * means[0].length;
    double used =
        Math.sqrt((double) (means[0].length * chains.get(0).batches.length()) / (double) draws);
    double independent = Math.sqrt(Autocorrelation.variance(Mixing.joined(means)) / count);
    if (means[0].length < ENOUGH_BATCHES) {
      return used * independent * SmallSampleErrors.studentFactor(count);
    }
    // Means that differ only by rounding have no autocorrelation to estimate.
    double correlated = independent > 0 ? Mixing.errorOfMean(means) : 0;
    return used * (correlated > independent ? correlated : independent);
  }

  /** Returns the worst figures over a finite slot's states, or those of a number's mean. */
  Mixing mixing(int slot) {
    Node node = layout.owner(slot);
    if (!node.kind().finite()) {
      double mean = mean(slot);
      return mixing(deviations(slot, mean), squares(slot, mean), variance(slot));
    }
    double rHat = Double.NaN;
    double ess = Double.NaN;
    for (int state = node.kind() == Kind.BOOL ? 1 : 0; state < node.states().size(); state++) {
      int which = seriesOf(slot, state);
      double[][] means = batchMeans((chain, batch) -> chain.batches.mean(batch, which));
      double p = probability(slot, state);
      // A state so rare that it is not expected once cannot be diagnosed, and does not matter.
      if (Math.min(p, 1 - p) * (double) draws * chains.size() > 1) {
        Mixing one = mixing(means, means, p * (1 - p));
        rHat = rHat > one.rHat() ? rHat : one.rHat();
        ess = ess < one.bulkEss() ? ess : one.bulkEss();
      }
    }
    return new Mixing(rHat, ess, Double.NaN);
  }

  private Mixing mixing(double[][] means, double[][] squares, double variance) {
    double[][] halves = Autocorrelation.split(means);
    double[][] halfSquares = Autocorrelation.split(squares);
    double[] centres = new double[halves.length];
    double within = 0;
    for (int half = 0; half < halves.length; half++) {
      centres[half] = average(halves[half]);
      within +=
          Math.max(0, average(halfSquares[half]) - centres[half] * centres[half]) / halves.length;
    }
    double error = error(means);
    double total = (double) draws * chains.size();
    double ess =
        variance > 0 ? Math.min(total * Math.log10(total), variance / (error * error)) : Double.NaN;
    return new Mixing(Math.sqrt(1 + Autocorrelation.variance(centres) / within), ess, Double.NaN);
  }

  private static double average(double[] values) {
    return Loops.sum(values, 0, values.length) / values.length;
  }

  /** Returns whether some chain kept only one value of a number. */
  boolean frozen(int slot) {
    return chains.stream().anyMatch(chain -> chain.batches.total(statistics.first(slot) + 1) == 0);
  }
}
