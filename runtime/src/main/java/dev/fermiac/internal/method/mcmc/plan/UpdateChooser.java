package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.Atoms;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.method.mcmc.update.ArrayConjugateUpdate;
import dev.fermiac.internal.method.mcmc.update.AtomUpdate;
import dev.fermiac.internal.method.mcmc.update.BlanketTables;
import dev.fermiac.internal.method.mcmc.update.ConjugateUpdate;
import dev.fermiac.internal.method.mcmc.update.CoordinateUpdate;
import dev.fermiac.internal.method.mcmc.update.CustomUpdate;
import dev.fermiac.internal.method.mcmc.update.EnumerationUpdate;
import dev.fermiac.internal.method.mcmc.update.MetropolisHastingsUpdate;
import dev.fermiac.internal.method.mcmc.update.SiteUpdate;
import dev.fermiac.internal.method.mcmc.update.TableProductUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns an {@link UpdateSpec} into an update for single elements of a node. */
final class UpdateChooser {
  /** Everything that reads a plate of varying size is evaluated for each value tried in it. */
  private static final int FEW_VALUES = 16;

  private final Terms terms;
  private final Readers readers;
  private final Walker pilot;
  private final BitSet summed;

  /** Takes the terms that have collapsed variables in them. */
  UpdateChooser(Readers readers, Walker pilot, BitSet summed) {
    this.readers = readers;
    this.pilot = pilot;
    this.summed = summed;
    terms = readers.terms;
  }

  /** Returns whether a collapsed variable is in the blanket of any of these. */
  boolean touchesCollapsed(int[] sites) {
    if (summed.isEmpty()) {
      return false;
    }
    pilot.blanket.of(IntList.of(sites));
    return IntStream.concat(
            Arrays.stream(pilot.blanket.densities.toArray()),
            Arrays.stream(pilot.blanket.derived.toArray()))
        .anyMatch(summed::get);
  }

  /** Chooses for some elements of a node. With no node, only the user's own updates can serve. */
  UpdateChoice choose(UpdateSpec spec, @Nullable Node node, int[] sites) {
    if (spec instanceof UpdateSpec.Custom custom) {
      return new UpdateChoice(
          custom.name(), false, walker -> new CustomUpdate(walker, custom.name(), custom.binder()));
    }
    if (spec instanceof UpdateSpec.Cycle cycle) {
      List<UpdateChoice> parts =
          cycle.parts().stream().map(part -> choose(part, node, sites)).toList();
      return new UpdateChoice(
          parts.stream().map(UpdateChoice::description).collect(Collectors.joining(", then ")),
          false,
          walker -> cycle(parts, walker));
    }
    if (spec instanceof UpdateSpec.Mixture mixture) {
      UpdateChoice first = choose(mixture.first(), node, sites);
      UpdateChoice second = choose(mixture.second(), node, sites);
      return new UpdateChoice(
          first.description()
              + " with probability "
              + mixture.probability()
              + ", else "
              + second.description(),
          false,
          walker ->
              mix(
                  mixture.probability(),
                  first.factory().apply(walker),
                  second.factory().apply(walker),
                  walker.rng));
    }
    if (node == null) {
      throw new IllegalArgumentException(
          "add(...) takes only updates of your own. Assign a built-in one to a variable with update(...)");
    }
    return Arrays.stream(sites).anyMatch(site -> Atoms.in(pilot.state, site))
        ? withAtoms(node, sites)
        : basic((UpdateSpec.Basic) spec, node, sites);
  }

  private UpdateChoice withAtoms(Node node, int[] sites) {
    if (touchesCollapsed(sites)) {
      Atoms.refuse(pilot.state, sites, "collapsing its neighbours", "Collapse nothing");
    }
    return new UpdateChoice(
        "slice, and jumps to and from its bounds, because it is censored",
        false,
        walker -> new AtomUpdate(walker, node, new CoordinateUpdate(walker, node, true)));
  }

  private static SiteUpdate cycle(List<UpdateChoice> parts, Walker walker) {
    SiteUpdate[] updates =
        parts.stream().map(part -> part.factory().apply(walker)).toArray(SiteUpdate[]::new);
    return term -> {
      for (SiteUpdate update : updates) {
        update.update(term);
      }
    };
  }

  private static SiteUpdate mix(double probability, SiteUpdate first, SiteUpdate second, Rng rng) {
    return term -> (rng.uniform() < probability ? first : second).update(term);
  }

