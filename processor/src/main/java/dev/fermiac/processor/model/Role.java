package dev.fermiac.processor.model;

import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Element;

/** What an annotation makes of a method. */
public enum Role {
  // In a sweep, nodes that are ready go in this order: factors rule particles out early.
  PLATE(Plate.class),
  INPUT(Input.class),
  FACTOR(LogDensity.class),
  OBSERVED(Observed.class),
  DERIVED(Derived.class),
  TABLE(Cpt.class),
  VARIABLE(Variable.class),
  PROPOSAL(Proposal.class);

  private final Class<? extends Annotation> annotation;

  Role(Class<? extends Annotation> annotation) {
    this.annotation = annotation;
  }

  public static List<Role> of(Element method) {
    return Arrays.stream(values())
        .filter(role -> method.getAnnotation(role.annotation) != null)
        .toList();
  }

  public Class<? extends Annotation> annotation() {
    return annotation;
  }

  public boolean random() {
    return this == OBSERVED || this == TABLE || this == VARIABLE;
  }

  public boolean returnsDistribution() {
    return random() || this == PROPOSAL;
  }

  /** Returns whether other methods can take it as a parameter. */
  public boolean nameable() {
    return this != FACTOR && this != PROPOSAL;
  }

  @Override
  public String toString() {
    return "@" + annotation.getSimpleName();
  }
}
