package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import java.util.function.Predicate;

/** Decides what a chain's sweep consists of. */
public interface Planner {
  /** Returns the nodes that the chain must keep up even where no evidence lies below them. */
  Predicate<Node> keptActive(Terms terms);

  /** Plans from one chain's starting state, which it leaves as it was. */
  Plan plan(Readers readers, Walker pilot);
}
