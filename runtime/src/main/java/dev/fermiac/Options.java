package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.work.Team;
import dev.fermiac.spi.family.Range;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The options that unrelated methods share, each checked and then given as a change to settings.
 */
final class Options {
  private Options() {}

  static void requirePositive(String option, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(option + " must be positive, was " + Range.show(value));
    }
  }

  static Consumer<Settings> seed(long seed) {
    return s -> s.seed = OptionalLong.of(seed);
  }

  static Consumer<Settings> threads(int threads) {
    requirePositive("threads", threads);
    return s -> s.threads = Team.useful(threads);
  }

  static Consumer<Settings> executor(Executor executor) {
    requireNonNull(executor, "the executor is null");
    return s -> s.executor = executor;
  }

  static Consumer<Settings> progress(ProgressListener listener) {
    requireNonNull(listener, "the listener is null");
    return s -> s.listener = reading -> listener.update(new Progress(reading));
  }

  static Consumer<Settings> timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("timeLimit must be positive, was " + limit);
    }
    return s -> s.timeLimit = limit;
  }

  static Consumer<Settings> particles(int particles) {
    requirePositive("particles", particles);
    return s -> s.particles = particles;
  }

  static Consumer<Settings> tableLimit(long entries) {
    requirePositive("tableLimit", (double) entries);
    return s -> s.tableLimit = entries;
  }

  static Consumer<Settings> resampling(Resampling resampling) {
    ResamplingScheme scheme = ResamplingScheme.valueOf(resampling.name());
    return s -> s.scheme = scheme;
  }

  static Consumer<Settings> collapseAll() {
    return s -> {
      s.collapsesAll = true;
      s.collapsed = List.of();
    };
  }

  static Consumer<Settings> collapse(Named first, Named... more) {
    return collapse(first.name(), Arrays.stream(more).map(Named::name).toArray(String[]::new));
  }

  static Consumer<Settings> collapse(String first, String... more) {
    List<String> names =
        Stream.concat(Stream.of(first), Arrays.stream(more))
            .map(name -> requireNonNull(name, "a variable's name is null"))
            .toList();
    return s -> {
      s.collapsesAll = false;
      s.collapsed = names;
    };
  }
}
