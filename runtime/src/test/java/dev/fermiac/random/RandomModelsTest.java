package dev.fermiac.random;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.testing.Project;
import dev.fermiac.testing.Quiet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles random models, and holds all that is made of them against their own methods. The system
 * properties {@code random.models} and {@code random.seed} give their number and the first seed. A
 * failure leaves their sources behind.
 */
@ExtendWith(Quiet.class)
class RandomModelsTest {
  private static final int MODELS_PER_COMPILATION = 25;

  /** A lattice that is worth fewer draws cannot tell its own error. */
  private static final int LEAST_WORTH = 100;

  private static final int USUAL_MODELS = 10;

  /** The share of its runs in which a method may warn, and so escape the reference. */
  private static final double MOST_EXCUSED = 0.25;

  /** With the 16 particles that it gets here, its short chains often have not mixed. */
  private static final double MOST_EXCUSED_OF_PARTICLE_MCMC = 0.6;

  /** How often a method that warns in just its share fails by chance. */
  private static final double FALSE_ALARM = 1e-4;

  private final Ledger ledger = new Ledger();
  private int compilations;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  @Tag("slow")
  void agreeWithTheirOwnMethods() throws IOException {
    checkModels(Long.getLong("random.seed", 0), Long.getLong("random.models", USUAL_MODELS));
  }

  @Test
  void theFirstTwoAgreeWithTheirOwnMethods() throws IOException {
    checkModels(0, 2);
  }

  private void checkModels(long first, long models) throws IOException {
    long end = first + models;
    for (long seed = first; seed < end; seed += MODELS_PER_COMPILATION) {
      compileAndCheck(
          LongStream.range(seed, Math.min(end, seed + MODELS_PER_COMPILATION))
              .mapToObj(each -> new ModelSource(new Blueprint(each)))
              .toList());
    }

    System.out.println(ledger);
    assertThat(ledger.faults).isEmpty();
    // A product that always warned would pass all the rest.
    assertThat(ledger.total("warned")).isAtMost(10 + ledger.total("runs") / 4);
    assertNoMethodHidesBehindWarnings(/* usualModels= */ first == 0 && models <= USUAL_MODELS);
  }

  /**
   * A share says little of a method that ran once or twice. But the usual models are known to suit
   * every method that they run, so there each must face the reference at least once.
   */
  private void assertNoMethodHidesBehindWarnings(boolean usualModels) {
    ledger
        .byCheck("excused")
        .forEach(
            (method, excused) -> {
              int runs = ledger.byCheck("runs").get(method);
              double share =
                  method.equals("particleMcmc") ? MOST_EXCUSED_OF_PARTICLE_MCMC : MOST_EXCUSED;
              int most =
                  BinomialDistribution.of(runs, share).inverseSurvivalProbability(FALSE_ALARM);
              assertWithMessage("runs of %s that warned, out of %s", method, runs)
                  .that(excused)
                  .isAtMost(usualModels ? Math.min(most, runs - 1) : most);
            });
  }

  private void compileAndCheck(List<ModelSource> sources) throws IOException {
    Project project = new Project(folder.resolve("batch" + compilations++));
    for (ModelSource source : sources) {
      Files.createDirectories(project.sources().resolve(source.folder));
      project.source(source.folder + "/" + source.file, source.text);
    }
    try {
      project.compile();
    } catch (AssertionError | RuntimeException e) {
      if (sources.size() == 1) {
        ledger.fault(sources.get(0).plan.seed, "compilation", e.toString());
      } else {
        compileAndCheck(sources.subList(0, sources.size() / 2));
        compileAndCheck(sources.subList(sources.size() / 2, sources.size()));
      }
      return;
    }
    for (ModelSource source : sources) {
      ledger.count("models", "compiled");
      ledger.attempt(source.plan.seed, "set-up", () -> check(Subject.of(source, project)));
    }
  }

  private void check(Subject subject) {
    Blueprint plan = subject.plan;
    Reference reference = subject.reference(1);
    ledger.count("models", reference.enumerated ? "enumerated" : "integrated");
    if (reference.evidence() == 0) {
      if (reference.enumerated) {
        new Runs(subject, ledger).refusals();
      }
      ledger.count("models", "impossible");
      return;
    }
    Kernels kernels = new Kernels(subject, ledger);
    ledger.attempt(plan.seed, "site kernel", kernels::sites);
    if (!plan.opaque && !plan.jumps()) {
      ledger.attempt(plan.seed, "gradient", kernels::gradients);
    }
    if (reference.worth() < LEAST_WORTH) {
      ledger.count("models", "too hard for the lattice");
      return;
    }
    ledger.attempt(plan.seed, "particle kernel", kernels::particles);
    new Runs(subject, ledger).all();
  }
}
