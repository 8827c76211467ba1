package dev.fermiac.internal.state;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.internal.discrete.FiniteStart;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.particle.Autopsy;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.family.SaturationException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds dispersed starting states of positive density. It draws from the prior; if that saturates,
 * ever nearer the middle of each range; if that breaks hard constraints, from a guide for the
 * finite variables; and mends what is left by local search.
 */
public final class Starter {
  private static final int MOST_SLOTS_FOR_GUIDE = 1 << 16;
  private static final long EVALUATIONS = 2_000_000;
  private static final int MOST_ROUNDS = 2000;

  /** After these, code that fails in a state that nothing rules out is an error, as in a sample. */
  private static final int FORGIVING_ROUNDS = 20;

  /** A variable with at most this many densities around it is cheap to try again. */
  private static final int LOCAL = 8;

  /**
   * A prior whose draws differ by more than this factor is vague, and says nothing of where to
   * start.
   */
  private static final double VAGUE = 1e5;

  private final Terms terms;
  private static final int LEVELS = 22;

  /**
   * Heavy tails can hide a mode where the data are, far out in the prior, so some scouts start
   * there.
   */
  private static final int AT_DATA = 6;

  /** Enough scouts for every level, with as many at random, and those at the data. */
  public static final int SCOUTS = 2 * LEVELS + 2 + AT_DATA;

  private final Readers readers;
  private final Evidence given;
  private @Nullable FiniteStart guide;

  /** Takes evidence that also knows the starting values that the user gave. */
  public Starter(Readers readers, Evidence given) {
    this.readers = readers;
    this.given = given;
    terms = readers.terms;
  }

  private synchronized FiniteStart guide() {
    if (guide == null) {
      guide = new FiniteStart(terms.program, terms.evidence);
    }
    return guide;
  }

  /** Starts a chain. The first two take the lowest and highest finite states, to reveal modes. */
  public void start(State state, Blanket blanket, Rng rng, int chain) {
    Search search = new Search(state, blanket, rng);
    double[] preset = new double[terms.layout.slots()];
    Arrays.setAll(preset, given::value);
    if (search.draw(preset, chain < 2 ? 2 * chain - 1 : 0) || search.draw(preset, 0)) {
      return;
    }
    for (int shrinks = 0; shrinks < 4; shrinks++) {
      search.reach = 2 * Math.pow(0.1, shrinks);
      if (search.draw(preset, 0)) {
        return;
      }
    }
    search.reach = 0;
    if (preset.length <= MOST_SLOTS_FOR_GUIDE) {
      double[] guided = preset.clone();
      guide().draw(rng, guided);
      Arrays.setAll(guided, slot -> given.known(slot) ? preset[slot] : guided[slot]);
      if (search.draw(guided, 0)) {
        return;
      }
    }
    if (preset.length <= MOST_SLOTS_FOR_GUIDE) {
      Autopsy.requirePossible(terms.program, terms.evidence);
    }
    search.repair();
  }

  /**
   * Starts a scout, whose variables with vague priors may lie as far out as 1,000. Random points in
   * many dimensions are all alike, and miss a narrow mode, so odd scouts put all reals at one level
   * instead.
   */
  public void scatter(State state, Blanket blanket, Rng rng, int index) {
    Search search = new Search(state, blanket, rng);
    search.wildness = index / 2 % 4;
    search.level = index % 2 == 1 ? (index / 2 - 1) % LEVELS : -1;
    if (index >= SCOUTS - AT_DATA) {
      search.level = -1;
      search.anchor = observedQuantile(((SCOUTS - 1 - index) >> 1) / 2.0);
    }
    double[] preset = new double[terms.layout.slots()];
    Arrays.fill(preset, Double.NaN);
    if (index < 2 || !search.draw(preset, 0)) {
      start(state, blanket, rng, index);
    }
  }

  private double observedQuantile(double p) {
    double[] observed =
        IntStream.range(0, terms.layout.slots())
            .filter(
                slot -> terms.evidence.observed(slot) && !terms.layout.owner(slot).kind().finite())
            .mapToDouble(terms.evidence::value)
            .sorted()
            .toArray();
    return observed.length == 0 ? Double.NaN : observed[(int) (p * (observed.length - 1))];
  }

  private final class Search {
    private final State state;
    private final Blanket blanket;
    private final Rng rng;
    private long evaluations;

    /** The earliest term to fail, and how. Once that is routine, the JVM omits the message. */
    private int failedTerm = Integer.MAX_VALUE;

    private @Nullable RuntimeException failure;

    /** Whether a term has had zero density, as opposed to failing, since this was cleared. */
    private boolean ruledOut;

    /** If positive, how far from the middle of its range each real is drawn, whatever its prior. */
    double reach;

