package dev.fermiac.internal.method.pmcmc;

import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.Plan;
import dev.fermiac.internal.method.mcmc.plan.Planner;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a sweep that is one {@link ParticleMarginalUpdate}.
 *
 * @param particles null to tune their number in warm-up
 */
public record ParticleMarginalPlanner(ChainOptions chains, @Nullable Integer particles)
    implements Planner {
  @Override
  public Predicate<Node> keptActive(Terms terms) {
    return node -> node.role() == Role.VARIABLE && !node.hasData();
  }

  @Override
  public Plan plan(Readers readers, Walker pilot) {
    Terms terms = readers.terms;
    Map<String, String> descriptions = new LinkedHashMap<>();
    IntStream.range(0, terms.count())
        .filter(terms::latent)
        .mapToObj(terms::node)
        .forEach(
            node ->
                descriptions.put(
                    node.origin().name(),
                    node.step() < 0
                        ? "Metropolis random walk on a particle filter's likelihood"
                        : "a path of that particle filter"));
    return Plan.ofOneStep(
        pilot, walker -> new ParticleMarginalUpdate(walker, chains, particles), descriptions);
  }
}
