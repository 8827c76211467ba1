package dev.fermiac.processor.write;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.spi.formula.Partials;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Keeps generated variables from hiding the classes and packages that generated code names. */
final class Obscuring {
  /** The variables whose names the writers do not choose afresh. */
  static final ImmutableSet<String> FIXED_VARIABLES =
      ImmutableSet.of(
          "model", "watch", "frame", "tape", "taped", "site", "rows", "reads", "arena", "node",
          "plate", "value");

  private Obscuring() {}

  /**
   * Prints what goes before the dot of a static member. Where one of our own variables might hide
   * the class or its package, that is a cast, in which a name can only mean a type.
   */
  static CodeBlock owner(ClassName type) {
    return CodeBlock.of(hidden(type) ? "(($T) null)" : "$T", type);
  }

  static boolean hidden(ClassName type) {
    return FIXED_VARIABLES.contains(type.topLevelClassName().simpleName())
        || FIXED_VARIABLES.contains(type.canonicalName().split("\\.", -1)[0]);
  }

  /** A variable named like a class or a package that the code mentions would obscure it. */
  static Set<String> typeWords(ModelSpec spec, Bodies bodies) {
    Set<ClassName> types =
        new HashSet<>(
            List.of(
                ClassName.get(spec.type()),
                Api.ARENA,
                Api.DATA,
                Api.INDEXING,
                Api.TAPE,
                Guard.GUARDS,
                ClassName.get(Partials.class)));
    Stream.of(
            Math.class, Boolean.class, Double.class, Float.class, MethodHandles.class, Arrays.class)
        .map(ClassName::get)
        .forEach(types::add);
    for (Routine routine : bodies.routines()) {
      List<Type> used = new ArrayList<>(Lists.transform(routine.parameters(), Local::type));
      for (Expr expr : routine.body().all(Expr.class).toList()) {
        used.add(expr.type());
        if (expr instanceof Expr.Call call) {
          types.add(call.owner());
        } else if (expr instanceof Expr.Dist dist) {
          types.add(dist.holder());
        } else if (expr instanceof Expr.Foreign call) {
          types.add(ClassName.get(Hierarchy.owner(call.method())));
        } else if (expr instanceof Expr.Data data) {
          types.add(ClassName.get(Hierarchy.owner(data.field())));
        }
      }
      used.stream()
          .map(Type::base)
          .filter(Type.Enumeration.class::isInstance)
          .forEach(type -> types.add(((Type.Enumeration) type).name()));
    }
    Set<String> words = new TreeSet<>();
    for (ClassName type : types) {
      words.addAll(type.simpleNames());
      words.add(type.canonicalName().split("\\.", -1)[0]);
    }
    return words;
  }
}
