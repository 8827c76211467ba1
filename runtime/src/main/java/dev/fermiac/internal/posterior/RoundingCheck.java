package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Rounding;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Notices a posterior that is cut off where a probability rounds to 0. The true density is
 * continuous there, so if mass is lost beyond the cut, there are samples in the last few doubles
 * before it. Nothing of the kind is so at a constraint that the model means.
 */
public final class RoundingCheck {
  private static final int MOST_POINTS = 400;
  private static final int FEWEST_POINTS = 20;

  /** With these, the check is a small part of any run. */
  private static final int DRAWS_PER_POINT = 8;

  private static final int MOST_EVALUATIONS = 1 << 20;

  /** An outcome whose log density is above this is not the one whose probability is vanishing. */
  private static final double RARE = -20;

  /** How many doubles from the cut count as near it. A centre stands for all that is around it. */
  private static final int NEAR_DRAW = 4;

  private static final int NEAR_CENTRE = 64;

  private final Program program;
  private final Evidence evidence;
  private final Layout layout;
  private final State state;

  /** The watched nodes, and those that their code needs, parents first. */
  private final Node[] nodes;

  private int culprit;
  private @Nullable String quote;

  private RoundingCheck(Program program, Evidence evidence, Node[] nodes) {
    this.program = program;
    this.evidence = evidence;
    this.nodes = nodes;
    layout = program.layout();
    state = new State(new Terms(program, evidence));
  }

  /** Returns null if the model has nothing to watch. The evidence may change between checks. */
  public static @Nullable RoundingCheck of(Program program, Evidence evidence) {
    BitSet needed = new BitSet();
    for (int id = program.nodes().size() - 1; id >= 0; id--) {
      Node node = program.nodes().get(id);
      if (program.kernel().watches(node.code())
          || (needed.get(id) && node.role() == Role.DERIVED)) {
        needed.set(id);
        node.parents().forEach(parent -> needed.set(parent.id()));
      }
    }
    if (needed.isEmpty()) {
      return null;
    }
    program.nodes().stream().filter(Node::sizesPlates).forEach(size -> needed.set(size.id()));
    return new RoundingCheck(
        program, evidence, needed.stream().mapToObj(program.nodes()::get).toArray(Node[]::new));
  }

  /** Examines some of the draws, or the centre of the posterior where none are at hand. */
  public @Nullable Warning check(Summary summary) {
    Sample sample = summary.exact() || summary instanceof StepEvidence ? null : summary.sample();
    if (sample == null) {
      load(summary, null, 0);
      return vanishing(NEAR_CENTRE) ? warning() : null;
    }
    Draws draws = sample.draws();
    int affordable =
        Math.min(draws.size() / DRAWS_PER_POINT, MOST_EVALUATIONS / state.terms.count());
    int points = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, affordable));
    // Systematic resampling, in which one point alone of the most may be chance.
    double due = 0.5;
    for (int draw = 0, found = 0; draw < draws.size(); draw++) {
      due += points * sample.weight(draw);
      int copies = (int) due;
      due -= copies;
      if (copies > 0) {
        load(summary, draws, draw);
        found += vanishing(NEAR_DRAW) ? copies : 0;
        if (found > points / MOST_POINTS) {
          return warning();
        }
      }
    }
    return null;
  }

  public @Nullable Warning check(Optimum optimum) {
    for (int slot = 0; slot < layout.slots(); slot++) {
      state.set(
          slot, evidence.known(slot) ? evidence.value(slot) : optimum.values().applyAsDouble(slot));
    }
    return vanishing(NEAR_CENTRE) ? warning() : null;
  }

  private void load(Summary summary, @Nullable Draws draws, int draw) {
    for (Node node : nodes) {
      for (int slot = layout.offset(node), end = slot + layout.size(node); slot < end; slot++) {
        if (evidence.known(slot)) {
          state.set(slot, evidence.value(slot));
        } else if (node.role() != Role.DERIVED) {
          state.set(slot, draws != null ? draws.get(slot, draw) : centre(summary, node, slot));
        }
      }
    }
  }

  private static double centre(Summary summary, Node node, int slot) {
    Marginals marginals = node.kind().finite() ? Marginals.of(summary, slot) : null;
    if (marginals != null) {
      int mode = 0;
      for (int value = 1; value < node.states().size(); value++) {
        mode =
            marginals.probability(slot, value) > marginals.probability(slot, mode) ? value : mode;
      }
      return mode;
    }
    try {
      return node.kind() == Kind.REAL ? summary.mean(slot) : Math.rint(summary.mean(slot));
    } catch (RuntimeException e) {
      return Double.NaN; // It has no mean, which is for a query to say.
    }
  }

  private boolean vanishing(int steps) {
    for (Node node : nodes) {
      boolean watched = program.kernel().watches(node.code());
      for (int term = state.terms.first(node); term < state.terms.end(node); term++) {
        try {
          if (state.terms.derives(term)) {
            state.derive(term);
          }
          if (watched && state.exists(term) && vanishing(node, term, steps)) {
            return true;
          }
        } catch (RuntimeException e) {
          return false; // The centre need not be a possible state.
        }
      }
    }
    return false;
  }

  private boolean vanishing(Node node, int term, int steps) {
    if (state.terms.size(term) > 0 && evidence.imposed(state.terms.slot(term))) {
      return false;
    }
    Rounding notes = Rounding.begin(steps);
    state.site.arena().release(0);
    program.kernel().watch(node.code(), state.site.focus(node, state.terms.element(term)));
    String log = notes.log;
    String distribution = notes.distribution;
    if (log == null
        && (distribution == null
            || (node.role() == Role.VARIABLE && state.logDensity(term) > RARE))) {
      return false;
    }
    quote = log != null ? log : distribution;
    culprit = term;
    return true;
  }

  private Warning warning() {
    return new Warning(
        Warning.Kind.ROUNDED_PROBABILITY,
        "In "
            + state.terms.name(culprit)
            + ", "
            + quote
            + " takes a probability that rounds to 0 or 1 within the posterior, which is cut off there. Check the data for an outlier, and work with logs: use logCdf, logSurvival, ofLogit, ofLogits, OrderedLogistic or Functions.logSumExp");
  }
}
