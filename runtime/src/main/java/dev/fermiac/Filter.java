package dev.fermiac;

import dev.fermiac.internal.io.AtomicFiles;
import dev.fermiac.internal.io.stored.SavedFilter;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.filter.FilterOptions;
import dev.fermiac.internal.method.filter.FilterSummary;
import dev.fermiac.internal.method.filter.ParticleCloud;
import dev.fermiac.internal.method.filter.ParticleFilter;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.spi.Timing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A belief that is updated one time step at a time. It owns its buffers, and on one thread a warm
 * step allocates nothing. It is not thread-safe.
 *
 * <p>Observations and inputs last for one step. If a step fails, they are dropped and the filter is
 * otherwise as it was.
 */
public final class Filter<M> {
  private final Timeline timeline;
  private final Layout layout;
  private final Function<FilterOptions, ParticleFilter> filters;

  private final Evidence nothing;
  private final Evidence pending;
  private final WarningLog forecastLog;
  private ParticleFilter filter;
  private View now;
  private ParticleCloud cloud;
  private ParticleCloud spare;

  private long seed;

  /** A posterior that shows one cloud after another. */
  private final class View {
    final Answers answers;
    final FilterSummary summary = new FilterSummary(filter);
    final Posterior<M> posterior;

    View(String method, WarningLog log) {
      answers = new Answers(timeline.later, new Evidence(layout), log);
      posterior = new Posterior<>(answers, method);
    }

    Posterior<M> show(ParticleCloud shown, boolean forecast) {
      answers.evidence.setTo(shown.evidence);
      summary.show(shown, seed, forecast);
      answers.accept(summary);
      return posterior;
    }
  }

  Filter(Timeline timeline, Evidence base, ParticleFiltering method) {
    this.timeline = timeline;
    layout = timeline.later.layout();
    base.requireWholeVectors();
    Run run = method.runOptions.resolve(1, ProgressMeter.SILENT);
    filters = options -> new ParticleFilter(timeline, base, options, run.team());
    filter = filters.apply(method.options);
    seed = run.seed();

    nothing = new Evidence(layout);
    pending = new Evidence(layout);
    cloud = filter.cloud();
    spare = filter.cloud();
    now = new View("particleFilter()", new WarningLog(layout.graph().name()));
    forecastLog = new WarningLog(layout.graph().name());
  }

