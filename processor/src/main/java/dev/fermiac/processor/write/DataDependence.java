package dev.fermiac.processor.write;

import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A binding-time analysis: which of a routine's values follow from the data and the plate indices
 * alone. Unlike {@link Uniformity} it follows control too: what is assigned under an unknown
 * condition is unknown.
 */
final class DataDependence {
  private final Set<Local> unknown;
  private final Set<Local> arrayParents;
  private final boolean stores;
  private final Map<Local, Integer> declaredAt = new HashMap<>();

  /** Loops that may be left, or skipped through, for an unknown reason. */
  private final Set<Stmt> interrupted = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Stmt> uncertainJumps = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Local> counters = new HashSet<>();
  private final Deque<Map.Entry<Stmt.Loop, Integer>> loops = new ArrayDeque<>();

  DataDependence(
      Routine routine, Set<Local> unknownParameters, Set<Local> arrayParents, boolean stores) {
    this.arrayParents = arrayParents;
    this.stores = stores;
    unknown = new HashSet<>(unknownParameters);
    for (int before = -1; before != unknown.size() + interrupted.size(); ) {
      before = unknown.size() + interrupted.size();
      walk(routine.body(), 0);
    }
  }

  boolean known(Local local) {
    return !unknown.contains(local);
  }

  boolean known(Expr expr) {
    return !expr.contains(Expr.Assign.class)
        && !expr.contains(Expr.Foreign.class)
        && readsOnlyKnown(expr);
  }

  private boolean readsOnlyKnown(Syntax syntax) {
    if (syntax instanceof Expr.Measure measure && measure.operand().type().rank() > 0) {
      // A parent's rows all have one length.
      Expr root = measure.operand();
      while (root instanceof Expr.Index index && readsOnlyKnown(index.index())) {
        root = index.array();
      }
      if (root instanceof Expr.Read read && arrayParents.contains(read.local())) {
        return true;
      }
    }
    return syntax instanceof Expr.Read read
        ? known(read.local())
        : syntax.children().stream().allMatch(this::readsOnlyKnown);
  }

  /** Returns whether a loop can be run as it stands, ignoring any unknown ways out of it. */
  boolean runnable(Stmt.Loop loop) {
    return known(loop.condition())
        && !(loop.condition() instanceof Expr.Literal && interrupted.contains(loop));
  }

  /** Returns whether a jump or a return is taken whenever the known conditions lead to it. */
  boolean certain(Stmt jump) {
    return !uncertainJumps.contains(jump);
  }

  /** Visits code that lies under this many unknown conditions. */
  private void walk(Syntax syntax, int depth) {
    if (syntax instanceof Stmt.Block block) {
      findCounters(block);
      block.children().forEach(each -> walk(each, depth));
    } else if (syntax instanceof Stmt.Declare declare) {
      declaredAt.put(declare.local(), depth);
      set(declare.local(), declare.value(), depth);
    } else if (syntax instanceof Stmt.Evaluate evaluate) {
      effect(evaluate.expression(), depth);
    } else if (syntax instanceof Stmt.If branch) {
      branch.children().forEach(part -> walk(part, known(branch.condition()) ? depth : depth + 1));
    } else if (syntax instanceof Stmt.Loop loop) {
      loop(loop, runnable(loop) ? depth : depth + 1);
    } else if (syntax instanceof Stmt.Jump
        || syntax instanceof Stmt.Return
        || syntax instanceof Stmt.Yield
        || syntax instanceof Stmt.Throw) {
      jump((Stmt) syntax, depth);
    } else {
      // Within an expression or a switch, nothing is followed: whatever it sets is unknown.
      Optional.ofNullable(Uniformity.changedBy(syntax)).ifPresent(unknown::add);
      syntax.children().forEach(part -> walk(part, depth + 1));
    }
  }

  /** A {@code for} loop's own variable is out of scope once an unknown break has left the loop. */
  private void findCounters(Stmt.Block block) {
    if (!block.children().isEmpty() && Syntax.last(block.children()) instanceof Stmt.Loop loop) {
      Set<Local> changed =
          loop.body().all().stream()
              .map(Uniformity::changedBy)
              .collect(Collectors.toCollection(HashSet::new));
      block.children().stream()
          .map(Uniformity::changedBy)
          .filter(local -> local != null && !changed.contains(local))
          .forEach(counters::add);
    }
  }

  private void loop(Stmt.Loop loop, int depth) {
    loops.push(Map.entry(loop, runnable(loop) ? depth : -1));
    walk(loop.condition(), depth);
    walk(loop.body(), depth);
    loop.updates().forEach(update -> effect(update, depth));
    loops.pop();
    if (interrupted.contains(loop)) {
      Set<Local> inner =
          loop.all(Stmt.Declare.class).map(Stmt.Declare::local).collect(Collectors.toSet());
      loop.all().stream()
          .map(Uniformity::changedBy)
          .filter(local -> local != null && !inner.contains(local) && !counters.contains(local))
          .forEach(unknown::add);
    }
  }

  private void jump(Stmt statement, int depth) {
    statement.children().forEach(part -> walk(part, depth + 1));
    List<Stmt.Loop> crossed = new ArrayList<>();
    boolean certain = depth == 0;
    for (Map.Entry<Stmt.Loop, Integer> entry : loops) {
      crossed.add(entry.getKey());
      if (statement instanceof Stmt.Jump jump
          && (jump.label() == null || jump.label().equals(entry.getKey().label()))) {
        certain = depth == entry.getValue();
        break;
      }
    }
    if (!certain) {
      uncertainJumps.add(statement);
      interrupted.addAll(crossed);
    }
  }

  private void effect(Expr expr, int depth) {
    if (expr instanceof Expr.Assign assign && assign.target() instanceof Expr.Read read) {
      set(read.local(), assign.value(), depth);
    } else {
      walk(expr, depth);
    }
  }

  private void set(Local local, @Nullable Expr value, int depth) {
    if (value != null) {
      walk(value, depth);
    }
    if (depth > declaredAt.getOrDefault(local, 0)
        || (value != null && !known(value))
        || (stores && local.type().rank() > 0)) {
      unknown.add(local);
    }
  }
}
