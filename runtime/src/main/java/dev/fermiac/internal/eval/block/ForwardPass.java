package dev.fermiac.internal.eval.block;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.ElementSet;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ancestral sampling with likelihood weighting, for a block of particles. It visits the nodes
 * parents first, draws each unknown variable from its proposal or its own distribution, and weighs
 * by observations and factors.
 */
public final class ForwardPass implements BlockSource {
  private enum Step {
    DERIVE,
    FACTOR,
    DRAW,
    PROPOSE,
    WEIGH
  }

  /** Sees each element after its step. Returning false ends the forward pass. */
  interface Watcher {
    boolean after(Node node, int element);
  }

  /**
   * May change the values of a discrete slot that has just been drawn, from a table or else from
   * some laws.
   */
  public interface DrawHook {
    void afterDraw(
        int slot, Block block, @Nullable Table table, int[] rows, @Nullable Cpds cpds, Rng rng);
  }

  /** May move freshly proposed values, and correct {@code logRatios}, which hold -log q. */
  public interface ProposalHook {
    void afterProposal(
        Node node, int element, Block block, Cpds proposal, Rng rng, double[] logRatios);
  }

  /** Takes over some elements. */
  public interface Interceptor {
    /** Returns whether it has dealt with an element. */
    boolean handled(Node node, int element);
  }

  private final Program program;
  private final Layout layout;
  private final Node[] order;
  private final boolean proposing;
  private final Block block;
  private final BlockRng random = new BlockRng();
  private final BlockEvaluator evaluator;
  private final TableSteps tables;
  private final VectorSteps vectors;
  private final ScalarSteps scalars;
  private final double[] logDensities;
  private Evidence evidence;
  private double[] explained = {};
  private boolean piloting;
  private @Nullable ElementSet left;
  private boolean preset;
  private boolean weighing;
  private @Nullable Watcher watcher;
  private @Nullable ProposalHook proposalHook;
  private @Nullable DrawHook drawHook;
  private @Nullable Cpds latest;
  private @Nullable Interceptor interceptor;
  private boolean scoring;
  private boolean completed;

  /** By id, the variables whose proposals are not to be used. */
  public final BitSet withheld = new BitSet();