  private UpdateChoice basic(UpdateSpec.Basic spec, Node node, int[] sites) {
    boolean finite = node.kind().finite();
    Node proposal =
        terms.program.move(node) != null ? terms.program.move(node) : terms.program.proposal(node);
    return switch (spec) {
      case CONDITIONAL -> node.kind() == Kind.REAL ? real(node, sites) : discrete(node, sites);
      case GRADIENT -> {
        if (node.kind() == Kind.REAL) {
          throw new IllegalArgumentException(
              "Update.nuts() moves its variables together, so it cannot be part of a cycle or a mixture");
        }
        yield discrete(node, sites);
      }

      case SLICE -> finite ? discrete(node, sites) : slice(node, "");
      case WALK ->
          finite
              ? new UpdateChoice(
                  "Metropolis, proposing any state",
                  false,
                  walker -> new MetropolisHastingsUpdate(walker, null))
              : new UpdateChoice(
                  "Metropolis random walk, adapted in warm-up",
                  false,
                  walker -> SiteUpdate.byCoordinates(walker, node, false));
      case PROPOSAL -> {
        if (proposal == null) {
          throw new InferenceException(
              "Update.proposal() was assigned to " + node.name() + ", which has no @Proposal");
        }
        UpdateChoice own =
            new UpdateChoice(
                "Metropolis-Hastings from the proposal " + proposal.origin().name(),
                false,
                walker -> new MetropolisHastingsUpdate(walker, proposal));
        if (proposal.role() == Role.MOVE
            || Arrays.stream(sites).allMatch(site -> covers(proposal, site))) {
          yield own;
        }
        List<UpdateChoice> both = List.of(own, basic(UpdateSpec.Basic.WALK, node, sites));
        yield new UpdateChoice(
            own.description() + ", then a random walk, because the proposal leaves values out",
            false,
            walker -> cycle(both, walker));
      }
      case METROPOLIS ->
          basic(proposal != null ? UpdateSpec.Basic.PROPOSAL : UpdateSpec.Basic.WALK, node, sites);
    };
  }

  /**
   * Returns whether a fresh proposal can draw every value that a variable's own distribution
   * allows.
   */
  private boolean covers(Node proposal, int site) {
    Node node = terms.node(site);
    Law own = pilot.state.distribution(site);
    Law proposed =
        pilot.state.distribution(
            proposal, terms.layout.matchingElement(node, terms.element(site), proposal));
    int listed = proposed.family().listsValues() ? proposed.dimension() : node.states().size();
    return proposed.lower() <= own.lower()
        && proposed.upper() >= own.upper()
        && IntStream.range(0, listed)
            .allMatch(state -> proposed.logDensity(state) > Double.NEGATIVE_INFINITY);
  }

  private static UpdateChoice slice(Node node, String reason) {
    return new UpdateChoice(
        "slice" + (reason.isEmpty() ? "" : ", because " + reason),
        false,
        walker -> SiteUpdate.byCoordinates(walker, node, true));
  }

  UpdateChoice discrete(Node node, int[] sites) {
    if (node.valueRank() > 0) {
      return slice(node, "it has too many values to try");
    }
    if (node.kind() == Kind.INT && node.mayBeAbsent()) {
      return new UpdateChoice(
          "exact where it has few values, and else slice",
          false,
          walker -> new EnumerationUpdate(walker, node, FEW_VALUES));
    }
    if (node.kind() == Kind.INT) {
      Law law = pilot.state.distribution(sites[0]);
      boolean few = law.upper() - law.lower() < Domains.MOST_VALUES;
      return new UpdateChoice(
          few ? "exact, by trying every value" : "slice, because it has too many values to try",
          false,
          walker -> new EnumerationUpdate(walker, node));
    }
    BlanketTables tables =
        node.plateCount() > 0
                || touchesCollapsed(sites)
                || (pilot.state.temperature() != null
                    && pilot.state.temperature().baseline.maximizing)
            ? null
            : BlanketTables.of(terms, sites[0], pilot.blanket);
    return new UpdateChoice(
        "exact, by trying every state",
        true,
        walker ->
            tables != null
                ? new TableProductUpdate(walker, tables)
                : new EnumerationUpdate(walker, node),
        tables);
  }

  private UpdateChoice real(Node node, int[] sites) {
    if (touchesCollapsed(sites)) {
      return slice(node, "a collapsed variable is summed out of its density");
    }
    ConjugateLinks links = ConjugateLinks.of(node, sites, terms, pilot.blanket);
    Link link = links.link();
    if (link == null) {
      return slice(node, links.obstacle());
    }
    if (node.mayBeAbsent()) {
      // No element need exist now, so the update itself looks at the prior.
      return link.rank() > 0 || node.valueRank() > 0
          ? slice(node, "")
          : new UpdateChoice(
              "exact where its prior is conjugate, and else slice; it " + links.form(),
              false,
              walker -> new ConjugateUpdate(walker, node, link));
    }
    Law prior = pilot.state.distribution(sites[0]);
    String name = prior.name() + " prior";
    if (link.rank() > 0 && prior.family().conjugate(prior, link)) {
      return new UpdateChoice(
          "exact: it has a " + name + ", and " + links.form(),
          false,
          walker -> new ArrayConjugateUpdate(walker, node, link));
    }
    if (node.valueRank() > 0 || !ConjugateUpdate.serves(link, prior)) {
      return slice(node, "its " + name + " does not suit the way that its children use it");
    }
    String description =
        ConjugateUpdate.matches(link, prior)
            ? "exact: it has a " + name + ", and " + links.form()
            : "slice, because its prior is not conjugate; it "
                + links.form()
                + ", so its children are summarized first";
    return new UpdateChoice(description, false, walker -> new ConjugateUpdate(walker, node, link));
  }

  /** Returns whether a node can be one of the coefficients of a linear-Gaussian block. */
  boolean linear(Node node, int[] sites, ConjugateLinks links) {
    if (links.link() != Link.MEAN
        || !node.proofs().gaussian()
        || terms.layout.graph().sized()
        || readers.chosen(node)
        || touchesCollapsed(sites)) {
      return false;
    }
    return pilot.state.distribution(sites[0]).family().normalized()
        || (node.argumentCount() == 0
            && Arrays.stream(sites)
                .mapToObj(pilot.state::distribution)
                .allMatch(Law::flatEverywhere));
  }
}
