package dev.fermiac.spi;

import dev.fermiac.spi.family.Link;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the processor has proved of one node's distribution or value. */
public final class Proofs {
  private final Declaration body;
  private final Function<Declaration, Node> nodes;

  Proofs(Declaration body, Function<Declaration, Node> nodes) {
    this.body = body;
    this.nodes = nodes;
  }

  /** How a node depends on a variable, and the values that may change a mean's coefficient. */
  public record Conjugacy(Link link, List<Node> affecting) {}

  /** Returns whether it is sure to be normalized. */
  public boolean proper() {
    return body.proper || body.table != null;
  }

  /** Returns whether it is always normal, or always flat. */
  public boolean gaussian() {
    return body.gaussian;
  }

  public @Nullable Conjugacy conjugacy(Node variable) {
    return body.claims.entrySet().stream()
        .filter(entry -> nodes.apply(entry.getKey()) == variable)
        .map(Map.Entry::getValue)
        .map(claim -> new Conjugacy(claim.link(), claim.affecting().stream().map(nodes).toList()))
        .findFirst()
        .orElse(null);
  }

  /** Returns whether {@link Declaration#linearIn} was said, of any parents or none. */
  public boolean linear() {
    return body.linear != null;
  }

  /** Takes a parent in the graph of one step, as does {@link #crosses}. */
  public boolean isLinearIn(Node parent) {
    return body.linear != null && body.linear.contains(parent.named());
  }

  public boolean crosses(Node first, Node second) {
    for (int k = 0; k < body.crossed.size(); k++) {
      List<Declaration> pair = body.crossed.get(k);
      if (first != second && pair.contains(first.named()) && pair.contains(second.named())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether its code shows a real distribution with a mass at a bound. */
  public boolean atoms() {
    return body.atoms;
  }
}
