package dev.fermiac.processor.ir;

import com.google.common.collect.ImmutableList;
import com.palantir.javapoet.ClassName;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The types that a readable body may use. */
public sealed interface Type {
  String DISTRIBUTIONS = "dev.fermiac.dsl.distribution";

  /** The numeric ones are in order of widening. Text appears only in a thrown exception. */
  enum Basic implements Type {
    BYTE,
    SHORT,
    CHAR,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    BOOLEAN,
    VOID,
    TEXT;

    @Override
    public String toString() {
      return this == TEXT ? "String" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** An enum. */
  record Enumeration(ClassName name, ImmutableList<String> constants) implements Type {
    @Override
    public String toString() {
      return name.simpleName();
    }
  }

  /** An array. */
  record ArrayOf(Type element) implements Type {
    @Override
    public String toString() {
      return element + "[]";
    }
  }

  /** A distribution over values of a type. */
  record Distribution(Type value) implements Type {
    @Override
    public String toString() {
      return value.rank() > 0
          ? (value.rank() > 1
              ? "RealMatrix"
              : value.base() == Basic.INT ? "IntVector" : "RealVector")
          : value instanceof Enumeration
              ? "Choice<" + value + ">"
              : value == Basic.BOOLEAN ? "Bool" : value == Basic.INT ? "Int" : "Real";
    }
  }

  default boolean numeric() {
    return this instanceof Basic basic && basic.compareTo(Basic.DOUBLE) <= 0;
  }

  default boolean integral() {
    return this instanceof Basic basic && basic.compareTo(Basic.LONG) <= 0;
  }

  /** Returns whether a variable can have this type. */
  default boolean scalarValue() {
    return this == Basic.INT || this == Basic.DOUBLE || finite();
  }

  default boolean finite() {
    return this == Basic.BOOLEAN || this instanceof Enumeration;
  }

  /** Returns the number of values of a finite type. */
  default int states() {
    return this instanceof Enumeration enumeration ? enumeration.constants().size() : 2;
  }

  default int rank() {
    return this instanceof ArrayOf array ? 1 + array.element().rank() : 0;
  }

  /** Returns the type without any dimensions. */
  default Type base() {
    return this instanceof ArrayOf array ? array.element().base() : this;
  }

  default Type withDimensions(int dimensions) {
    return dimensions == 0 ? this : new ArrayOf(this).withDimensions(dimensions - 1);
  }

  /** Returns whether Java converts this type to another without a cast. */
  default boolean widensTo(Type other) {
    return equals(other)
        || (numeric()
            && other.numeric()
            && other != Basic.CHAR
            && ((Basic) this).compareTo((Basic) other) < 0);
  }

  /** Returns the type of arithmetic on two numeric types. */
  static Type promoted(Type a, Type b) {
    return Collections.max(List.of(Basic.INT, (Basic) a, (Basic) b));
  }
}
