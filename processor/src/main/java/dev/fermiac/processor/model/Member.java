package dev.fermiac.processor.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Step;
import dev.fermiac.processor.ir.Type;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * One annotated method, or a value that the model implies: the step's number, or a previous value.
 * Those borrow a method that they concern, and have names that no method can have.
 *
 * @param result what it returns, if that is a type which models use
 */
public record Member(
    String name,
    ExecutableElement method,
    Role role,
    @Nullable Type result,
    List<Parameter> parameters) {
  static final String STEP = "the step";
  static final String PREVIOUS = "the previous ";

  /** A parameter, with its type if that is one which models use. */
  public record Parameter(VariableElement element, @Nullable Type type) {
    /** Returns the name of the member that it takes. */
    public String name() {
      return isStep() ? STEP : isPrevious() ? PREVIOUS + subject() : subject();
    }

    /** Returns the name that the user wrote for what it takes. */
    public String subject() {
      String given = isPrevious() ? element.getAnnotation(Previous.class).value() : "";
      return given.isEmpty() ? element.getSimpleName().toString() : given;
    }

    public boolean isStep() {
      return element.getAnnotation(Step.class) != null;
    }

    public boolean isPrevious() {
      return element.getAnnotation(Previous.class) != null;
    }
  }

  /** Returns whether no method declares it. */
  public boolean implied() {
    return role == Role.PREVIOUS || name.equals(STEP);
  }

  /** Returns the name of what this stands in for at the first step, or null. */
  public @Nullable String initialOf() {
    Initial initial = implied() ? null : method.getAnnotation(Initial.class);
    return initial == null ? null : initial.value();
  }

  /** Returns whether other methods can take it as a parameter. */
  public boolean nameable() {
    return role != Role.FACTOR && role != Role.PROPOSAL && initialOf() == null;
  }

  public boolean looksBack() {
    return parameters.stream().anyMatch(Parameter::isPrevious);
  }

  /** Returns whether the method returns what its role needs. */
  public boolean wellTyped() {
    return result != null
        && switch (role) {
          case PLATE -> result == Type.Basic.INT;
          case PREVIOUS -> true;
          case FACTOR -> result == Type.Basic.DOUBLE;
          case INPUT -> result.scalarValue();
          case DERIVED -> result.base().scalarValue();
          case TABLE -> result instanceof Type.Distribution d && d.value().finite();
          case OBSERVED, VARIABLE, PROPOSAL -> result instanceof Type.Distribution;
        };
  }

  /** Returns what a child receives of one element, for a method that is well typed. */
  public Type value() {
    return result instanceof Type.Distribution distribution
        ? distribution.value()
        : requireNonNull(result);
  }

  public boolean ordered() {
    return !implied() && method.getAnnotation(Ordered.class) != null;
  }

  /** Returns the name of the variable that a proposal is for. */
  public String target() {
    return method.getAnnotation(Proposal.class).value();
  }

  /** Returns whether this is a proposal that moves from the variable's current value. */
  public boolean isMove() {
    return role == Role.PROPOSAL && parameters.stream().anyMatch(p -> p.name().equals(target()));
  }

  // A member is its method and its name, and hashing the rest would be slow in a large model.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Member that && method.equals(that.method) && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return method.hashCode();
  }
}
