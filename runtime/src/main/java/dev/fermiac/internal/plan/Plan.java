package dev.fermiac.internal.plan;

import dev.fermiac.internal.discrete.Collapsed;
import dev.fermiac.internal.filter.MarginalMove;
import dev.fermiac.internal.gradient.Space;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.Readers;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.update.FiniteBlock;
import dev.fermiac.internal.update.FiniteGroup;
import dev.fermiac.internal.update.Hamiltonian;
import dev.fermiac.internal.update.JointDraws;
import dev.fermiac.internal.update.Jump;
import dev.fermiac.internal.update.LinearBlock;
import dev.fermiac.internal.update.Marginalizer;
import dev.fermiac.internal.update.Walker;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.text.Spelling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a sweep consists of. All chains share it, and each makes its own steps from it. */
public final class Plan {
  /** By the name of a variable, or of elements that differ from the rest: its update, and why. */
  public final Map<String, String> descriptions = new LinkedHashMap<>();

  /** The slots whose updates write their conditional probabilities. */
  public final BitSet exact = new BitSet();

  /** A term near which the chain may be unable to move, or -1. */
  public final int doubtful;

  private final Terms terms;
  private final List<FiniteGroup> collapsed;
  private final Steps steps;
  private final Steps completion;
  private final BitSet covered = new BitSet();

  /** Plans from one chain's starting state, which it leaves as it was. */
  public Plan(Readers readers, Walker pilot, Settings settings, Recipe.Basic usual) {
    terms = readers.terms;
    steps = new Steps(pilot.state);
    completion = new Steps(pilot.state);
    if (usual == Recipe.Basic.PARTICLES) {
      collapsed = List.of();
      doubtful = -1;
      addParticles(settings);
      return;
    }
    Map<Integer, Recipe> assigned = new HashMap<>();
    for (Map.Entry<String, Recipe> entry : settings.assigned) {
      Names.slots(terms.layout, entry.getKey())
          .map(terms::ofSlot)
          .forEach(term -> assigned.put(term, entry.getValue()));
    }
    BitSet slots = Collapsed.slotsOf(terms.layout, settings.collapsed);
    IntPredicate free =
        term ->
            !assigned.containsKey(term)
                && !(usual == Recipe.Basic.METROPOLIS
                    && terms.program.hasProposal(terms.node(term)));
    FiniteGroups groups = new FiniteGroups(readers, pilot, slots, free);
    collapsed = groups.collapsed;
    doubtful = groups.doubtful;
    BitSet summed = new BitSet();
    for (FiniteGroup group : collapsed) {
      cover(
          group.variables(),
          "collapsed: summed out of its neighbours' updates, and then drawn exactly");
      Arrays.stream(group.terms()).forEach(summed::set);
    }
    for (FiniteGroup group : groups.tied) {
      cover(
          group.variables(),
          "exact, in a block of "
              + group.variables().length
              + " finite variables that zero or tiny probabilities tie together");
    }

    Chooser chooser = new Chooser(readers, pilot, summed);
    IntPredicate follows =
        term -> assigned.getOrDefault(term, usual) == Recipe.Basic.GRADIENT && !covered.get(term);
    // First, because it takes the collapsed variables as given, and they are drawn last.
    addHamiltonian(readers, pilot, settings, follows);
    Stream.concat(groups.tied.stream(), groups.partial.stream())
        .forEach(group -> steps.add(walker -> new FiniteBlock(walker, group)));
    addJumps(readers);
    if (usual == Recipe.Basic.CONDITIONAL) {
      addLinearBlocks(readers, pilot, chooser, assigned.keySet());
    }
    for (Node node : terms.program.nodes()) {
      Map<Recipe, Ints> byRecipe = new LinkedHashMap<>();
      readers
          .sites(node)
          .filter(term -> !covered.get(term))
          .forEach(
              term ->
                  byRecipe
                      .computeIfAbsent(assigned.getOrDefault(term, usual), r -> new Ints())
                      .add(term));
      byRecipe.forEach(
          (recipe, sites) ->
              addSites(
                  node,
                  sites.toArray(),
                  chooser.choose(recipe, node, sites.toArray()),
                  readers.chosen(node) && !recipe.custom() && summed.isEmpty()));
      addInactive(
          node,
          IntStream.range(terms.first(node), terms.end(node))
              .filter(t -> !readers.active(t) && (terms.latent(t) || terms.derives(t)))
              .toArray(),
          chooser);
    }
    // A ladder's lowest rung draws afresh anyway, and a collapsed parent has no value to draw from.
    if (pilot.state.heat() == null && collapsed.isEmpty()) {
      addJointDraws(
          Ties.find(
              readers,
              pilot.state,
              groups.ranges(),
              term -> free.test(term) && (usual != Recipe.Basic.GRADIENT || !covered.get(term))));
    }
    for (Recipe recipe : settings.added) {
      Pick choice = chooser.choose(recipe, null, new int[0]);
      descriptions.put(choice.description(), "added to each sweep");
      steps.add(choice, new int[] {-1});
    }
  }

  /** Takes variables that one update moves, which draws the finite ones exactly. */
  private void cover(int[] variables, String description) {
    Arrays.stream(variables).forEach(covered::set);
    Arrays.stream(variables)
        .filter(term -> terms.node(term).kind().finite())
        .map(terms::slot)
        .forEach(exact::set);
    Arrays.stream(variables)
        .mapToObj(terms::node)
        .distinct()
        .forEach(node -> describe(node, description));
  }

