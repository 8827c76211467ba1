package dev.fermiac.internal.exact.graph;

import dev.fermiac.internal.exact.graph.MiniBuckets.Bucket;
import dev.fermiac.internal.exact.graph.MiniBuckets.Group;
import dev.fermiac.internal.exact.graph.MiniBuckets.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Weighted mini-bucket elimination with moment matching (Liu and Ihler, 2011), in logs. Each table
 * is divided by the message that it sends, so the product of the factors is exactly the bound times
 * the product of the tables that are kept.
 */
final class GuideBuilder {
  private static final double[] RELEASED = {};

  private final GuidePlan plan;
  private final MiniBuckets shape;
  private final ConditionedGraph model;
  private final int[] cardinalities;
  private final double[][] messages;
  private final CompensatedSum logBound = new CompensatedSum();
  private boolean impossible;

  GuideBuilder(GuidePlan plan, MiniBuckets shape) {
    this.plan = plan;
    this.shape = shape;
    model = plan.model;
    cardinalities = model.cardinalities;
    messages = new double[shape.inputCount()][];
  }

  Guide build() {
    List<GuideStep> steps = new ArrayList<>();
    for (int f : plan.barren) {
      int[] scope = model.scopes[f];
      RowFinder rows = new RowFinder(Arrays.copyOf(scope, scope.length - 1), cardinalities);
      int child = scope[scope.length - 1];
      steps.add(TableStep.ofConditional(child, cardinalities[child], rows, model.logValues(f)));
    }
    for (Bucket bucket : shape.buckets) {
      steps.add(bucket.groups().size() == 1 ? eliminateWhole(bucket) : eliminateSplit(bucket));
    }
    for (Input constant : shape.constants) {
      take(constant);
    }
    Collections.reverse(steps);
    double bound = impossible ? Double.NEGATIVE_INFINITY : logBound.value();
    return new Guide(steps, plan.certain, bound, shape.splits() == 0);
  }

  private GuideStep eliminateWhole(Bucket bucket) {
    int v = bucket.variable();
    Group group = bucket.groups().get(0);
    double[] table = product(group, v);
    double[] message = new double[table.length / cardinalities[v]];
    messages[group.message().id] = message;
    return TableStep.ofBucket(v, cardinalities[v], rows(group), table, message);
  }

  /** By Hölder's inequality, a sum of a product of n tables is at most the product of n-norms. */
  private GuideStep eliminateSplit(Bucket bucket) {
    int v = bucket.variable();
    int states = cardinalities[v];
    List<Group> groups = bucket.groups();
    int n = groups.size();
    double[][] tables = new double[n][];
    Arrays.setAll(tables, g -> product(groups.get(g), v));
    double[][] shifts = matchMoments(tables, states);
    double[] powers = new double[states];
    for (int g = 0; g < n; g++) {
      double[] table = tables[g];
      double[] message = new double[table.length / states];
      for (int row = 0; row < message.length; row++) {
        for (int s = 0; s < states; s++) {
          table[row * states + s] += shifts[g][s];
          powers[s] = n * table[row * states + s];
        }
        message[row] = Logs.sum(powers, 0, 1, states) / n;
        for (int s = 0; s < states && message[row] > Double.NEGATIVE_INFINITY; s++) {
          table[row * states + s] -= message[row];
        }
      }
      messages[groups.get(g).message().id] = message;
    }
    return new ProductStep(
        v, states, groups.stream().map(this::rows).toArray(RowFinder[]::new), tables);
  }

  /**
   * Returns what to add to each table, by state, so that all agree on the variable's marginal. That
   * tightens the bound and leaves the product alone: the shifts cancel, or spread a zero.
   */
  private static double[][] matchMoments(double[][] tables, int states) {
    int n = tables.length;
    double[][] shifts = new double[n][states];
    double[] mean = new double[states];
    for (int g = 0; g < n; g++) {
      double[] powers = new double[tables[g].length / states];
      for (int s = 0; s < states; s++) {
        for (int row = 0; row < powers.length; row++) {
          powers[row] = n * tables[g][row * states + s];
        }
        shifts[g][s] = Logs.sum(powers, 0, 1, powers.length) / n;
        mean[s] += shifts[g][s] / n;
      }
    }
    for (double[] shift : shifts) {
      for (int s = 0; s < states; s++) {
        shift[s] = mean[s] == Double.NEGATIVE_INFINITY ? mean[s] : mean[s] - shift[s];
      }
    }
    return shifts;
  }

  private double[] product(Group group, int v) {
    int[] scope = Scopes.with(group.message().scope, v);
    double[] table = new double[(int) Scopes.size(scope, cardinalities)];
    for (Input input : group.inputs()) {
      new Projection(scope, input.scope, cardinalities).add(table, take(input));
    }
    return table;
  }

  /** Returns an input less its maximum, which goes into the bound, so that logs stay small. */
  private double[] take(Input input) {
    double[] logs = input.id < model.scopes.length ? model.logValues(input.id) : messages[input.id];
    messages[input.id] = RELEASED;
    double most = Logs.max(logs, 0, 1, logs.length);
    if (most == Double.NEGATIVE_INFINITY) {
      impossible = true;
      return logs;
    }
    logBound.add(most);
    for (int i = 0; i < logs.length; i++) {
      logs[i] -= most;
    }
    return logs;
  }

  private RowFinder rows(Group group) {
    return new RowFinder(group.message().scope, cardinalities);
  }
}