    /** From 0 to 3: how far out a real with a vague prior is drawn. */
    int wildness;

    /** Which of the levels all reals are put at, or -1. */
    int level = -1;

    /** A value for every real that can have it, or NaN. */
    double anchor = Double.NaN;

    Search(State state, Blanket blanket, Rng rng) {
      this.state = state;
      this.blanket = blanket;
      this.rng = rng;
    }

    /**
     * Draws every active variable that is not preset, and returns whether the state is possible.
     */
    boolean draw(double[] preset, int extreme) {
      for (Node node : terms.program.nodes()) {
        for (int term = terms.first(node); term < terms.end(node); term++) {
          if (readers.active(term) && terms.latent(term)) {
            drawOne(term, preset, extreme);
          } else if (readers.active(term) && terms.derives(term)) {
            broken(term);
          }
        }
        if (node.orders()) {
          sort(node.argument(0).parent());
        }
      }
      // Sorting may have changed what derived values were worked out from, and this mends them.
      return IntStream.range(0, terms.count()).filter(readers::active).noneMatch(this::broken);
    }

    /** Sorts each run of free elements, and moves it between its known neighbours if it is not. */
    private void sort(Node ordered) {
      int first = terms.layout.offset(ordered);
      int end =
          first
              + (int)
                  IntStream.range(terms.first(ordered), terms.end(ordered))
                      .filter(state::exists)
                      .count();
      for (int from = first, to; from < end; from = to + 1) {
        to = from;
        while (to < end && !given.known(to) && !terms.evidence.known(to)) {
          to++;
        }
        double lower = from > first ? state.values[from - 1] : Double.NEGATIVE_INFINITY;
        double upper = to < end ? state.values[to] : Double.POSITIVE_INFINITY;
        boolean real = ordered.kind() == Kind.REAL;
        state.set(
            from,
            Arrays.stream(state.values, from, to)
                .map(
                    x ->
                        (x > lower && x < upper) || !real || !(lower < upper)
                            ? x
                            : Interval.fromLine(rng.normal(), lower, upper))
                .sorted()
                .toArray());
      }
    }

    private void drawOne(int term, double[] preset, int extreme) {
      int slot = terms.slot(term);
      if (!Double.isNaN(preset[slot])) {
        state.set(slot, Arrays.copyOfRange(preset, slot, slot + terms.size(term)));
        return;
      }
      try {
        Law law = state.distribution(term);
        int states = terms.node(term).states().size();
        if (states > 0 && extreme != 0) {
          int chosen = extreme < 0 ? 0 : states - 1;
          while (law.logDensity(chosen) == Double.NEGATIVE_INFINITY) {
            chosen -= extreme;
          }
          state.set(slot, chosen);
        } else if (terms.node(term).kind() == Kind.REAL
            && terms.node(term).valueRank() == 0
            && anchor > law.lower()
            && anchor < law.upper()
            && (law.lower() == Double.NEGATIVE_INFINITY || rng.nextBoolean())) {
          state.set(slot, anchor);
        } else if (terms.node(term).kind() == Kind.REAL
            && terms.node(term).valueRank() == 0
            && level >= 0) {
          state.set(slot, atLevel(law));
        } else if (terms.node(term).kind() == Kind.REAL
            && terms.node(term).valueRank() == 0
            && (reach > 0 || vague(law))) {
          state.set(
              slot,
              Interval.fromLine(
                  (reach > 0 ? reach : vagueReach(law)) * (2 * rng.uniform() - 1),
                  law.lower(),
                  law.upper()));
        } else {
          state.draw(term, law, rng);
        }
      } catch (RuntimeException e) {
        // The term is broken, and the search will try other parents or else report it.
        state.set(slot, new double[terms.size(term)]);
      }
    }

    /**
     * Levels double outward on each side of a vague prior's middle, and are quantiles of any other.
     */
    private double atLevel(Law law) {
      if (!vague(law)) {
        return law.quantile((level + rng.uniform()) / LEVELS);
      }
      boolean logarithmic = Double.isFinite(law.lower()) || Double.isFinite(law.upper());
      double steps = (level >> 1) + 0.1 * rng.uniform();
      return Interval.fromLine(
          (level % 2 == 0 ? 1 : -1) * (logarithmic ? 1 + 0.85 * steps : Math.pow(2, steps)),
          law.lower(),
          law.upper());
    }

    private double vagueReach(Law law) {
      boolean logarithmic = Double.isFinite(law.lower()) || Double.isFinite(law.upper());
      return wildness == 0 ? 2 : logarithmic ? 2 + 2.5 * wildness : Math.pow(10, wildness);
    }

