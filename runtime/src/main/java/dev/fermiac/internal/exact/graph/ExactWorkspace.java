package dev.fermiac.internal.exact.graph;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/**
 * The tables of a {@link JunctionTree}, for one thread. No method allocates.
 *
 * <p>Call {@link #logEvidence}; if it is finite, ask for marginals and samples in any order, until
 * the next {@link #reload} or {@link #mostProbable}. The first marginal pays for all the others.
 */
public final class ExactWorkspace {
  private enum Phase {
    EMPTY,
    COLLECTED,
    DISTRIBUTED
  }

  private final ConditionedGraph model;
  private final ScaledTable[] factors;
  private final Projection[] slices;

  /** Children come before their parents. */
  private final Clique[] cliques;

  /** Where each factor, and each clique's message, is multiplied in. */
  private final Destinations factorHomes;

  private final Destinations parents;
  private final double[][] marginals;
  private final double[] scratch;
  private final CompensatedSum logTotal = new CompensatedSum();
  private Phase phase = Phase.EMPTY;

  ExactWorkspace(JunctionTree tree) {
    model = tree.model;
    int[] cardinalities = model.cardinalities;
    factors = new ScaledTable[model.scopes.length];
    slices = new Projection[factors.length];
    int longest = 1;
    for (int f = 0; f < factors.length; f++) {
      factors[f] = new ScaledTable((int) Scopes.size(model.scopes[f], cardinalities));
      slices[f] = model.slice(f);
      longest = Math.max(longest, factors[f].values.length);
      reload(f);
    }
    cliques = new Clique[tree.order.variables.length];
    factorHomes = new Destinations(factors.length);
    parents = new Destinations(cliques.length);
    int[] position = tree.order.positions(cardinalities.length);
    for (int i = 0; i < cliques.length; i++) {
      cliques[i] = connect(tree, i, position);
      longest = Math.max(longest, cliques[i].message.values.length);
    }
    scratch = new double[longest];
    marginals = new double[cardinalities.length][];
    for (int v = 0; v < marginals.length; v++) {
      marginals[v] = new double[cardinalities[v]];
      if (model.fixed[v] >= 0) {
        marginals[v][model.fixed[v]] = 1;
      }
    }
  }

  private Clique connect(JunctionTree tree, int index, int[] position) {
    int v = tree.order.variables[index];
    ScaledTable[] inputs = new ScaledTable[tree.factorsOf[v].length + tree.childrenOf[v].length];
    int[][] scopes = new int[inputs.length][];
    int input = 0;
    for (int f : tree.factorsOf[v]) {
      factorHomes.set(f, index, input);
      inputs[input] = factors[f];
      scopes[input++] = model.scopes[f];
    }
    for (int child : tree.childrenOf[v]) {
      parents.set(position[child], index, input);
      inputs[input] = cliques[position[child]].message;
      scopes[input++] = tree.separators[child];
    }
    return new Clique(v, tree.separators[v], inputs, scopes, model.cardinalities);
  }

  /** Reads a factor again from the graph's own array, after the caller has changed it. */
  public void reload(int factor) {
    reload(factor, model.graph.factors().get(factor).logValues());
  }

  /**
   * Replaces a factor's whole table in this workspace alone, which is safe beside other threads.
   */
  public void reload(int factor, double[] logValues) {
    phase = Phase.EMPTY;
    model.checkValues(factor, logValues);
    slices[factor].copy(factors[factor].values, logValues);
    factors[factor].adoptLogs();
  }

  /**
   * Returns the log of the sum of the product of the factors over all that is unobserved: negative
   * infinity exactly when the evidence is impossible.
   *
   * @param evidence adds to the base evidence, which it may repeat or leave out but not contradict
   */
  public double logEvidence(int[] evidence) {
    double logEvidence = collect(evidence, false);
    if (logEvidence > Double.NEGATIVE_INFINITY) {
      phase = Phase.COLLECTED;
    }
    return logEvidence;
  }

