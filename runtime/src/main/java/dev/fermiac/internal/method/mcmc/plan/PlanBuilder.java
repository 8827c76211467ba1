package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.density.ParameterSpace;
import dev.fermiac.internal.eval.state.Atoms;
import dev.fermiac.internal.exact.gaussian.LinearConditional;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.update.FiniteBlockUpdate;
import dev.fermiac.internal.method.mcmc.update.FixedSums;
import dev.fermiac.internal.method.mcmc.update.HamiltonianUpdate;
import dev.fermiac.internal.method.mcmc.update.JointPriorProposal;
import dev.fermiac.internal.method.mcmc.update.ReversibleJumpUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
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

/** Gives each variable its update: first the blocks, then single elements, then the user's own. */
final class PlanBuilder {
  private final Map<String, String> descriptions = new LinkedHashMap<>();
  private final BitSet exact = new BitSet();
  private final BitSet covered = new BitSet();
  private final Readers readers;
  private final Walker pilot;
  private final Terms terms;
  private final Domains domains;
  private final SweepPlanner planner;
  private final SweepOptions options;
  private final StepList steps;
  private final StepList completion;

  PlanBuilder(Readers readers, Walker pilot, SweepPlanner planner) {
    this.readers = readers;
    this.pilot = pilot;
    this.planner = planner;
    terms = readers.terms;
    domains = new Domains(readers, pilot.state);
    options = planner.options();
    steps = new StepList(pilot.state);
    completion = new StepList(pilot.state);
  }