  private void describe(Node node, String description) {
    descriptions.merge(
        node.origin().name(),
        description,
        (old, more) -> old.contains(more) ? old : old + "; for other elements, " + more);
  }

  private void addHamiltonian(
      Readers readers, Walker pilot, Settings settings, IntPredicate follows) {
    int[] sites = terms.program.nodes().stream().flatMapToInt(readers::sites).toArray();
    int[] real =
        Arrays.stream(sites)
            .filter(term -> terms.node(term).kind() == Kind.REAL && follows.test(term))
            .toArray();
    if (real.length == 0) {
      return;
    }
    int[] discrete =
        Arrays.stream(sites)
            .filter(term -> terms.node(term).kind() != Kind.REAL && follows.test(term))
            .toArray();
    int[] rest = Arrays.stream(sites).filter(term -> Arrays.binarySearch(real, term) < 0).toArray();
    Space space = new Space(pilot.state, pilot.blanket, real, discrete, rest);
    int[] summed = space.summed();
    boolean alone = real.length + summed.length == sites.length && settings.added.isEmpty();
    if (space.dimension() > 0) {
      steps.add(walker -> new Hamiltonian(walker, space, settings, alone));
    }
    List<String> taped =
        space.taped().mapToObj(term -> terms.node(term).origin().name()).distinct().toList();
    String name =
        (settings.tuning.steps() == 0 ? "NUTS" : "HMC")
            + ", in a block of "
            + space.dimension()
            + " coordinates"
            + (taped.isEmpty() ? "" : ", with " + Spelling.list(taped) + " an element at a time");
    cover(real, name);
    cover(summed, "summed out of the gradient, and then drawn exactly");
  }

  private void addJointDraws(List<Ints> ties) {
    if (!ties.isEmpty()) {
      steps.add(walker -> new JointDraws(walker, ties));
    }
    ties.stream()
        .flatMapToInt(group -> Arrays.stream(group.toArray()))
        .mapToObj(term -> terms.node(term).origin().name())
        .distinct()
        .forEach(
            name ->
                descriptions.merge(
                    name,
                    "; and joint proposals from the priors, because zeros tie it to others",
                    String::concat));
  }

  private void addJumps(Readers readers) {
    for (Node node : terms.program.nodes()) {
      int term = terms.first(node);
      if (node.sizesPlates() && terms.latent(term) && readers.active(term)) {
        steps.add(walker -> new Jump(walker, term));
        cover(new int[] {term}, "reversible jumps, with births and deaths in its plates");
      }
    }
  }

  private void addParticles(Settings settings) {
    steps.add(walker -> new MarginalMove(walker, settings));
    IntStream.range(0, terms.count())
        .filter(terms::latent)
        .mapToObj(terms::node)
        .forEach(
            node ->
                describe(
                    node,
                    node.step() < 0
                        ? "Metropolis random walk on a particle filter's likelihood"
                        : "a path of that particle filter"));
  }

  private void addLinearBlocks(
      Readers readers, Walker pilot, Chooser chooser, Set<Integer> assigned) {
    Map<Node, int[]> candidates = new LinkedHashMap<>();
    for (Node node : terms.program.nodes()) {
      int[] sites =
          node.kind() == Kind.REAL
              ? readers.sites(node).filter(term -> !assigned.contains(term)).toArray()
              : new int[0];
      if (sites.length > 0) {
        candidates.put(node, sites);
      }
    }
    for (LinearGroups.Group group : LinearGroups.find(candidates, chooser, pilot)) {
      String names =
          Spelling.list(
              group.nodes().stream().map(node -> node.origin().name()).distinct().toList());
      group
          .nodes()
          .forEach(
              node ->
                  describe(
                      node,
                      "exact, in a block of "
                          + group.system().size()
                          + " coefficients that are linear in normal means: "
                          + names));
      Arrays.stream(group.variables().toArray()).forEach(covered::set);
      steps.add(walker -> new LinearBlock(walker, group.system()));
    }
  }

  private void addSites(Node node, int[] sites, Pick choice, boolean narrowing) {
    describe(node, choice.description());
    Arrays.stream(sites).filter(term -> choice.exact()).map(terms::slot).forEach(exact::set);
    if (narrowing) {
      steps.add(walker -> () -> walker.blanket.narrow(node));
    }
    steps.add(choice, sites);
    if (narrowing) {
      steps.add(walker -> walker.blanket::widen);
    }
  }

  private void addInactive(Node node, int[] elements, Chooser chooser) {
    if (elements.length == 0) {
      return;
    }
    if (node.role() == Role.VARIABLE) {
      describe(node, "drawn from its own distribution, because no evidence lies below it");
    }
    if (node.role() == Role.VARIABLE && node.kind().finite()) {
      Pick choice = chooser.discrete(node, elements);
      Arrays.stream(elements).map(terms::slot).forEach(exact::set);
      completion.add(choice, elements);
    } else {
      completion.add(
          new Pick("", false, walker -> term -> walker.state.simulate(term, walker.rng)), elements);
    }
  }

  /** Makes one chain's sweep over the active variables. */
  public Runnable[] sweep(Walker walker) {
    List<FiniteBlock> blocks =
        collapsed.stream().map(group -> new FiniteBlock(walker, group)).toList();
    if (!blocks.isEmpty()) {
      walker.sumOut(new Marginalizer(walker, blocks));
    }
    return Stream.concat(steps.madeFor(walker), blocks.stream()).toArray(Runnable[]::new);
  }

  /** Makes the steps that fill in everything else, when a draw is kept. */
  public Runnable[] completion(Walker walker) {
    return completion.madeFor(walker).toArray(Runnable[]::new);
  }
}
