package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the priors that have no finite integral, under which the evidence has an arbitrary scale.
 */
public final class ImproperPriors {
  private final int[] slots;
  private final List<Warning> warnings = new ArrayList<>();

  /** Looks at each variable's distribution in one state that is drawn from the priors. */
  public ImproperPriors(Program program, Evidence evidence) {
    int last =
        program.nodes().stream()
            .filter(
                node ->
                    node.role() == Role.VARIABLE
                        && !node.proofs().proper()
                        && node.kind() == Kind.REAL
                        && !node.hasData())
            .mapToInt(Node::id)
            .max()
            .orElse(-1);
    IntList found = new IntList();
    if (last >= 0) {
      State state = new State(new Terms(program, evidence));
      Rng rng = RandomStream.unseeded();
      for (int term = 0; term < state.terms.end(program.nodes().get(last)); term++) {
        if (improper(state, term, rng)) {
          found.add(state.terms.slot(term));
          warnings.add(
              new Warning(
                  Warning.Kind.IMPROPER_PRIOR,
                  state.terms.name(term)
                      + " has an improper flat prior, so the evidence is only the integral of the model's density, and has no meaning for comparing models. Give it a proper prior for that."));
        }
      }
    }
    slots = found.toArray();
  }

  private static boolean improper(State state, int term, Rng rng) {
    Terms terms = state.terms;
    try {
      Law law = terms.node(term).role() == Role.VARIABLE ? state.distribution(term) : null;
      if (law != null && law.logMass() == Double.POSITIVE_INFINITY) {
        state.set(terms.slot(term), IntervalTransform.fromLine(0, law.lower(), law.upper()));
        return true;
      }
      if (terms.latent(term) || terms.derives(term)) {
        state.simulate(term, rng);
      }
    } catch (RuntimeException e) {
      // This state may be impossible, and the run has reported any failure that matters.
    }
    return false;
  }

  public @Nullable Warning warning(Evidence evidence) {
    for (int k = 0; k < slots.length; k++) {
      if (!evidence.known(slots[k])) {
        return warnings.get(k);
      }
    }
    return null;
  }
}
