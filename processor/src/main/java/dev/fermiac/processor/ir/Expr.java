package dev.fermiac.processor.ir;

import com.palantir.javapoet.ClassName;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** An expression, with Java's meaning. */
public sealed interface Expr extends Syntax {
  Type type();

  @Override
  default List<? extends Syntax> children() {
    return List.of();
  }

  /** Returns the array that all of this one's indices are applied to, or itself if it has none. */
  default Expr root() {
    return this instanceof Index element ? element.array().root() : this;
  }

  /** Returns the indices that lead from the {@link #root} to this, outermost first. */
  default List<Expr> indices() {
    return this instanceof Index element
        ? Stream.concat(element.array().indices().stream(), Stream.of(element.index())).toList()
        : List.of();
  }

  /** A boxed constant, or the name of an enum's. */
  record Literal(Type type, Object value) implements Expr {}

  /** The value of a local. */
  record Read(Local local) implements Expr {
    @Override
    public Type type() {
      return local.type();
    }
  }

  /** A field of the model, or a static one of any class. */
  record Data(Type type, VariableElement field) implements Expr {}

  /** All the constants of an enum. */
  record EnumValues(Type.Enumeration enumeration) implements Expr {
    @Override
    public Type type() {
      return new Type.ArrayOf(enumeration);
    }
  }

  /** An operator, as Java spells it, on one or two operands. */
  record Operation(Type type, String operator, List<Expr> children) implements Expr {}

  /** {@code condition ? then : otherwise}. */
  record Conditional(Type type, Expr condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(condition, then, otherwise);
    }
  }

  /** A conversion between numeric types. */
  record Cast(Type type, Expr operand) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(operand);
    }
  }

  /** An element of an array. */
  record Index(Type type, Expr array, Expr index) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(array, index);
    }
  }

  /** The length of an array, or the ordinal of an enum constant. */
  record Measure(Expr operand) implements Expr {
    @Override
    public Type type() {
      return Type.Basic.INT;
    }

    @Override
    public List<Expr> children() {
      return List.of(operand);
    }
  }

  /** A new array of zeros, with the lengths of its first dimensions. */
  record NewArray(Type type, List<Expr> children) implements Expr {}

  /** A new array with these elements. */
  record ArrayLiteral(Type type, List<Expr> children) implements Expr {}

  /** A call of a pure static method of a library, such as {@code Math}. */
  record Call(Type type, ClassName owner, String name, List<Expr> children) implements Expr {}

  /** A call of a method whose body has been read too. */
  record Helper(Type type, ExecutableElement method, List<Expr> children) implements Expr {}

  /** A call of one of the model's methods as it stands. */
  record Foreign(Type type, ExecutableElement method, List<Expr> children) implements Expr {}

  /**
   * A distribution of a known family. Its children are the family's parameters in order, among
   * which those that are distributions are its parts.
   *
   * @param holder the class whose {@code INSTANCE} the family is
   */
  record Dist(
      Type.Distribution type,
      Family family,
      ClassName holder,
      List<Expr> children,
      Location location)
      implements Expr {
    /**
     * Returns whether its parameters are so few numbers that a law takes them at once, and a block
     * as columns.
     */
    public boolean scalar() {
      return !children.isEmpty()
          && children.size() <= Law.MOST_SET
          && children.stream().allMatch(child -> child.type().numeric());
    }

    /** Returns the children that are no parts. */
    public List<Expr> parameters() {
      return children.stream()
          .filter(child -> !(child.type() instanceof Type.Distribution))
          .toList();
    }
  }

  /**
   * A function of a distribution, such as {@code logDensity} or {@code logCdf}, by its name on a
   * law.
   */
  record Ask(Type type, String method, Expr distribution, List<Expr> arguments) implements Expr {
    @Override
    public List<Expr> children() {
      return Stream.concat(Stream.of(distribution), arguments.stream()).toList();
    }
  }

  /**
   * A change to a local or to an array's element.
   *
   * @param operator {@code =} or a compound form; without a value, {@code ++} or {@code --}
   */
  record Assign(Expr target, String operator, @Nullable Expr value, boolean postfix)
      implements Expr {
    @Override
    public Type type() {
      return target.type();
    }

    @Override
    public List<Syntax> children() {
      return Syntax.join(target, value);
    }
  }

  /** A switch expression, whose cases yield. */
  record Switch(Type type, Stmt.Switch cases) implements Expr {
    @Override
    public List<Stmt> children() {
      return List.of(cases);
    }
  }
}
