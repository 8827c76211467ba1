package dev.fermiac.internal.method.mcmc.update;

import java.util.Arrays;

/** The conditional of one finite variable whose blanket is all tables: a product of their rows. */
public final class TableProductUpdate implements SiteUpdate {

  private final Walker walker;
  private final BlanketTables plan;
  private final double[] weights;
  private final EnumerationUpdate inLogs;

  /** The plan's tables, each raised to its power. */
  private final double[][] entries;

  private final double[] powers;

  public TableProductUpdate(Walker walker, BlanketTables plan) {
    this.walker = walker;
    this.plan = plan;
    entries = plan.entries.clone();
    powers = new double[entries.length];
    Arrays.fill(powers, 1);
    weights = new double[plan.states];
    inLogs = new EnumerationUpdate(walker, walker.terms.layout.owner(plan.slot));
  }

  @Override
  public void update(int term) {
    for (int k = 0; walker.state.temperature() != null && k < powers.length; k++) {
      raise(k, walker.state.power(plan.terms[k]));
    }
    double total = plan.multiply(entries, walker.state.values, weights);
    if (total > 1e-150 && total < 1e150) {
      walker.state.set(plan.slot, walker.choose(plan.slot, weights, weights.length, total));
    } else {
      inLogs.update(term);
    }
  }

  private void raise(int k, double power) {
    if (power != powers[k]) {
      powers[k] = power;
      double[] given = plan.entries[k];
      entries[k] = entries[k] == given ? new double[given.length] : entries[k];
      for (int i = 0; i < given.length; i++) {
        entries[k][i] = given[i] == 0 ? 0 : Math.pow(given[i], power);
      }
    }
  }
}
