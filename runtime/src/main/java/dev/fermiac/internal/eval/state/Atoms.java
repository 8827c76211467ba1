package dev.fermiac.internal.eval.state;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;

/**
 * Finds the real variables that have a mass at a bound, as a censored one does. No map to the whole
 * line reaches that mass, so whatever works on such coordinates must leave them out, or refuse.
 */
public final class Atoms {
  private Atoms() {}

  public static boolean in(State state, int term) {
    Node node = state.terms.node(term);
    // A body that could not be read shows only what it returns now.
    return node.proofs().atoms()
        || (node.kind() == Kind.REAL
            && node.valueRank() == 0
            && state.exists(term)
            && state.distribution(term).family().hasAtoms());
  }

  /** Throws if any of the variables has an atom. */
  public static void refuse(State state, int[] variables, String method, String advice) {
    for (int term : variables) {
      if (in(state, term)) {
        throw new InferenceException(
            state.terms.layout.name(state.terms.slot(term))
                + " is censored and not observed, which "
                + method
                + " cannot handle. "
                + advice);
      }
    }
  }
}
