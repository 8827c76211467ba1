package dev.fermiac.internal.method.mcmc.start;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.SaturationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms that a starting state violates, counts that work, and explains one that cannot be
 * mended.
 */
final class StartViolations {
  private static final int MOST_SHOWN = 16;

  long evaluations;

  /** The earliest term to fail, and how. Once that is routine, the JVM omits the message. */
  private int failedTerm = Integer.MAX_VALUE;

  private @Nullable RuntimeException failure;

  /** Whether a term has had zero density, as opposed to failing, since this was cleared. */
  boolean ruledOut;

  private final State state;
  private final Terms terms;
  private final Evidence given;

  StartViolations(State state, Evidence given) {
    this.state = state;
    this.given = given;
    terms = state.terms;
  }

  boolean broken(int term) {
    evaluations++;
    try {
      if (terms.derives(term)) {
        state.derive(term);
        return false;
      }
      boolean zero = state.logDensity(term) == Double.NEGATIVE_INFINITY;
      ruledOut |= zero;
      return zero;
    } catch (RuntimeException e) {
      ruledOut |= e instanceof SaturationException;
      if (term < failedTerm) {
        failedTerm = term;
        failure = e;
      }
      return true;
    }
  }

  InferenceException explain(int term) {
    try {
      if (terms.derives(term)) {
        state.derive(term);
      }
      state.logDensity(term);
    } catch (RuntimeException e) {
      return terms.failure(
          term, e.getMessage() == null && term == failedTerm && failure != null ? failure : e);
    }
    Node node = terms.node(term);
    String culprit =
        node.role() == Role.FACTOR || terms.size(term) > MOST_SHOWN
            ? terms.name(term)
            : terms.name(term)
                + " = "
                + IntStream.range(0, terms.size(term))
                    .mapToObj(k -> Names.show(node, state.values[terms.slot(term) + k]))
                    .collect(Collectors.joining(", "));
    String under = node.role() == Role.VARIABLE ? " under " + state.distribution(term) : "";
    String fault = culprit + " has zero density" + under + ", whatever else was tried. ";
    boolean inData =
        node.role() == Role.VARIABLE
            && terms.evidence.observed(terms.slot(term))
            && IntStream.range(0, terms.layout.slots()).noneMatch(given::known);
    return new NoSampleFittedException(
        inData
            ? "No state fitted the data: "
                + fault
                + "Check that value; if it is right, give a Markov chain method a state that allows it with start(...)"
            : "Found no possible starting state: "
                + fault
                + "Check the data and any starting values, or give a Markov chain method some with start(...)");
  }
}
