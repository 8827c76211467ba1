package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.mcmc.start.StartingValues;
import dev.fermiac.spi.family.Range;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of every Markov chain method.
 *
 * @param draws those of each chain, or null if a time limit or the method may decide
 */
public record ChainOptions(
    int chains,
    int warmup,
    @Nullable Integer draws,
    int thin,
    boolean keepDraws,
    List<StartingValues> starts)
    implements Serializable {
  public static final ChainOptions DEFAULT = new ChainOptions(4, 1000, null, 1, true, List.of());

  /** Diagnostics need two draws in each half of a chain. */
  public static final int FEWEST_DRAWS = 4;

  private static final int DEFAULT_DRAWS = 2500;

  public ChainOptions withChains(int chains) {
    Options.requirePositive("chains", chains);
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public ChainOptions withWarmup(int warmup) {
    Range.NON_NEGATIVE.require("The", "warmup", warmup);
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public ChainOptions withDraws(int draws) {
    if (draws < FEWEST_DRAWS) {
      throw new IllegalArgumentException(
          "draws must be at least " + FEWEST_DRAWS + ", was " + draws);
    }
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public ChainOptions withThin(int thin) {
    Options.requirePositive("thin", thin);
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public ChainOptions withKeepDraws(boolean keepDraws) {
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public ChainOptions withStarts(List<StartingValues> starts) {
    return new ChainOptions(chains, warmup, draws, thin, keepDraws, starts);
  }

  public int drawsOrDefault() {
    return draws != null ? draws : DEFAULT_DRAWS;
  }

  /** Returns the sweeps of all chains together. */
  public long sweeps() {
    return chains * (warmup + (long) drawsOrDefault() * thin);
  }
}
