package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.binding.Binder;
import dev.fermiac.internal.eval.binding.InputDefaults;
import dev.fermiac.internal.eval.binding.SeriesBinder;
import dev.fermiac.internal.io.report.Diagram;
import dev.fermiac.internal.io.transport.SamplerOrigin;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.model.Binding;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.model.PrecisionCheck;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.posterior.Optimum;
import dev.fermiac.internal.posterior.RoundingCheck;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its data and evidence. The processor writes a subclass for each model. A sampler is
 * immutable and thread-safe: {@code given} returns a new one. It is serializable for transport, and
 * not for storage, if its model is a record of serializable components, has no data, or is
 * serializable itself.
 *
 * @param <M> the model, which keeps its handles apart from those of others
 */
@SuppressWarnings("serial") // only its replacement is ever written
public class Sampler<M> extends GeneratedHandles implements Serializable {

  final Program program;
  private final Layout layout;
  final Evidence evidence;

  /** Whether the number of steps was set, and not taken from a series. */
  final boolean counted;

  final SamplerOrigin origin;

  /** For generated code. */
  protected Sampler(Graph graph, Kernel kernel) {
    Binding binding =
        Timeline.timed(graph) ? SeriesBinder.of(graph, kernel) : Binder.of(graph, kernel);
    origin = new SamplerOrigin(getClass(), kernel);
    counted = false;
    program = binding.program();
    layout = program.layout();
    evidence = binding.evidence();
  }

  Sampler(SamplerOrigin origin, Binding binding, boolean counted) {
    this.origin = origin;
    this.counted = counted;
    program = binding.program();
    layout = program.layout();
    evidence = binding.evidence();
  }

  /** Returns a sampler that has also observed this state, or set this input. */
  public final <V> Sampler<M> given(FiniteHandle<M, V> handle, V value) {
    return changed(e -> e.observe(handle.slot(layout), handle.state(value)));
  }

  /** Returns a sampler that has also observed this integer, or set this input. */
  public final Sampler<M> given(IntHandle<M> handle, int value) {
    return changed(e -> e.observe(handle.slot(layout), value));
  }

  /** Returns a sampler that has also observed this real value, or set this input. */
  public final Sampler<M> given(RealHandle<M> handle, double value) {
    return changed(e -> e.observe(handle.slot(layout), value));
  }

  /** Returns a sampler that has also observed every element, or set this repeated input. */
  public final <A> Sampler<M> given(ArrayHandle<M, ?, A> handle, A values) {
    return changed(e -> Observations.observe(e, Handle.own(layout, Handle.whole(handle)), values));
  }

  /**
   * Returns a sampler that has also observed a series, or set an input at each step. The first
   * series sets the number of steps, and others must be as long, unless {@link #steps} has set it.
   */
  public final Sampler<M> given(RealSeries<M> handle, double[] values) {
    return givenSeries(handle, values);
  }

  /** Returns a sampler that has also observed a series of integers. */
  public final Sampler<M> given(IntSeries<M> handle, int[] values) {
    return givenSeries(handle, values);
  }

  /** Returns a sampler that has also observed a series of booleans. */
  public final Sampler<M> given(BoolSeries<M> handle, boolean[] values) {
    return givenSeries(handle, values);
  }

  /** Returns a sampler that has also observed a series of states. A null is missing. */
  public final <E extends Enum<E>> Sampler<M> given(
      ChoiceSeries<M, E> handle, @Nullable E[] values) {
    return givenSeries(handle, values);
  }

  /** Returns a sampler that has also observed a series of arrays. A null is missing. */
  public final <A> Sampler<M> given(ArraySeries<M, ?, A> handle, @Nullable A[] values) {
    return givenSeries(handle, values);
  }

  /** Returns a sampler that has also observed a series of any kind. A null is missing. */
  public final <V> Sampler<M> given(SeriesHandle<M, V> handle, List<? extends @Nullable V> values) {
    return givenSeries(handle, values);
  }

  private Sampler<M> givenSeries(SeriesHandle<M, ?> handle, Object values) {
    Node node = Handle.own(layout, Handle.nodeOf(handle));
    int length = Observations.length(Observations.present(node.name(), values));
    int steps = layout.graph().steps();
    if (!counted && steps > 0 && length != steps) {
      throw new IllegalArgumentException(
          node.name()
              + " has "
              + length
              + " values, but an earlier series has "
              + steps
              + ". If that is meant, set the number of steps with steps(n) first");
    }
    Sampler<M> sized =
        steps > 0
            ? this
            : new Sampler<>(
                origin, SeriesBinder.resized(timeline("A series"), evidence, length), false);
    return sized.changed(e -> Observations.observe(e, node, values));
  }

  /** Returns a sampler with this many time steps. Those beyond the evidence are forecast. */
  public final Sampler<M> steps(int steps) {
    Options.requirePositive("steps", steps);
    return new Sampler<>(origin, SeriesBinder.resized(timeline("steps(n)"), evidence, steps), true);
  }

  /**
   * Makes a filter, which takes the steps one at a time, on one thread unless it says otherwise.
   */
  public final Filter<M> filter(ParticleFiltering method) {
    return new Filter<>(
        timeline("A filter"), evidence, requireNonNull(method, "the method is null"));
  }

  private Timeline timeline(String user) {
    return Timeline.of(program, user);
  }

  /** Returns the program, which must have steps if the model has time. */
  private Program complete() {
    if (program.timeline() != null && layout.graph().steps() == 0) {
      throw new InferenceException(
          layout.graph().name()
              + " has time steps, but not their number. Give it a series, call steps(n), or take them one at a time with filter(...)");
    }
    return program;
  }

