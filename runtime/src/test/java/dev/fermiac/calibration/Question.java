package dev.fermiac.calibration;

import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import java.util.function.Function;

/** Something to ask of each run, and its exact answer. */
record Question(String name, Function<Posterior<?>, Estimate> ask, double answer) {
  static Question mean(Truth truth, String name) {
    return new Question("mean " + name, run -> run.estimate(name), truth.mean(name));
  }

  static Question sd(Truth truth, String name) {
    return new Question("sd " + name, run -> run.estimateSd(name), truth.sd(name));
  }

  static Question chance(Truth truth, String name) {
    return new Question("P " + name, run -> run.estimate(name, "true"), truth.mean(name));
  }

  static Question chance(Truth truth, String name, int value) {
    return new Question(
        "P " + name + "=" + value,
        run -> run.estimate(name, Integer.toString(value)),
        truth.expectation(name, x -> x == value ? 1 : 0));
  }

  static Question quantile(Truth truth, String name, double p) {
    return new Question(
        "quantile " + name, run -> run.estimateQuantile(name, p), truth.quantile(name, p));
  }

  static Question cosine(Truth truth, String name) {
    return new Question(
        "cosine " + name,
        run -> run.estimate(draw -> Math.cos(Double.parseDouble(draw.get(name)))),
        truth.expectation(name, Math::cos));
  }

  /** Takes any value that always exists. */
  static Question logEvidence(Truth truth, String name) {
    return new Question("evidence", Posterior::estimateLogEvidence, Math.log(truth.mass(name)));
  }
}
