package dev.fermiac.internal.method;

import dev.fermiac.internal.exact.graph.Guide;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.internal.work.RemoteExecutor;
import dev.fermiac.internal.work.Team;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options of an inference method. A method changes only a copy of its own. */
@SuppressWarnings("serial") // its lists are the JDK's own
public final class Settings implements Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  /** Gives some starting values, as if they were observed. */
  public interface Starting extends Serializable {
    void apply(Evidence starts);
  }

  public transient OptionalLong seed = OptionalLong.empty();

  /** Zero stands for all cores, or for one in a prepared query. */
  public int threads;

  public @Nullable Duration timeLimit;

  /** The machines that draw the samples or run the chains, if this one does not. */
  public transient @Nullable RemoteExecutor remote;

  public transient @Nullable Executor executor;
  public transient @Nullable Consumer<ProgressMeter.Reading> listener;

  /**
   * Counts the work of the run, or of the prepared query, that these settings were resolved for.
   */
  public transient ProgressMeter meter = ProgressMeter.SILENT;

  public boolean keepDraws;
  public List<String> collapsed = List.of();

  /** Zero leaves the number to the other options. */
  public long samples;

  /** Zero if the run does not stop at an error. */
  public double targetError;

  /** The value whose error is watched, or null for all. */
  public @Nullable String targetName;

  public boolean plain;
  public transient OptionalDouble logEnvelope = OptionalDouble.empty();

  /** Zero for the default. */
  public long maxProposals;

  /** After resampling, or in each chain. Zero for the default. */
  public int draws;

  public ResamplingScheme scheme = ResamplingScheme.SYSTEMATIC;
  public long tableLimit = Guide.DEFAULT_TABLE_LIMIT;

  /** Zero for the default, as with the passes of a smoother. */
  public int particles;

  public int passes;

  /** A filter resamples when the effective share of its particles is below this. */
  public double resampleBelow = 0.5;

  /** Whether to collapse all that can be, and not only what is named. */
  public boolean collapsesAll;

  /**
   * Whether paths will be drawn backwards through the filter, which then collapses only normals.
   */
  public boolean smoothing;

  public int chains = 4;
  public int warmup = 1000;
  public int thin = 1;

  /** Zero leaves the rungs of a ladder, and the sweeps of an annealed sample, to be found. */
  public int rungs;

  public int temperatures;

  /** Whether tempering may go on past its draws, until its ladders are well travelled. */
  public boolean extendsDraws;

  /** Whether to look for modes that the chains missed. */
  public boolean scouts;

  public HamiltonianOptions tuning = HamiltonianOptions.NUTS;

  /** Updates by the name of a variable or of one element. A later entry wins. */
  public List<Map.Entry<String, UpdateSpec>> assigned = List.of();

  /** Updates to make once in each sweep, after the others. */
  public List<UpdateSpec> added = List.of();

  public List<Starting> starts = List.of();

  public Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Team team() {
    return new Team(threads, executor);
  }

  public ProgressMeter newMeter() {
    return listener == null ? ProgressMeter.SILENT : new ProgressMeter(listener, timeLimitNanos());
  }

  public int drawsOfAChain() {
    return draws > 0 ? draws : 2500;
  }

  public long seedOrRandom() {
    return seed.orElseGet(() -> ThreadLocalRandom.current().nextLong(Long.MAX_VALUE));
  }

  public long timeLimitNanos() {
    return timeLimit == null || timeLimit.toDays() > 36_500 ? Long.MAX_VALUE : timeLimit.toNanos();
  }

  /** Returns whether this share of the time limit has passed since the call. */
  public BooleanSupplier deadline(double share) {
    long started = System.nanoTime();
    return () ->
        timeLimit != null
            && (double) (System.nanoTime() - started) > share * (double) timeLimitNanos();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(seed.isPresent() ? Long.valueOf(seed.getAsLong()) : null);
    out.writeDouble(logEnvelope.orElse(Double.NaN));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    seed = in.readObject() instanceof Long value ? OptionalLong.of(value) : OptionalLong.empty();
    double envelope = in.readDouble();
    logEnvelope = Double.isNaN(envelope) ? OptionalDouble.empty() : OptionalDouble.of(envelope);
    meter = ProgressMeter.SILENT;
  }
}
