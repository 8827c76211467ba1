package dev.fermiac.processor.model;

import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;

/** What an annotation makes of a method. */
public enum Role {
  // In a sweep, nodes that are ready go in this order: factors rule particles out early.
  PLATE(Plate.class),
  /** No method has this role: it is that of another's value one step ago. */
  PREVIOUS(Previous.class),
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

  /** Returns the roles that a method is marked with. An initial one needs no mark of its own. */
  public static List<Role> of(Element method) {
    List<Role> roles =
        Arrays.stream(values())
            .filter(role -> method.getAnnotation(role.annotation) != null)
            .toList();
    if (roles.isEmpty() && method.getAnnotation(Initial.class) != null) {
      boolean distribution =
          ((ExecutableElement) method).getReturnType() instanceof DeclaredType type
              && type.asElement().getKind() != ElementKind.ENUM;
      return List.of(distribution ? VARIABLE : DERIVED);
    }
    return roles;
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

  @Override
  public String toString() {
    return "@" + annotation.getSimpleName();
  }
}
