package dev.fermiac.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts what was compared and what was excused, and keeps every fault, so none hides another. */
final class Ledger {
  final List<String> faults = new ArrayList<>();
  private final Map<String, Map<String, Integer>> counts = new TreeMap<>();

  void count(String check, String event) {
    counts.computeIfAbsent(check, c -> new TreeMap<>()).merge(event, 1, Integer::sum);
  }

  /** Returns how often an event befell each check that met it. */
  Map<String, Integer> byCheck(String event) {
    Map<String, Integer> found = new TreeMap<>();
    counts.forEach((check, events) -> found.put(check, events.get(event)));
    found.values().removeIf(Objects::isNull);
    return found;
  }

  int total(String event) {
    return counts.values().stream().mapToInt(events -> events.getOrDefault(event, 0)).sum();
  }

  /** Runs one check of one model, and takes whatever it throws for a fault. */
  void attempt(long seed, String check, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      StackTraceElement[] trace = cause.getStackTrace();
      fault(seed, check, e + "\n" + Arrays.asList(trace).subList(0, Math.min(12, trace.length)));
    }
  }

  void fault(long seed, String check, String what) {
    count(check, "FAULTS");
    faults.add("seed " + seed + ", " + check + ": " + what);
    System.out.println(faults.get(faults.size() - 1));
  }

  /** Holds two numbers that differ only by rounding against each other. */
  void same(String check, Object what, double actual, double expected, double tolerance) {
    count(check, "equalities");
    boolean close = Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected));
    if (actual != expected && !(close && Double.isFinite(expected))) {
      throw new AssertionError(what + " is " + actual + ", but should be " + expected);
    }
  }

  @Override
  public String toString() {
    return counts.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}
