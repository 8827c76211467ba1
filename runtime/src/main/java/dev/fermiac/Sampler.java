package dev.fermiac;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.particle.Binding;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A model with its data and evidence. The processor writes a subclass for each model. A sampler is
 * immutable and thread-safe: {@code given} returns a new one.
 *
 * @param <M> the model, which keeps its handles apart from those of others
 */
public class Sampler<M> {
  private static final int[] NO_INDICES = {};
  private static final long CHEAP_TABLES = 1 << 22;

  final Program program;
  private final Layout layout;
  final Evidence evidence;

  /** For generated code. */
  protected Sampler(Graph graph, Kernel kernel) {
    this(Binding.of(graph, kernel));
  }

  private Sampler(Binding binding) {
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
    return changed(e -> Observations.observe(e, Handle.own(layout, handle.node), values));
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
    Node node = Handle.own(layout, handle.node);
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
    return new Sampler<>(new Binding(program, copy));
  }

  /** Returns the name of every value, as {@link #given(String, String)} takes them. */
  public final List<String> names() {
    return IntStream.range(0, layout.slots()).mapToObj(layout::name).toList();
  }

  /** Returns the states of the value with this name, or nothing for a number. */
  public final List<String> states(String name) {
    return layout.owner(Names.slot(layout, name)).states();
  }

  /**
   * Computes the posterior exactly if that is cheap, and otherwise by guided importance sampling.
   */
  public final Posterior<M> run() {
    try {
      return run(Methods.exact().tableLimit(CHEAP_TABLES));
    } catch (InferenceException e) {
      // If the model or the evidence is at fault, and not the method, this says so too.
      return run(Methods.guidedImportance());
    }
  }

  /**
   * Computes the posterior given all the evidence, on all cores unless the method says otherwise.
   */
  public final Posterior<M> run(InferenceMethod method) {
    return new Query<M>(program, evidence, method, Runtime.getRuntime().availableProcessors())
        .run();
  }

  /** Finds the most probable joint state of all that is not observed. */
  public final Maximum<M> maximize(Maximizer method) {
    program.kernel().checkData();
    return new Maximum<>(
        evidence, ((ExactInference) method).engine(program, evidence, 1).maximize());
  }

  /** Sets a method up for many requests, on one thread unless it says otherwise. */
  public final Query<M> prepare(InferenceMethod method) {
    return new Query<>(program, evidence, method, 1);
  }

  /**
   * Estimates the probability of one state as P(state, evidence) / P(evidence), from two runs of
   * likelihood weighting. The first has the state observed, which suits one that is rarely drawn.
   */
  public final <V> Estimate estimateByRatio(
      FiniteHandle<M, V> handle, V value, LikelihoodWeighting method) {
    return Ratio.estimate(
        this, evidence, handle.slot(layout), handle.state(value), given(handle, value), method);
  }

  /** Estimates the probability of one integer value from two runs of likelihood weighting. */
  public final Estimate estimateByRatio(
      IntHandle<M> handle, int value, LikelihoodWeighting method) {
    return Ratio.estimate(this, evidence, handle.slot(layout), value, given(handle, value), method);
  }

  /** For generated code. */
  protected static <M> BoolHandle<M> boolHandle(Graph graph, int node) {
    return new BoolHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M> IntHandle<M> intHandle(Graph graph, int node) {
    return new IntHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M> RealHandle<M> realHandle(Graph graph, int node) {
    return new RealHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>> ChoiceHandle<M, E> choiceHandle(
      Graph graph, int node, Class<E> type) {
    return new ChoiceHandle<>(graph.nodes().get(node), NO_INDICES, type);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, BoolHandle<M>, A> boolHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), BoolHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, IntHandle<M>, A> intHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), IntHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, RealHandle<M>, A> realHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), RealHandle::new);
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>, A> ArrayHandle<M, ChoiceHandle<M, E>, A> choiceHandles(
      Graph graph, int node, Class<E> type) {
    return new ArrayHandle<>(
        graph.nodes().get(node), (n, indices) -> new ChoiceHandle<>(n, indices, type));
  }
}
