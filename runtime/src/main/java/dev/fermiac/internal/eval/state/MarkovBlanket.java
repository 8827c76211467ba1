package dev.fermiac.internal.eval.state;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.ReverseEdges;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Site;
import dev.fermiac.spi.family.SaturationException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The Markov blanket of some variables, as terms: the derived values below them, and the densities
 * that read either.
 */
public final class MarkovBlanket {
  /** The derived values, in order. */
  public final IntList derived = new IntList();

  /** The densities and factors. The first variable's own comes first. */
  public final IntList densities = new IntList();

  private final State state;
  private final Terms terms;
  private final Readers readers;
  private final Dependencies dependencies;
  private final ReverseEdges narrowed = new ReverseEdges();
  private final int[] seen;
  private int stamp;
  private int expanded;
  private boolean whole;

  public MarkovBlanket(State state, Readers readers) {
    this.state = state;
    this.readers = readers;
    terms = state.terms;
    dependencies = new Dependencies(terms.layout, terms.program.kernel());
    seen = new int[terms.count()];
  }

  /** Becomes the blanket of one variable. */
  public void of(int term) {
    clear();
    add(term);
    derived.sort();
  }

  /** Becomes the blanket of several. */
  public void of(IntList variables) {
    clear();
    for (int k = 0; k < variables.size(); k++) {
      add(variables.get(k));
    }
    derived.sort();
  }

  /** Becomes every active term. */
  public void ofAll() {
    if (whole) {
      return;
    }
    clear();
    for (int term = 0; term < seen.length; term++) {
      if (readers.active(term)) {
        reach(term);
      }
    }
    whole = true;
  }

  private void clear() {
    whole = false;
    if (++stamp == Integer.MAX_VALUE) {
      Arrays.fill(seen, 0);
      stamp = 1;
    }
    derived.clear();
    densities.clear();
    expanded = 0;
  }

  private void add(int variable) {
    reach(variable);
    reachReaders(variable);
    while (expanded < derived.size()) {
      reachReaders(derived.get(expanded++));
    }
  }

  private void reach(int term) {
    if (seen[term] != stamp) {
      seen[term] = stamp;
      (terms.derives(term) ? derived : densities).add(term);
    }
  }

  private void reachReaders(int term) {
    int first = terms.slot(term);
    int end = first + terms.size(term);
    reachAll(readers.edges, first, end);
    if (narrowed.covers(first)) {
      reachAll(narrowed, first, end);
      return;
    }
    List<Node> indexers = readers.indexers.get(terms.node(term).id());
    for (int k = 0; k < indexers.size(); k++) {
      for (int child = terms.first(indexers.get(k)); child < terms.end(indexers.get(k)); child++) {
        if (readers.active(child)) {
          reach(child);
        }
      }
    }
  }

  private void reachAll(ReverseEdges edges, int first, int end) {
    for (int at = edges.from(first), stop = edges.from(end); at < stop; at++) {
      reach(edges.reader(at));
    }
  }

  /**
   * Finds which children read each element of a real node now, as with {@code mean[cluster]}. That
   * holds until {@link #widen}, and no discrete variable may change meanwhile.
   */
  public void narrow(Node node) {
    int first = terms.layout.offset(node);
    narrowed.begin(first, first + terms.layout.size(node));
    List<Node> indexers = readers.indexers.get(node.id());
    for (int k = 0; k < indexers.size(); k++) {
      Node chooser = indexers.get(k);
      for (int child = terms.end(chooser) - 1; child >= terms.first(chooser); child--) {
        Site site = state.site.focus(chooser, terms.element(child));
        for (int read =
                readers.active(child)
                    ? dependencies.collectGiven(chooser, terms.element(child), site)
                    : 0;
            read > 0;
            read--) {
          narrowed.add(dependencies.collected(read - 1), child);
        }
      }
    }
    narrowed.finish();
  }

  public void widen() {
    narrowed.begin(0, 0);
  }

  /** Brings the derived values up to date, in a state that is possible. */
  public void derive() {
    for (int k = 0; k < derived.size(); k++) {
      try {
        state.derive(derived.get(k));
      } catch (RuntimeException e) {
        throw terms.failure(derived.get(k), e);
      }
    }
  }

  /**
   * Updates the derived values and returns the sum of the log densities. A failure of the model's
   * code is an error only if no term rules the state out.
   *
   * @param probing whether a parameter that overflows or underflows rules the state out too
   * @param skipped terms to leave out
   */
  public double logDensity(boolean probing, IntPredicate skipped) {
    InferenceException failure = null;
    double sum = 0;
    state.ignoredFailure = null;
    for (int k = -derived.size(); k < densities.size() && sum > Double.NEGATIVE_INFINITY; k++) {
      int term = k < 0 ? derived.get(k + derived.size()) : densities.get(k);
      try {
        if (skipped.test(term)) {
          continue;
        }
        if (k < 0) {
          state.derive(term);
        } else {
          sum += state.tempered(term);
        }
      } catch (RuntimeException e) {
        failure = failure != null ? failure : terms.failure(term, e);
        if (probing && e instanceof SaturationException) {
          sum = Double.NEGATIVE_INFINITY;
          state.ignoredFailure = failure;
        }
      }
    }
    if (failure != null && sum > Double.NEGATIVE_INFINITY) {
      throw failure;
    }
    return sum;
  }
}
