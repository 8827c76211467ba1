package dev.fermiac.baddata;

import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.annealing;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.hmc;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleMcmc;
import static dev.fermiac.Methods.particleSmoother;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.Methods.reversibleJump;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.Methods.tempering;

import dev.fermiac.Annealing;
import dev.fermiac.ChainMethod;
import dev.fermiac.Filter;
import dev.fermiac.IndependentMethod;
import dev.fermiac.InferenceMethod;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Every inference method. With -Dfermiac.baddata.all=true, on every sort of model that it serves.
 */
final class Ways {
  /** The result is the answer as text. */
  record Way(String name, Function<Rows, Sampler<?>> bind, Function<Sampler<?>, String> infer) {
    String answer(Rows rows) {
      return infer.apply(bind.apply(rows));
    }

    /** A filter says "At step 1, y" for y[1]. */
    String[] spelled(String... parts) {
      return Stream.of(parts)
          .map(
              part ->
                  is("Filter") || is("Smoother")
                      ? part.replaceFirst("^(\\w+)\\[(\\d)]$", "At step $2, $1")
                      : part)
          .toArray(String[]::new);
    }

    boolean is(String part) {
      return name.contains(part);
    }
  }

  /** Every method once, and every sort of model under weighting and under a chain. */
  private static final String USUAL =
      "smooth .*|finite (exact|maximize|guided|collapsed).*|opaque (likelihood|slice).*|sized (likelihood|reversible).*|timed .*(particle|gibbs).*";

  private Ways() {}

  private static <S extends ChainMethod<S>> S brief(S method) {
    return method.chains(2).warmup(20).draws(20).seed(1).threads(1);
  }

  private static <S extends IndependentMethod<S>> S few(S method, int samples) {
    return method.samples(samples).seed(1).threads(1);
  }

  static List<Way> all() {
    List<InferenceMethod> general =
        List.of(
            few(likelihoodWeighting(), 200),
            few(importance(), 200),
            few(importanceResampling().draws(20), 200),
            few(guidedImportance(), 200),
            few(annealedImportance().temperatures(3), 20),
            few(rejection().logEnvelope(0).maxProposals(50_000), 4),
            brief(gibbs()),
            brief(slice()),
            brief(metropolis()),
            brief(reversibleJump()),
            brief(tempering().rungs(2)),
            auto().seed(1).threads(1).timeLimit(Duration.ofMillis(20)));
    List<InferenceMethod> gradients = List.of(brief(nuts().maxDepth(4)), brief(hmc().steps(4)));
    Annealing annealing = annealing().restarts(2).sweeps(5).seed(1).threads(1);
    Function<Rows, Sampler<?>> settled =
        r -> Clinics.timed(r).given("lucky", "true").given("die", 2);
    List<Way> ways = new ArrayList<>();
    add(ways, "smooth", Clinics::smooth, general);
    add(ways, "smooth", Clinics::smooth, gradients);
    add(ways, "finite", Clinics::finite, general);
    add(ways, "finite", Clinics::finite, gradients);
    add(ways, "finite", Clinics::finite, List.of(exact()));
    add(
        ways,
        "finite collapsed",
        Clinics::finite,
        List.of(few(likelihoodWeighting().collapse("mu"), 200), brief(gibbs().collapse("mu"))));
    add(ways, "opaque", Clinics::opaque, general);
    add(ways, "sized", Clinics::sized, general);
    add(ways, "timed", Clinics::timed, general);
    add(ways, "timed", Clinics::timed, gradients);
    add(ways, "timed", Clinics::timed, List.of(brief(particleMcmc().particles(20))));
    add(
        ways,
        "timed",
        settled,
        List.of(particleSmoother().particles(20).passes(2).seed(1).threads(1)));
    ways.add(
        new Way("finite maximize(exact())", Clinics::finite, s -> s.maximize(exact()).toString()));
    ways.add(new Way("finite annealing()", Clinics::finite, s -> s.maximize(annealing).toString()));
    ways.add(new Way("smooth annealing()", Clinics::smooth, s -> s.maximize(annealing).toString()));
    ParticleFiltering filter = particleFilter().particles(50).seed(1);
    ways.add(new Way("timed particleFilter()", Clinics::timed, s -> twoSteps(s.filter(filter))));
    ways.add(
        new Way(
            "timed collapsed particleFilter()",
            Clinics::timed,
            s -> twoSteps(s.filter(filter.collapse("mu")))));
    return Boolean.getBoolean("fermiac.baddata.all")
        ? ways
        : ways.stream().filter(way -> way.name().matches(USUAL)).toList();
  }

  private static void add(
      List<Way> ways, String sort, Function<Rows, Sampler<?>> bind, List<InferenceMethod> methods) {
    for (InferenceMethod method : methods) {
      ways.add(new Way(sort + " " + method, bind, sampler -> text(sampler.run(method))));
    }
  }

  private static String twoSteps(Filter<?> filter) {
    filter.step();
    return text(filter.step());
  }

  private static String text(Posterior<?> posterior) {
    return posterior.names().stream()
            .filter(name -> name.startsWith("mu["))
            .map(name -> posterior.estimate(name) + " " + posterior.sd(name))
            .toList()
        + " "
        + posterior.estimate("lucky", "true");
  }
}
