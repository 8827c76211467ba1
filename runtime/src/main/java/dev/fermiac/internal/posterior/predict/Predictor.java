package dev.fermiac.internal.posterior.predict;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulates a model once for each draw of a fit, with some variables taken from that draw. */
public final class Predictor {

  private final Evidence fitted;
  private final Summary fit;
  private final Sample sample;

  public Predictor(Evidence fitted, Summary fit, Sample sample) {
    if (fitted.layout().graph().nodes().stream()
        .anyMatch(node -> node.timing() == Timing.PREVIOUS)) {
      throw new InferenceException(
          "A filter keeps only its current step. To predict, use forecast(k)");
    }
    this.fitted = fitted;
    this.fit = fit;
    this.sample = sample;
  }

  /** Returns whether a slot is a parameter that the fit was given, and not data to be predicted. */
  private boolean pinned(int slot) {
    Layout layout = fitted.layout();
    Node node = layout.owner(slot);
    boolean read =
        fitted.observed(slot)
            && layout.hasChildren(node)
            && layout.graph().nodes().stream()
                .anyMatch(
                    child ->
                        child != node
                            && child.role() != Role.PROPOSAL
                            && child.parents().anyMatch(parent -> parent == node));
    return node.step() < 0 && node.role() == Role.VARIABLE && !node.hasData() && read;
  }

  /** Returns the fit's evidence without the observations that are to be drawn again. */
  public Evidence unobserved() {
    Evidence evidence = fitted.copy();
    for (int slot = 0; slot < fitted.layout().slots(); slot++) {
      if (fitted.observed(slot) && (fitted.layout().owner(slot).hasData() || !pinned(slot))) {
        evidence.forget(slot);
      }
    }
    return evidence;
  }

  /** Draws the observations again, given the {@link #unobserved} evidence. */
  public Summary replicate(Program program, Evidence evidence) {
    return simulate(
        new Terms(program, evidence),
        slot -> !fitted.known(slot) && !fitted.layout().owner(slot).hasData() ? slot : -1);
  }

  /**
   * Draws what is unknown for other data. Whatever exists once for each row of data is drawn anew.
   */
  public Summary predict(Program program, Evidence evidence) {
    Terms terms = new Terms(program, evidence);
    Layout from = fitted.layout();
    List<Set<Integer>> rows = rowPlates(program);
    IntUnaryOperator source =
        slot -> {
          Node node = terms.layout.owner(slot);
          int[] indices = terms.layout.indices(slot);
          boolean existed =
              node.id() < from.graph().nodes().size()
                  && IntStream.range(0, node.plateCount())
                      .allMatch(k -> indices[k] < from.shape(node)[k]);
          int old =
              existed
                      && !node.hasData()
                      && (node.step() >= 0 || rows.stream().noneMatch(plates(node)::containsAll))
                  ? from.slot(node, indices)
                  : -1;
          if (old < 0 || (fitted.known(old) && !pinned(old))) {
            return -1;
          }
          int element = terms.layout.element(slot);
          int size = from.valueSize(from.owner(old), from.element(old));
          if (terms.layout.valueSize(node, element) != size) {
            throw new InferenceException(
                terms.layout.name(node, element)
                    + " had "
                    + size
                    + " numbers in the fit, but has "
                    + terms.layout.valueSize(node, element)
                    + " with the new data");
          }
          return old;
        };
    LatentParents latentParents = new LatentParents(terms);
    for (int term = 0; term < terms.count(); term++) {
      for (int parent :
          terms.constrains(term) ? latentParents.of(term).variables.toArray() : new int[0]) {
        if (source.applyAsInt(terms.slot(parent)) < 0) {
          throw new InferenceException(
              "A prediction cannot account for "
                  + terms.name(term)
                  + ", which bears on the new "
                  + terms.name(parent)
                  + ". Drop the observations with prior(), or fit again with the new data");
        }
      }
    }
    return simulate(terms, source);
  }

  /**
   * Returns the plates of each observed node, unless they are groups: plates that others index
   * into.
   */
  private List<Set<Integer>> rowPlates(Program program) {
    Set<Set<Integer>> groups = new HashSet<>();
    for (Node child : program.nodes()) {
      for (int k = 0; k < child.argumentCount(); k++) {
        Set<Integer> parent = plates(child.argument(k).parent());
        if (child.plateCount() > 0 && !plates(child).containsAll(parent)) {
          groups.add(parent);
        }
      }
    }
    Layout from = fitted.layout();
    return program.nodes().stream()
        .filter(
            node ->
                node.plateCount() > 0
                    && (node.hasData()
                        || IntStream.range(0, from.size(node))
                            .anyMatch(k -> fitted.observed(from.offset(node) + k))))
        .map(Predictor::plates)
        .filter(plates -> !groups.contains(plates))
        .toList();
  }

  private static Set<Integer> plates(Node node) {
    return IntStream.range(0, node.plateCount()).mapToObj(node::plate).collect(Collectors.toSet());
  }

  /** Takes, for each slot, the fit's slot to copy, or -1 to draw it. */
  private Summary simulate(Terms terms, IntUnaryOperator source) {
    int[] open =
        IntStream.range(0, terms.count())
            .filter(term -> terms.latent(term) || terms.derives(term))
            .toArray();
    int[] sources =
        Arrays.stream(open)
            .map(term -> terms.latent(term) ? source.applyAsInt(terms.slot(term)) : -1)
            .toArray();
    State state = new State(terms);
    Rng rng = RandomStream.PREDICTION.rng(fit.seed());
    Draws from = sample.draws();
    Draws draws = new Draws(terms.evidence);
    draws.reserve(from.size());
    for (int draw = 0; draw < from.size(); draw++) {
      Interrupts.check();
      for (int k = 0; k < open.length; k++) {
        for (int part = 0; sources[k] >= 0 && part < terms.size(open[k]); part++) {
          state.set(
              terms.slot(open[k]) + part,
              fitted.known(sources[k])
                  ? fitted.value(sources[k] + part)
                  : from.get(sources[k] + part, draw));
        }
        if (sources[k] < 0) {
          state.simulate(open[k], rng);
        }
      }
      draws.add(state.values, from.logWeight(draw));
    }
    return new PredictiveSummary(fit, sample, draws, terms.layout);
  }

  /**
   * Returns the log density of one observation, or of one whole vector, at each equally weighted
   * draw.
   */
  public double[] logLikelihood(Program program, int slot) {
    Terms terms = new Terms(program, fitted);
    if (!fitted.observed(slot) || terms.layout.owner(slot).role() != Role.VARIABLE) {
      throw new IllegalArgumentException(
          terms.layout.name(slot) + " is not an observed variable, so it has no log-likelihood");
    }
    int term = terms.ofSlot(slot);
    int[] read =
        Arrays.stream(
                new Dependencies(terms.layout, program.kernel())
                    .of(terms.node(term), terms.element(term)))
            .filter(each -> !fitted.known(each))
            .toArray();
    State state = new State(terms);
    return Arrays.stream(sample.equallyWeighted())
        .mapToDouble(
            draw -> {
              Arrays.stream(read).forEach(each -> state.set(each, sample.draws().get(each, draw)));
              return state.logDensity(term);
            })
        .toArray();
  }
}