    private boolean vague(Law law) {
      if (law.logMass() == Double.POSITIVE_INFINITY || !Double.isFinite(law.lower())) {
        return law.logMass() == Double.POSITIVE_INFINITY;
      }
      double first = law.draw(rng) - law.lower();
      double second = law.draw(rng) - law.lower();
      return Math.min(first, second) < 1e-100
          || Math.max(first, second) > Math.min(1e100, VAGUE * Math.min(first, second));
    }

    private boolean broken(int term) {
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

    private int brokenInBlanket() {
      int count = 0;
      for (Ints list : List.of(blanket.derived, blanket.densities)) {
        for (int k = 0; k < list.size(); k++) {
          count += broken(list.get(k)) ? 1 : 0;
        }
      }
      return count;
    }

    void repair() {
      Upstream upstream = new Upstream(terms);
      long budget = evaluations + EVALUATIONS + 20L * terms.count();
      for (int round = 0; ; round++) {
        ruledOut = false;
        int[] broken =
            IntStream.range(0, terms.count())
                .filter(readers::active)
                .filter(this::broken)
                .toArray();
        if (broken.length == 0) {
          return;
        }
        if (round == MOST_ROUNDS
            || evaluations > budget
            || (round >= FORGIVING_ROUNDS && !ruledOut)) {
          throw explain(broken[0]);
        }
        for (int k = 0; k < broken.length && evaluations <= budget; k++) {
          Ints causes = upstream.of(broken[k]).variables;
          if (causes.size() > 0 && rng.nextInt(4) == 0) {
            causes = upstream.of(causes.get(rng.nextInt(causes.size()))).variables;
          }
          int cause = causes.size() == 0 ? -1 : causes.get(rng.nextInt(causes.size()));
          if (cause >= 0 && !given.known(terms.slot(cause)) && broken(broken[k])) {
            blanket.of(cause);
            // A cause that many terms share takes its turn rarely, or it would use up the budget.
            if (rng.nextInt(Math.min(blanket.densities.size(), broken.length)) < LOCAL) {
              retry(cause);
            }
          }
        }
      }
    }

    /**
     * Tries another value for the blanket's variable, and mostly keeps it only if it breaks no more
     * terms.
     */
    private void retry(int term) {
      int slot = terms.slot(term);
      double[] old = Arrays.copyOfRange(state.values, slot, slot + terms.size(term));
      int before = brokenInBlanket();
      try {
        Law law = state.distribution(term);
        boolean scalar = terms.node(term).kind() == Kind.REAL && terms.node(term).valueRank() == 0;
        if (terms.node(term).kind() == Kind.INT && rng.nextBoolean()) {
          double step = Math.rint(Math.exp(12 * rng.uniform()) * (rng.nextBoolean() ? 1 : -1));
          state.set(
              slot,
              Math.max(
                  Math.max(law.lower(), -1e9),
                  Math.min(Math.min(law.upper(), 1e9), old[0] + step)));
        } else if (scalar && rng.nextBoolean()) {
          // Small steps find a narrow window beside values that break only a few terms.
          state.set(
              slot,
              old[0] + Math.max(1, Math.abs(old[0])) * Math.exp(-9 * rng.uniform()) * rng.normal());
        } else if (scalar && (rng.nextBoolean() || law.logMass() == Double.POSITIVE_INFINITY)) {
          double spread =
              Double.isFinite(law.lower()) || Double.isFinite(law.upper())
                  ? 1 + 6 * rng.uniform()
                  : Math.exp(16 * rng.uniform() - 3);
          state.set(slot, Interval.fromLine(spread * rng.normal(), law.lower(), law.upper()));
        } else {
          state.draw(term, law, rng);
        }
      } catch (RuntimeException e) {
        return; // its own parents are at fault, and get their turn
      }
      if (brokenInBlanket() > before + (rng.nextInt(10) == 0 ? 1 : 0)) {
        state.set(slot, old);
        brokenInBlanket();
      }
    }

    private InferenceException explain(int term) {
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
          node.role() == Role.FACTOR || node.valueRank() > 0
              ? terms.name(term)
              : terms.name(term) + " = " + Names.show(node, state.values[terms.slot(term)]);
      String under = node.role() == Role.VARIABLE ? " under " + state.distribution(term) : "";
      if (node.role() == Role.VARIABLE
          && terms.evidence.observed(terms.slot(term))
          && IntStream.range(0, terms.layout.slots()).noneMatch(given::known)) {
        return new NoSampleFittedException(
            "No state fitted the data: "
                + culprit
                + " has zero density"
                + under
                + ", whatever else was tried. Check that value; if it is right, give a Markov chain method a state that allows it with start(...)");
      }
      return new NoSampleFittedException(
          "Found no possible starting state: "
              + culprit
              + " has zero density"
              + under
              + ", whatever else was tried. Check the data and any starting values, or give a Markov chain method some with start(...)");
    }
  }
}
