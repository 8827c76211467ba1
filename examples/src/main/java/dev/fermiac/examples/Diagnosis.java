package dev.fermiac.examples;

import static dev.fermiac.examples.DiagnosisSampler.COUGH;
import static dev.fermiac.examples.DiagnosisSampler.TEMPERATURE;

import dev.fermiac.Posterior;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** What does a patient with a cough and a fever have? The figures are made up. */
@Model
public record Diagnosis() {
  /** What the patient may have. */
  public enum Illness {
    NONE,
    COLD,
    FLU
  }

  @Variable
  Choice<Illness> illness() {
    return Categorical.of(Illness.class, 0.90, 0.08, 0.02);
  }

  @Variable
  Bool cough(Illness illness) {
    return Bernoulli.of(illness == Illness.NONE ? 0.05 : 0.8);
  }

  @Variable
  Real temperature(Illness illness) {
    return switch (illness) {
      case NONE -> Normal.of(36.8, 0.4);
      case COLD -> Normal.of(37.4, 0.5);
      case FLU -> Normal.of(38.8, 0.7);
    };
  }

  static Posterior<Diagnosis> infer() {
    return new DiagnosisSampler().given(COUGH, true).given(TEMPERATURE, 38.2).run();
  }

  public static void main(String[] args) {
    System.out.println(infer());
  }
}