  /**
   * Writes a most probable state of every variable, and returns the log of the product of the
   * factors there. If that is negative infinity, {@code states} is left alone.
   */
  public double mostProbable(int[] evidence, int[] states) {
    double logJoint = collect(evidence, true);
    if (logJoint > Double.NEGATIVE_INFINITY) {
      System.arraycopy(model.fixed, 0, states, 0, model.fixed.length);
      for (int i = cliques.length - 1; i >= 0; i--) {
        states[cliques[i].variable] = cliques[i].bestState(column(cliques[i], states));
      }
    }
    return logJoint;
  }

  /** Writes one draw from the joint posterior, observed variables included. */
  public void sample(Rng rng, int[] states) {
    checkCollected();
    System.arraycopy(model.fixed, 0, states, 0, model.fixed.length);
    for (int i = cliques.length - 1; i >= 0; i--) {
      states[cliques[i].variable] = cliques[i].drawState(column(cliques[i], states), rng.uniform());
    }
  }

  /**
   * Returns the posterior of every variable, observed ones included, as {@code [variable][state]}.
   * The arrays are the workspace's own: only read them, and only until the next query.
   */
  public double[][] marginals() {
    distribute();
    return marginals;
  }

  /**
   * Writes the posterior over a factor's whole scope at the start of {@code out}, in its layout.
   */
  public void factorMarginal(int factor, double[] out) {
    distribute();
    factorHomes.marginal(factor, factors[factor].values.length);
    Arrays.fill(out, 0, model.graph.factors().get(factor).logValues().length, 0);
    slices[factor].accumulate(scratch, out);
  }

  private double collect(int[] evidence, boolean maximize) {
    phase = Phase.EMPTY;
    checkAgainstBase(evidence);
    logTotal.clear();
    for (ScaledTable factor : factors) {
      if (factor.logScale() == Double.NEGATIVE_INFINITY) {
        return Double.NEGATIVE_INFINITY;
      }
      logTotal.add(factor.logScale());
    }
    for (Clique clique : cliques) {
      clique.collect(evidence[clique.variable], maximize);
      if (clique.message.logScale() == Double.NEGATIVE_INFINITY) {
        return Double.NEGATIVE_INFINITY;
      }
      logTotal.add(clique.message.logScale());
      if (clique.separator.length == 0) {
        logTotal.add(Logs.log(clique.message.values[0]));
      }
    }
    return logTotal.value();
  }

  private void distribute() {
    checkCollected();
    if (phase == Phase.COLLECTED) {
      for (int i = cliques.length - 1; i >= 0; i--) {
        parents.marginal(i, cliques[i].message.values.length);
        cliques[i].distribute(scratch, marginals[cliques[i].variable]);
      }
      phase = Phase.DISTRIBUTED;
    }
  }

  private int column(Clique clique, int[] states) {
    return Scopes.entry(clique.separator, states, model.cardinalities);
  }

  private void checkAgainstBase(int[] evidence) {
    model.checkEvidence(evidence);
    for (int v = 0; v < evidence.length; v++) {
      if (model.fixed[v] >= 0 && evidence[v] >= 0 && evidence[v] != model.fixed[v]) {
        throw new IllegalArgumentException(
            "variable " + v + " was planned in state " + model.fixed[v] + ", not " + evidence[v]);
      }
    }
  }

  private void checkCollected() {
    if (phase == Phase.EMPTY) {
      throw new IllegalStateException("there is no posterior without a finite logEvidence first");
    }
  }

  /** For each of some potentials, the clique that takes it and its place among the inputs. */
  private final class Destinations {
    private final int[] clique;
    private final int[] input;

    Destinations(int count) {
      clique = new int[count];
      input = new int[count];
      Arrays.fill(clique, -1);
    }

    void set(int potential, int toClique, int asInput) {
      clique[potential] = toClique;
      input[potential] = asInput;
    }

    /** Puts the posterior over a potential's scope into the scratch array. */
    void marginal(int potential, int size) {
      if (clique[potential] < 0) {
        scratch[0] = 1; // No clique takes a potential whose scope is empty.
      } else {
        Arrays.fill(scratch, 0, size, 0);
        cliques[clique[potential]].accumulate(input[potential], scratch);
      }
    }
  }
}
