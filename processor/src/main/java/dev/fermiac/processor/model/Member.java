package dev.fermiac.processor.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.processor.ir.Type;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * One annotated method.
 *
 * @param result what it returns, if that is a type which models use
 */
public record Member(
    ExecutableElement method, Role role, @Nullable Type result, List<Parameter> parameters) {
  /** A parameter, with its type if that is one which models use. */
  public record Parameter(VariableElement element, @Nullable Type type) {
    public String name() {
      return element.getSimpleName().toString();
    }
  }

  public String name() {
    return method.getSimpleName().toString();
  }

  /** Returns whether the method returns what its role needs. */
  public boolean wellTyped() {
    return result != null
        && switch (role) {
          case PLATE -> result == Type.Basic.INT;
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
    return method.getAnnotation(Ordered.class) != null;
  }

  /** Returns the name of the variable that a proposal is for. */
  public String target() {
    return method.getAnnotation(Proposal.class).value();
  }

  /** Returns whether this is a proposal that moves from the variable's current value. */
  public boolean isMove() {
    return role == Role.PROPOSAL && parameters.stream().anyMatch(p -> p.name().equals(target()));
  }

  // A member is its method, and hashing the rest would be slow in a large model.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Member that && method.equals(that.method);
  }

  @Override
  public int hashCode() {
    return method.hashCode();
  }
}
