package dev.fermiac;

import dev.fermiac.internal.eval.binding.InputDefaults;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.model.PrecisionCheck;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.spi.Node;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A query that owns its buffers, and allocates nothing once it is warm. It is not thread-safe:
 * prepare one for each thread.
 */
public final class Query<M> {
  private final Program program;
  private final Layout layout;
  private final Evidence base;
  private final Evidence evidence;
  private final Engine engine;
  private final ProgressMeter meter;
  private final Answers answers;
  private final Posterior<M> view;

  /** The evidence to go back to if an array is refused halfway. */
  private @Nullable Evidence before;

  Query(Program program, Evidence base, InferenceMethod method, int defaultThreads) {
    this.program = program;
    this.base = base;
    layout = program.layout();

    evidence = base.copy();
    meter = Objects.requireNonNull(method, "the method is null").newMeter();
    engine = method.engine(program, base, defaultThreads, meter);
    answers = new Answers(program, base.copy());
    view = new Posterior<>(answers, method.toString(), engine);
  }

  /** Goes back to the sampler's own evidence. */
  public Query<M> clear() {
    evidence.setTo(base);
    return this;
  }

  /** Observes a state, or sets an input. */
  public <V> Query<M> observe(FiniteHandle<M, V> handle, V value) {
    return observe(handle.slot(layout), handle.state(value));
  }

  /** Observes an integer, or sets an input. */
  public Query<M> observe(IntHandle<M> handle, int value) {
    return observe(handle.slot(layout), value);
  }

  /** Observes a real value, or sets an input. */
  public Query<M> observe(RealHandle<M> handle, double value) {
    return observe(handle.slot(layout), value);
  }

  /** Observes every element, or sets a repeated input. */
  public <A> Query<M> observe(ArrayHandle<M, ?, A> handle, A values) {
    return observeAll(Handle.whole(handle), values);
  }

  private Query<M> observeAll(Node named, Object values) {
    Node node = Handle.own(layout, named);
    if (before == null) {
      before = evidence.copy();
    }
    before.setTo(evidence);
    try {
      Observations.observe(evidence, node, values);
      if (!node.series()) {
        requireNoneMissing(node);
      }
      for (int step = 0; node.series() && step < layout.graph().steps(); step++) {
        requireNoneMissing(layout.graph().copies(node).get(step));
      }
    } catch (IllegalArgumentException e) {
      evidence.setTo(before);
      throw e;
    }
    return this;
  }

  /** Observes a series, from the first step on. The number of steps is the sampler's. */
  public Query<M> observe(RealSeries<M> handle, double[] values) {
    return observeAll(handle.node, values);
  }

  /** Observes a series of integers. */
  public Query<M> observe(IntSeries<M> handle, int[] values) {
    return observeAll(handle.node, values);
  }

  /** Observes a series of booleans. */
  public Query<M> observe(BoolSeries<M> handle, boolean[] values) {
    return observeAll(handle.node, values);
  }

  /** Observes a series of states. A null is missing. */
  public <E extends Enum<E>> Query<M> observe(ChoiceSeries<M, E> handle, @Nullable E[] values) {
    return observeAll(handle.node, values);
  }

  /** Observes a series of arrays. A null is missing. */
  public <A> Query<M> observe(ArraySeries<M, ?, A> handle, @Nullable A[] values) {
    return observeAll(handle.node, values);
  }

  /** Observes a series of any kind. */
  public <V> Query<M> observe(SeriesHandle<M, V> handle, List<? extends @Nullable V> values) {
    return observeAll(Handle.nodeOf(handle), values);
  }

  private void requireNoneMissing(Node node) {
    for (int slot = layout.offset(node); slot < layout.offset(node) + layout.size(node); slot++) {
      if (base.known(slot) && !evidence.known(slot)) {
        throw new IllegalArgumentException(
            layout.name(slot)
                + " has a value in the sampler, so a prepared query cannot leave it missing. Prepare it from prior()");
      }
    }
  }

  /** Observes a state or a number given as text, or sets an input. */
  public Query<M> observe(String name, String value) {
    int slot = Names.slot(layout, name);
    return observe(slot, Names.parse(layout, slot, value));
  }

  /** Observes a number by name, or sets an input. */
  public Query<M> observe(String name, double value) {
    return observe(answers.numeric(Names.slot(layout, name)), value);
  }

  private Query<M> observe(int slot, double value) {
    evidence.observe(slot, value);
    return this;
  }

  /**
   * Answers for the evidence so far. Every run starts from the same seed, so equal requests get
   * equal answers. The result is a view, which the next run overwrites.
   */
  public Posterior<M> run() {
    answers.set(null);
    program.kernel().checkData();
    evidence.requireWholeVectors();
    InputDefaults.requireInputs(program, evidence);
    answers.evidence.setTo(evidence);
    Summary summary;
    try {
      Interrupts.check();
      meter.begin("steps", 0);
      summary = engine.run(answers.evidence);
    } finally {
      meter.end();
    }
    if (PrecisionCheck.unwarned(summary.warningKinds())
        && !(summary instanceof ChainDiagnostics)
        && summary instanceof EvidenceEstimates estimates) {
      PrecisionCheck.require(estimates.logEvidence(), evidence);
    }
    answers.accept(summary);
    return view;
  }
}