  /** Makes a forward pass for evidence that includes {@code base}, with blocks up to this size. */
  public ForwardPass(Program program, Evidence base, int size, Node[] order, boolean proposing) {
    this.program = program;
    this.order = order;
    this.proposing = proposing;
    layout = program.layout();
    evidence = base;
    block = new Block(layout, size);
    evaluator = new BlockEvaluator(program.kernel(), block, random);
    tables = new TableSteps(block, random);
    vectors = new VectorSteps(block);
    scalars = new ScalarSteps(block);
    logDensities = scalars.logDensities;
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (needsColumn(base, slot)) {
        block.fill(slot, 0);
      }
    }
  }

  /** Observed data that nothing reads take no room, however many rows they have. */
  public static boolean needsColumn(Evidence evidence, int slot) {
    return !evidence.known(slot) || evidence.layout().hasChildren(evidence.layout().owner(slot));
  }

  @Override
  public void prepare(Evidence evidence) {
    this.evidence = evidence;
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (evidence.known(slot) && needsColumn(evidence, slot)) {
        block.fill(slot, evidence.value(slot));
      }
    }
  }

  @Override
  public Block draw(long seed, long index, int count, double[] explained) {
    begin(seed, index, count);
    return finish(explained);
  }

  /**
   * Leaves the weights of some elements to the caller.
   *
   * @param preset whether the caller also fills in their values, between begin and finish
   */
  public void leave(ElementSet elements, boolean preset) {
    left = elements;
    this.preset = preset;
  }

  public Block begin(long seed, long index, int count) {
    random.restart(seed, index);
    block.start(count);
    return block;
  }

  public Rng rng() {
    return random.scalar();
  }

  public Block finish(double[] explained) {
    this.explained = explained;
    completed = false;
    for (Node node : order) {
      evaluator.invalidateArrays();
      for (int element = 0, end = layout.elements(node); element < end; element++) {
        boolean alive =
            (interceptor != null && interceptor.handled(node, element)) || visit(node, element);
        if ((watcher != null && !watcher.after(node, element)) || !alive) {
          return block;
        }
        if ((element & 0xfff) == 0xfff) {
          Interrupts.check();
        }
      }
      if (piloting && node.increasing()) {
        sort(node);
      }
    }
    completed = true;
    return block;
  }

  /** A pilot has no weight to lose, so it must be in order to show what a possible sample does. */
  private void sort(Node node) {
    int[] slots =
        IntStream.range(layout.offset(node), layout.offset(node) + layout.size(node))
            .filter(slot -> !evidence.known(slot))
            .toArray();
    double[] values =
        Arrays.stream(slots).mapToDouble(slot -> block.get(slot, 0)).sorted().toArray();
    for (int k = 0; k < slots.length; k++) {
      block.set(slots[k], 0, values[k]);
    }
  }

  /** Returns whether the last block reached the last node. */
  public boolean completed() {
    return completed;
  }

  /** Takes an element's usual step. Returns false if no particle is left to go on with. */
  public boolean visit(Node node, int element) {
    Table table = program.table(node, element);
    int slot = layout.slot(node, element);
    weighing = !piloting && (left == null || !left.contains(node, element));
    if (!weighing
        && (preset
            || node.role() == Role.FACTOR
            || (layout.valueSize(node) > 0 && evidence.known(slot)))) {
      if (!piloting && node.role() != Role.FACTOR) {
        explained[slot] = Double.POSITIVE_INFINITY;
      }
      return true;
    }
    if (node.role() == Role.FACTOR) {
      if (table != null) {
        tables.weigh(table, node, element, 0, Double.POSITIVE_INFINITY);
      }
      return table != null || attempt(Step.FACTOR, node, element);
    }
    if (layout.valueSize(node) == 0 || evidence.imposed(slot)) {
      return true;
    }
    if (node.role() == Role.DERIVED) {
      return attempt(Step.DERIVE, node, element);
    }
    if (evidence.known(slot)) {
      if (table != null) {
        explained[slot] =
            tables.weigh(table, node, element, (int) evidence.value(slot), explained[slot]);
      }
      return table != null || attempt(Step.WEIGH, node, element);
    }
    if (scoring) {
      return attempt(Step.WEIGH, node, element);
    }
    if (proposing && weighing && program.proposal(node) != null && !withheld.get(node.id())) {
      boolean alive = attempt(Step.PROPOSE, node, element) && attempt(Step.WEIGH, node, element);
      block.overwriteDead(slot, slot + layout.valueSize(node, element));
      return alive && block.firstAlive() >= 0;
    }
    if (table != null) {
      int[] rows = tables.draw(table, node, element, block.ints(slot));
      if (drawHook != null) {
        drawHook.afterDraw(slot, block, table, rows, null, random.scalar());
      }
    }
    return table != null || attempt(Step.DRAW, node, element);
  }

  /** Takes a step. A failure counts only if it remains once dead particles cannot be the cause. */
  private boolean attempt(Step step, Node node, int element) {
    for (boolean retried = false; ; retried = true) {
      try {
        take(step, node, element);
        return true;
      } catch (RuntimeException e) {
        if (block.firstAlive() < 0) {
          return false;
        }
        if (retried) {
          Node culprit = step == Step.PROPOSE ? requireNonNull(program.proposal(node)) : node;
          throw ModelErrors.in(layout.name(culprit, element), e);
        }
        block.overwriteDead(0, layout.slots());
        evaluator.invalidateArrays();
      }
    }
  }

  /** Weights change only when nothing more can fail, so that a step can be taken again. */
  private void take(Step step, Node node, int element) {
    int slot = layout.slot(node, element);
    latest = null;
    if (node.valueRank() > 0 && step != Step.DERIVE) {
      Node source = step == Step.PROPOSE ? requireNonNull(program.proposal(node)) : node;
      Cpds cpds = evaluator.distribution(source, layout.matchingElement(node, element, source));
      if (step != Step.WEIGH) {
        vectors.draw(cpds, slot, random.scalar());
      }
      if (step != Step.DRAW) {
        vectors.logDensity(cpds, slot, evidence, step == Step.PROPOSE ? -1 : 1, logDensities);
        block.weigh(logDensities);
      }
      return;
    }
    switch (step) {
      case DERIVE -> derive(node, element, slot);
      case FACTOR -> block.weigh(evaluator.factor(node, element));
      case DRAW -> drawFromModel(node, element, slot);
      case PROPOSE -> propose(node, element, slot);
      case WEIGH -> weigh(node, element, slot);
    }
  }

  private void derive(Node node, int element, int slot) {
    evaluator.value(node, element);
    if (node.valueRank() == 0 && evidence.known(slot)) {
      scalars.require(slot, evidence.value(slot));
      block.weigh(logDensities);
    }
  }

  private void drawFromModel(Node node, int element, int slot) {
    Cpds cpds = evaluator.distribution(node, element);
    boolean unnormalized = scalars.draw(cpds, slot);
    if (drawHook != null && !block.isReal(slot)) {
      drawHook.afterDraw(slot, block, null, block.ints(slot), cpds, random.scalar());
    }
    if (unnormalized && !piloting) {
      if (Columns.current().max(logDensities, block.count()) == Double.POSITIVE_INFINITY) {
        throw improper(node);
      }
      if (weighing) {
        block.weigh(logDensities);
      }
    }
  }

  static IllegalArgumentException improper(Node node) {
    return new IllegalArgumentException(
        "its flat prior is improper, so it cannot be drawn from. Use gibbs(), or give it a @Proposal(\""
            + node.name()
            + "\") and use importance(), importanceResampling() or rejection().logEnvelope(...)");
  }

  private void propose(Node node, int element, int slot) {
    Node proposal = requireNonNull(program.proposal(node));
    Cpds cpds = evaluator.distribution(proposal, layout.matchingElement(node, element, proposal));
    scalars.propose(cpds, slot);
    if (proposalHook != null) {
      proposalHook.afterProposal(node, element, block, cpds, random.scalar(), logDensities);
    }
    block.weigh(logDensities);
  }

  private void weigh(Node node, int element, int slot) {
    Table table = program.table(node, element);
    if (table != null) {
      tables.logDensity(table, node, element, block.ints(slot), logDensities);
    } else {
      latest = evaluator.distribution(node, element);
      scalars.logDensity(latest, slot, evidence.value(slot));
    }
    block.weigh(logDensities);
  }

  /**
   * Draws this forward pass's nodes for one particle, and then evaluates a node that follows them.
   */
  public <T> T measure(long seed, Node node, Function<BlockEvaluator, T> evaluation) {
    piloting = true;
    draw(seed, 0, 1, explained);
    try {
      evaluator.invalidateArrays();
      return evaluation.apply(evaluator);
    } catch (RuntimeException e) {
      throw ModelErrors.in(node.name(), e);
    }
  }

  public void intercept(Interceptor interceptor) {
    this.interceptor = interceptor;
  }

  /** Makes the forward pass weigh the values that the caller put in the block, and draw none. */
  public void score() {
    scoring = true;
  }

  public BlockEvaluator evaluator() {
    return evaluator;
  }

  public BlockRng randomness() {
    return random;
  }

  void watch(Watcher watcher) {
    this.watcher = watcher;
  }

  public void onDraw(DrawHook hook) {
    drawHook = hook;
  }

  public void onProposal(ProposalHook hook) {
    proposalHook = hook;
  }

  public Block block() {
    return block;
  }

  /** Returns the distributions that the last step weighed by, unless it used a table. */
  @Nullable Cpds latest() {
    return latest;
  }
}