  /**
   * Returns a sampler that has also observed a state or a number given as text. A name is matched
   * by its exact spelling first, and else by a unique match that ignores case and outer spaces.
   */
  public final Sampler<M> given(String name, String value) {
    int slot = Names.slot(layout, name);
    return changed(e -> e.observe(slot, Names.parse(layout, slot, value)));
  }

  /** Returns a sampler that has also observed a number, by name. */
  public final Sampler<M> given(String name, double value) {
    return changed(
        e -> e.observe(new Answers(program, e).numeric(Names.slot(layout, name)), value));
  }

  /**
   * Returns a sampler in which a value is set from outside, and so says nothing about its parents.
   * Observing a wet lawn makes rain likelier; making it wet does not.
   */
  public final <V> Sampler<M> intervene(FiniteHandle<M, V> handle, V value) {
    return changed(e -> e.intervene(handle.slot(layout), handle.state(value)));
  }

  /** Returns a sampler in which an integer is set from outside. */
  public final Sampler<M> intervene(IntHandle<M> handle, int value) {
    return changed(e -> e.intervene(handle.slot(layout), value));
  }

  /** Returns a sampler in which a real value is set from outside. */
  public final Sampler<M> intervene(RealHandle<M> handle, double value) {
    return changed(e -> e.intervene(handle.slot(layout), value));
  }

  /** Returns a sampler in which a number is set from outside, by name. */
  public final Sampler<M> intervene(String name, double value) {
    return changed(
        e -> e.intervene(new Answers(program, e).numeric(Names.slot(layout, name)), value));
  }

  /** Returns a sampler in which every element is set from outside. */
  public final <A> Sampler<M> intervene(ArrayHandle<M, ?, A> handle, A values) {
    Node node = Handle.own(layout, Handle.whole(handle));
    Evidence given = new Evidence(layout);
    Observations.bind(given, node, values);
    return changed(
        e ->
            IntStream.range(layout.offset(node), layout.offset(node) + layout.size(node))
                .filter(given::known)
                .forEach(slot -> e.intervene(slot, given.value(slot))));
  }

  /** Returns a sampler in which a state or a number, given as text, is set from outside. */
  public final Sampler<M> intervene(String name, String value) {
    int slot = Names.slot(layout, name);
    return changed(e -> e.intervene(slot, Names.parse(layout, slot, value)));
  }

  /** Returns a sampler with no observations, not even the data's. Inputs and interventions stay. */
  public final Sampler<M> prior() {
    return changed(Evidence::forgetObservations);
  }

  private Sampler<M> changed(Consumer<Evidence> change) {
    Evidence copy = evidence.copy();
    change.accept(copy);
    return new Sampler<>(origin, new Binding(program, copy), counted);
  }

  /** Returns the name of every value, as {@link #given(String, String)} takes them. */
  public final List<String> names() {
    return layout.names();
  }

  /** Returns the model's graph in Graphviz's DOT language, with the evidence marked. */
  public final String toDot() {
    return Diagram.of(evidence).dot();
  }

  /** Returns the states of the value with this name, or nothing for a number. */
  public final List<String> states(String name) {
    return layout.owner(Names.slot(layout, name)).states();
  }

  /** Computes the posterior by a method that {@link Methods#auto()} chooses. */
  public final Posterior<M> run() {
    return run(Methods.auto());
  }

  /**
   * Computes the posterior given all the evidence, on all cores unless the method says otherwise.
   */
  public final Posterior<M> run(InferenceMethod method) {
    return new Query<M>(complete(), evidence, method, Runtime.getRuntime().availableProcessors())
        .run();
  }

  /** Finds the most probable joint state of all that is not observed. */
  public final Maximum<M> maximize(Maximizer method) {
    requireNonNull(method, "the method is null");
    program.kernel().checkData();
    evidence.requireWholeVectors();
    InputDefaults.requireInputs(complete(), evidence);
    Optimum optimum =
        method instanceof Annealing annealing
            ? annealing.maximize(program, evidence)
            : ((ExactInference) method)
                .engine(program, evidence, 1, ProgressMeter.SILENT)
                .maximize();
    PrecisionCheck.require(optimum.logDensity(), evidence);
    RoundingCheck check = RoundingCheck.of(program, evidence);
    optimum = optimum.with(check == null ? null : check.check(optimum));
    optimum.warnings().forEach(new WarningLog(layout.graph().name())::report);
    return new Maximum<>(evidence, optimum);
  }

  /** Sets a method up for many requests, on one thread unless it says otherwise. */
  public final Query<M> prepare(InferenceMethod method) {
    return new Query<>(complete(), evidence, method, 1);
  }

  /**
   * Estimates the probability of one state as P(state, evidence) / P(evidence), from two runs of
   * likelihood weighting. The first has the state observed, which suits one that is rarely drawn.
   */
  public final <V> Estimate estimateByRatio(
      FiniteHandle<M, V> handle, V value, LikelihoodWeighting method) {
    return RatioEstimator.estimate(
        this, evidence, handle.slot(layout), handle.state(value), given(handle, value), method);
  }

  /** Estimates the probability of one integer value from two runs of likelihood weighting. */
  public final Estimate estimateByRatio(
      IntHandle<M> handle, int value, LikelihoodWeighting method) {
    return RatioEstimator.estimate(
        this, evidence, handle.slot(layout), value, given(handle, value), method);
  }

  /** For serialization. */
  protected final Object writeReplace() throws ObjectStreamException {
    return SerializedSampler.of(this);
  }
}
