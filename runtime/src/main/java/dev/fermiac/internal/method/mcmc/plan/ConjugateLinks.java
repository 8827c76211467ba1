package dev.fermiac.internal.method.mcmc.plan;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Proofs;
import dev.fermiac.spi.family.Link;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The conjugate form that all of a real variable's children are proved to share, if there is one.
 */
record ConjugateLinks(@Nullable Link link, String obstacle, Set<Node> affecting) {
  /** Looks at the children that are active now, and counts the variable's own later elements. */
  static ConjugateLinks of(Node node, int[] sites, Terms terms, MarkovBlanket blanket) {
    blanket.of(IntList.of(sites));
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
      Proofs.Conjugacy proof = child.proofs().conjugacy(node);
      if (proof == null) {
        return new ConjugateLinks(
            null,
            child.origin().name() + " depends on it in no form that is proved conjugate",
            Set.of());
      }
      if (common != null && common != proof.link()) {
        return new ConjugateLinks(null, "its children depend on it in different forms", Set.of());
      }
      common = proof.link();
      affecting.addAll(proof.affecting());
    }
    return new ConjugateLinks(common, "nothing depends on it", affecting);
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
      case PROBABILITIES -> "is the probabilities of categories";
      case COVARIANCE -> "is the covariance of normals, or the scale of Wisharts";
      case PRECISION_MATRIX -> "is the precision of normals, or the scale of inverse Wisharts";
    };
  }
}
