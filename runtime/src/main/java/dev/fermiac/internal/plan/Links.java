package dev.fermiac.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.spi.Link;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the proofs about a real variable's children add up to. */
record Links(@Nullable Link link, String obstacle, Set<Node> affecting) {
  /** Looks at the children that are active now, and counts the variable's own later elements. */
  static Links of(Node node, int[] sites, Terms terms, Blanket blanket) {
    blanket.of(Ints.of(sites));
    Set<Node> children = new LinkedHashSet<>();
    Arrays.stream(blanket.densities.toArray())
        .sorted()
        .forEach(term -> children.add(terms.node(term)));
    if (!readsItself(
        node,
        Arrays.stream(blanket.derived.toArray())
            .mapToObj(terms::node)
            .collect(Collectors.toSet()))) {
      children.remove(node);
    }
    Link common = null;
    Set<Node> affecting = new HashSet<>();
    for (Node child : children) {
      Node.Proof proof = child.proof(node);
      if (proof == null) {
        return new Links(
            null,
            child.origin().name() + " depends on it in no form that is proved conjugate",
            Set.of());
      }
      if (common != null && common != proof.link()) {
        return new Links(null, "its children depend on it in different forms", Set.of());
      }
      common = proof.link();
      affecting.addAll(proof.affecting());
    }
    return new Links(common, "nothing depends on it", affecting);
  }

  private static boolean readsItself(Node node, Set<Node> derived) {
    return node.parents().anyMatch(parent -> parent == node || derived.contains(parent));
  }

  String form() {
    return switch (requireNonNull(link)) {
      case MEAN -> "is linear in normal means";
      case SD -> "scales normal standard deviations";
      case VARIANCE -> "scales normal variances";
      case PRECISION -> "scales normal precisions";
      case RATE -> "scales rates";
      case PROBABILITY -> "is the probability of successes";
      case SHARES -> "is the probabilities of categories";
    };
  }
}
