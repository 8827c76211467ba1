package dev.fermiac.processor.ir;

import com.palantir.javapoet.ClassName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, with Java's meaning. */
public sealed interface Stmt extends Syntax {
  /** Statements in braces. */
  record Block(List<Stmt> children) implements Stmt {}

  /** A new local. */
  record Declare(Local local, @Nullable Expr value) implements Stmt {
    @Override
    public List<Syntax> children() {
      return Syntax.join(value);
    }
  }

  /** An assignment or a call. */
  record Evaluate(Expr expression) implements Stmt {
    @Override
    public List<Expr> children() {
      return List.of(expression);
    }
  }

  /** An {@code if}, whose {@code otherwise} may be empty. */
  record If(Expr condition, Block then, Block otherwise) implements Stmt {
    @Override
    public List<Syntax> children() {
      return List.of(condition, then, otherwise);
    }
  }

  /** Any loop. What a {@code for} declares comes before it, in a block of their own. */
  record Loop(
      @Nullable String label, Expr condition, List<Expr> updates, Block body, boolean testsFirst)
      implements Stmt {
    @Override
    public List<Syntax> children() {
      return Syntax.join(condition, updates, body);
    }
  }

  /** A switch, with arrows or with fall-through. */
  record Switch(Expr selector, List<Case> cases, boolean arrows) implements Stmt {
    @Override
    public List<Syntax> children() {
      return Syntax.join(selector, cases.stream().map(Case::body).toList());
    }
  }

  /** One case of a switch. The default has no labels. */
  record Case(List<Expr.Literal> labels, Block body) {}

  /** {@code break} or {@code continue}. */
  record Jump(String keyword, @Nullable String label) implements Stmt {
    @Override
    public List<Syntax> children() {
      return List.of();
    }
  }

  /** The end of a method. */
  record Return(@Nullable Expr value) implements Stmt {
    @Override
    public List<Syntax> children() {
      return Syntax.join(value);
    }
  }

  /** The value of a switch expression. */
  record Yield(Expr value) implements Stmt {
    @Override
    public List<Expr> children() {
      return List.of(value);
    }
  }

  /** Throws a new exception of {@code java.lang}, with at most a message. */
  record Throw(ClassName exception, List<Expr> children) implements Stmt {}
}
