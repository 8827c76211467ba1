package dev.fermiac.internal.independent;

import dev.fermiac.internal.discrete.Guided;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The options of an inference method. A method changes only a copy of its own. */
public final class Settings {
  public OptionalLong seed = OptionalLong.empty();

  /** Zero stands for all cores, or for one in a prepared query. */
  public int threads;

  public @Nullable Duration timeLimit;

  /** Zero leaves the number to the other options. */
  public long samples;

  public boolean keepDraws;

  /** Zero if the run does not stop at an error. */
  public double targetError;

  /** The value whose error is watched, or null for all. */
  public @Nullable String targetName;

  public boolean plain;
  public OptionalDouble logEnvelope = OptionalDouble.empty();

  /** Zero for the default. */
  public long maxProposals;

  /** Zero for the default. */
  public int draws;

  public Scheme scheme = Scheme.SYSTEMATIC;

  public long tableLimit = Guided.DEFAULT_TABLE_LIMIT;
  public List<String> collapsed = List.of();

  public Settings copy() {
    Settings copy = new Settings();
    copy.tableLimit = tableLimit;
    copy.collapsed = collapsed;
    copy.seed = seed;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.samples = samples;
    copy.keepDraws = keepDraws;
    copy.targetError = targetError;
    copy.targetName = targetName;
    copy.plain = plain;
    copy.logEnvelope = logEnvelope;
    copy.maxProposals = maxProposals;
    copy.draws = draws;
    copy.scheme = scheme;
    return copy;
  }

  public long timeLimitNanos() {
    return timeLimit == null || timeLimit.toDays() > 36_500 ? Long.MAX_VALUE : timeLimit.toNanos();
  }
}