  /** Observes a state at the next step, or sets an input for it. */
  public <V> Filter<M> observe(FiniteHandle<M, V> handle, V value) {
    try {
      return observe(handle.slot(layout), handle.state(value));
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
  }

  /** Observes an integer at the next step, or sets an input for it. */
  public Filter<M> observe(IntHandle<M> handle, int value) {
    try {
      return observe(handle.slot(layout), value);
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
  }

  /** Observes a real value at the next step, or sets an input for it. */
  public Filter<M> observe(RealHandle<M> handle, double value) {
    try {
      return observe(handle.slot(layout), value);
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
  }

  /** Observes every element at the next step, or sets a repeated input for it. */
  public <A> Filter<M> observe(ArrayHandle<M, ?, A> handle, A values) {
    try {
      Observations.observe(pending, filter.changeable(Handle.own(layout, handle.node)), values);
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
    return this;
  }

  /** Observes a state or a number given as text, or sets an input. */
  public Filter<M> observe(String name, String value) {
    try {
      int slot = Names.slot(layout, name);
      return observe(slot, Names.parse(layout, slot, value));
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
  }

  /** Observes a number by name, or sets an input. */
  public Filter<M> observe(String name, double value) {
    try {
      return observe(now.answers.numeric(Names.slot(layout, name)), value);
    } catch (IllegalArgumentException e) {
      throw dropping(e);
    }
  }

  /** A caller that skips a bad record must not have half of it join the next. */
  private IllegalArgumentException dropping(IllegalArgumentException refusal) {
    clear();
    return refusal;
  }

  private Filter<M> observe(int slot, double value) {
    filter.changeable(layout.owner(slot));
    pending.observe(slot, value);
    return this;
  }

  /**
   * Drops the observations and inputs for the next step, which leaves those of the sampler's
   * series.
   */
  public Filter<M> clear() {
    pending.setTo(nothing);
    return this;
  }

  /** Goes back to before the first step. */
  public Filter<M> reset() {
    cloud.reset();
    return clear();
  }

  /**
   * Takes the next step, and returns the posterior of its values given all observations so far.
   * That is a view, which the next step overwrites.
   */
  public Posterior<M> step() {
    try {
      Interrupts.check();
      filter.advance(cloud, spare, pending, true, seed);
      spare.requirePrecision();
    } finally {
      clear();
    }
    return adopt(spare);
  }

  private Posterior<M> adopt(ParticleCloud next) {
    spare = cloud;
    cloud = next;
    return now.show(cloud, false);
  }

  /** Returns the view that the latest step returned. */
  public Posterior<M> posterior() {
    if (cloud.steps == 0) {
      throw new IllegalStateException("The filter has taken no step yet");
    }
    return now.posterior;
  }

  /** Returns the number of steps taken. */
  public long steps() {
    return cloud.steps;
  }

  /**
   * Returns the posterior of the values this many steps after the latest, with nothing more
   * observed, and leaves the filter as it is. Inputs that are set for the next step hold for all of
   * them. Unlike a step's, the result is never overwritten.
   */
  public Posterior<M> forecast(int steps) {
    Options.requirePositive("A forecast's steps", steps);
    timeline.later.nodes().stream()
        .filter(node -> node.timing() == Timing.STEPPED)
        .forEach(node -> Evidence.requireNoFieldReader(node, "be forecast"));
    ParticleCloud result = filter.cloud();
    ParticleCloud from = cloud;
    for (int left = steps; left > 0; left--) {
      Interrupts.check();
      ParticleCloud to = left % 2 == 1 ? result : spare;
      filter.advance(from, to, pending, false, RandomStream.companionSeed(seed));
      from = to;
    }
    return new View("forecast()", forecastLog).show(result, true);
  }

  /** Returns the names of the variables that are carried exactly. */
  public List<String> collapsed() {
    return filter.collapsed();
  }

  private byte[] saved() throws IOException {
    if (!pending.sameAs(nothing)) {
      throw new IllegalStateException(
          "A filter is saved between steps, but this one has values for its next step. Call step() or clear() first");
    }
    return SavedFilter.write(filter, cloud, seed);
  }

  /** Writes the state, and does not close the stream. */
  public void save(OutputStream out) throws IOException {
    out.write(saved());
  }

  /** Writes the state to a file. If that fails, an earlier file there is left whole. */
  public void save(Path file) throws IOException {
    AtomicFiles.write(file, saved());
  }

  /**
   * Takes up a saved state and its seed, and goes on as the saved filter would have.
   *
   * @throws IOException if it is damaged, or from another model or other options. The filter is
   *     then as it was.
   */
  public Filter<M> restore(InputStream in) throws IOException {
    byte[] contents = SavedFilter.contents(in);
    ParticleFilter planned = planFor(SavedFilter.collapsed(contents));
    ParticleCloud restored = planned.cloud();
    seed = SavedFilter.read(planned, contents, restored);
    if (planned != filter) {
      filter = planned;
      cloud = filter.cloud();
      spare = filter.cloud();
      now = new View("particleFilter()", new WarningLog(layout.graph().name()));
    }
    if (restored.steps == 0) {
      return reset();
    }
    adopt(restored);
    return clear();
  }

  /** A later release may be able to collapse more, but a saved state has only what it was given. */
  private ParticleFilter planFor(@Nullable List<String> collapsed) {
    return collapsed == null
            || !filter.options.collapsing().all()
            || collapsed.equals(filter.collapsed())
        ? filter
        : filters.apply(
            filter.options.withCollapsing(FilterOptions.Collapsing.allAmong(collapsed)));
  }

  /** Takes up the state in a file, as {@link #restore(InputStream)} does. */
  public Filter<M> restore(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return restore(in);
    }
  }
}
