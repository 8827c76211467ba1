package dev.fermiac.internal.eval.state;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import org.jspecify.annotations.Nullable;

/** Evaluates any term in one joint state, perhaps tempered. It belongs to one thread. */
public final class State extends SlotValues {

  public final Terms terms;

  public final StateSite site;

  /** A failure of the model's code that the latest probe of the density let pass. */
  public @Nullable InferenceException ignoredFailure;

  private final Arena copies = new Arena();
  private @Nullable Temperature temperature;

  public State(Terms terms) {
    super(terms.evidence);
    this.terms = terms;
    site = new StateSite(terms.program, this);
  }

  /** Returns false for an element beyond the current size of its plate. */
  public boolean exists(int term) {
    return exists(terms.node(term), terms.element(term));
  }

  /** Lets this state's target be tempered. */
  public void temperFrom(Baseline baseline) {
    temperature = new Temperature(baseline, this);
  }

  public @Nullable Temperature temperature() {
    return temperature;
  }

  /** Returns the power to which tempering raises a term. */
  public double power(int term) {
    return temperature == null ? 1 : temperature.power(term);
  }

  /** Returns a term's {@link #logDensity} as tempering changes it. */
  public double tempered(int term) {
    return temperature == null ? logDensity(term) : temperature.temper(term, logDensity(term));
  }

  /**
   * Returns the numbers of a vector or a matrix, which are only to be read, or changed and then
   * set. They hold until the next call.
   */
  public double[] vector(int term) {
    if (array(terms.node(term)).values[terms.element(term)] instanceof double[] own) {
      return own;
    }
    copies.release(0);
    double[] copy = copies.doubles(terms.size(term));
    System.arraycopy(values, terms.slot(term), copy, 0, copy.length);
    return copy;
  }

  /**
   * Evaluates a variable's or a proposal's distribution, which holds until that node's next one.
   */
  public Law distribution(Node node, int element) {
    if (node.givenTable() == null) {
      site.run(node, element);
      return site.law();
    }
    Table table = requireNonNull(terms.program.table(node, element));
    int row = site.tableRow(node, element);
    site.arena().release(0);
    double[] probabilities = site.arena().doubles(table.states());
    for (int state = 0; state < probabilities.length; state++) {
      probabilities[state] = table.values(state)[row];
    }
    return site.law().begin(CategoricalFamily.INSTANCE).with(probabilities).end();
  }

  public Law distribution(int term) {
    return distribution(terms.node(term), terms.element(term));
  }

  /**
   * Writes the means and sds of some consecutive terms of a node that has rows, from a place on.
   */
  public void rows(int first, int count, double[] means, double[] sds, int at) {
    site.runRows(terms.node(first), terms.element(first), count, means, sds, at);
  }

  /**
   * Returns the log of a variable's density, of a factor, or of an observed derived value's
   * indicator.
   */
  public double logDensity(int term) {
    Node own = terms.node(term);
    int at = term - terms.first(own);
    if (own.mayBeAbsent() && !exists(term)) {
      return 0;
    }
    double value =
        own.role() == Role.FACTOR || own.valueRank() > 0 ? 0 : values[layout.offset(own) + at];
    Table table = terms.program.table(own, at);
    if (table != null) {
      return table.logValues((int) value)[site.tableRow(own, at)];
    }
    double result = site.run(own, at);
    if (own.role() == Role.VARIABLE) {
      return own.valueRank() > 0
          ? KernelChecks.logDensity(site.law(), vector(term))
          : KernelChecks.logDensity(site.law(), value);
    }
    if (own.role() == Role.DERIVED) {
      return result == value ? 0 : Double.NEGATIVE_INFINITY;
    }
    if (!(result < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("the log density is " + result);
    }
    return result;
  }

  /** Brings a derived value up to date. */
  public void derive(int term) {
    Node own = terms.node(term);
    double value = site.run(own, term - terms.first(own));
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("the value is NaN");
    }
    if (own.valueRank() == 0) {
      set(terms.slot(term), value);
    }
  }

  /** Draws a variable from its own distribution, or works out a derived value. */
  public void simulate(int term, Rng rng) {
    try {
      if (terms.node(term).role() == Role.DERIVED) {
        derive(term);
      } else {
        draw(term, distribution(term), rng);
      }
    } catch (RuntimeException e) {
      throw terms.failure(term, e);
    }
  }

  public void draw(int term, Law law, Rng rng) {
    if (terms.node(term).valueRank() == 0) {
      set(terms.slot(term), law.draw(rng));
    } else {
      double[] drawn = vector(term);
      law.draw(rng, drawn);
      set(terms.slot(term), drawn);
    }
  }
}