  Plan build() {
    UpdateSpec.Basic usual = options.usual();
    Map<Integer, UpdateSpec> assigned = new HashMap<>();
    for (SweepOptions.Assignment entry : options.assigned()) {
      Names.slots(terms.layout, entry.name())
          .map(terms::ofSlot)
          .forEach(term -> assigned.put(term, entry.spec()));
    }
    BitSet slots = Names.discreteSlots(terms.layout, options.collapsed());
    IntPredicate free =
        term ->
            !assigned.containsKey(term)
                && !(usual == UpdateSpec.Basic.METROPOLIS
                    && terms.program.hasProposal(terms.node(term)));
    FiniteGroups groups = new FiniteGroups(readers, pilot, domains, slots, free);
    List<FiniteGroup> collapsed = groups.collapsed;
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

    UpdateChooser chooser = new UpdateChooser(readers, pilot, summed);
    IntPredicate follows =
        term ->
            assigned.getOrDefault(term, usual) == UpdateSpec.Basic.GRADIENT
                && !covered.get(term)
                && hasCoordinates(term);
    // First, because it takes the collapsed variables as given, and they are drawn last.
    addHamiltonian(follows);
    Stream.concat(groups.tied.stream(), groups.partial.stream())
        .forEach(group -> steps.add(walker -> new FiniteBlockUpdate(walker, group)));
    addJumps();
    if (usual == UpdateSpec.Basic.CONDITIONAL) {
      addLinearBlocks(chooser, assigned.keySet());
    }
    for (Node node : terms.program.nodes()) {
      Map<UpdateSpec, IntList> bySpec = new LinkedHashMap<>();
      readers
          .sites(node)
          .filter(term -> !covered.get(term))
          .forEach(
              term ->
                  bySpec
                      .computeIfAbsent(
                          alone(assigned.getOrDefault(term, usual), node), r -> new IntList())
                      .add(term));
      bySpec.forEach(
          (spec, sites) -> {
            if (!spec.custom() && options.added().isEmpty()) {
              FixedSums.require(pilot.state, node, sites.toArray());
            }
          });
      bySpec.forEach(
          (spec, sites) ->
              addSites(
                  node,
                  sites.toArray(),
                  chooser.choose(spec, node, sites.toArray()),
                  readers.chosen(node) && !spec.custom() && summed.isEmpty()));
      addInactive(
          node,
          IntStream.range(terms.first(node), terms.end(node))
              .filter(t -> !readers.active(t) && (terms.latent(t) || terms.derives(t)))
              .toArray(),
          chooser);
    }
    // A ladder's lowest rung draws afresh anyway, and a collapsed parent has no value to draw from.
    if (pilot.state.temperature() == null && collapsed.isEmpty()) {
      addJointDraws(
          CoupledGroups.find(
              readers,
              pilot.state,
              domains,
              term ->
                  free.test(term) && (usual != UpdateSpec.Basic.GRADIENT || !covered.get(term))));
    }
    for (UpdateSpec spec : options.added()) {
      UpdateChoice choice = chooser.choose(spec, null, new int[0]);
      descriptions.put(choice.description(), "added to each sweep");
      steps.add(choice, new int[] {-1});
    }
    return new Plan(descriptions, exact, groups.suspectTerm, collapsed, steps, completion);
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

  private void addHamiltonian(IntPredicate follows) {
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
    ParameterSpace space =
        new ParameterSpace(pilot.state, pilot.blanket, domains, real, discrete, rest);
    int[] summed = space.summed();
    boolean alone = real.length + summed.length == sites.length && options.added().isEmpty();
    HamiltonianOptions hamiltonian = options.hamiltonian();
    int warmup = planner.chains().warmup();
    double planned = (double) planner.chains().sweeps() / planner.threads();
    if (space.dimension() > 0) {
      steps.add(
          walker -> new HamiltonianUpdate(walker, space, hamiltonian, warmup, planned, alone));
    }
    List<String> taped =
        space.taped().mapToObj(term -> terms.node(term).origin().name()).distinct().toList();
    String name =
        (hamiltonian.steps() == 0 ? "NUTS" : "HMC")
            + ", in a block of "
            + space.dimension()
            + " coordinates"
            + (taped.isEmpty() ? "" : ", with " + Spelling.list(taped) + " an element at a time");
    cover(real, name);
    cover(summed, "summed out of the gradient, and then drawn exactly");
  }

  private void addJointDraws(List<IntList> coupled) {
    if (!coupled.isEmpty()) {
      steps.add(walker -> new JointPriorProposal(walker, coupled));
    }
    coupled.stream()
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

  private void addJumps() {
    for (Node node : terms.program.nodes()) {
      int term = terms.first(node);
      if (node.sizesPlates() && terms.latent(term) && readers.active(term)) {
        steps.add(walker -> new ReversibleJumpUpdate(walker, term));
        cover(new int[] {term}, "reversible jumps, with births and deaths in its plates");
      }
    }
  }

  private void addLinearBlocks(UpdateChooser chooser, Set<Integer> assigned) {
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
      steps.add(
          walker -> {
            LinearConditional conditional = new LinearConditional(walker.state, group.system());
            return () -> conditional.draw(walker.rng, walker.firstSweep);
          });
    }
  }

  private void addSites(Node node, int[] sites, UpdateChoice choice, boolean narrowing) {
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

  private void addInactive(Node node, int[] elements, UpdateChooser chooser) {
    if (elements.length == 0) {
      return;
    }
    if (node.role() == Role.VARIABLE) {
      describe(node, "drawn from its own distribution, because no evidence lies below it");
    }
    if (node.role() == Role.VARIABLE && node.kind().finite()) {
      UpdateChoice choice = chooser.discrete(node, elements);
      Arrays.stream(elements).map(terms::slot).forEach(exact::set);
      completion.add(choice, elements);
    } else {
      completion.add(
          new UpdateChoice("", false, walker -> term -> walker.state.simulate(term, walker.rng)),
          elements);
    }
  }

  /** No smooth map from the line reaches an atom, or follows a bound to infinity and back. */
  private boolean hasCoordinates(int term) {
    Node node = terms.node(term);
    if (Atoms.in(pilot.state, term)) {
      return false;
    }
    if (node.kind() != Kind.REAL
        || !pilot.state.exists(term)
        || node.parents().noneMatch(terms.program::random)) {
      return true;
    }
    Law law = pilot.state.distribution(term);
    return !law.family().boundMayVanish(law);
  }

  /** Returns the update of a variable that no block took. */
  private static UpdateSpec alone(UpdateSpec spec, Node node) {
    return spec == UpdateSpec.Basic.GRADIENT && node.kind() == Kind.REAL
        ? UpdateSpec.Basic.SLICE
        : spec;
  }
}
