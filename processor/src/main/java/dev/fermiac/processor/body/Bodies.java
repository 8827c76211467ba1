package dev.fermiac.processor.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.util.Trees;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The bodies of a model's methods.
 *
 * @param fieldReaders for an observed variable, a method that reads its data field directly
 * @param accessors the model's record components that can be read through their accessors
 */
public record Bodies(
    Map<Member, Body> byMember, Map<Member, Member> fieldReaders, Set<String> accessors) {
  /**
   * Reads a model that has passed the checks of its declarations. Without trees, nothing is
   * readable.
   */
  public static Bodies read(ModelSpec spec, Elements elements, @Nullable Trees trees) {
    Library library = trees == null ? null : new Library(spec.type(), elements, trees);
    Map<Member, Body> bodies = new LinkedHashMap<>();
    for (Member member : spec.ordered()) {
      if (member.implied()) {
        continue;
      }
      if (member.role() == Role.INPUT) {
        bodies.put(member, opaque(member, null, false)); // called once, when the sampler is made
      } else if (member.role() != Role.TABLE) {
        bodies.put(member, read(member, library));
      }
    }
    Set<String> accessors =
        spec.type().getRecordComponents().stream()
            .filter(
                c ->
                    library != null
                        && c.getAccessor() != null
                        && library.isImplicitAccessor(c.getAccessor()))
            .map(component -> component.getSimpleName().toString())
            .collect(Collectors.toSet());
    return new Bodies(
        bodies, library == null ? Map.of() : FieldReaders.find(spec, library), accessors);
  }

  private static Body read(Member member, @Nullable Library library) {
    if (library == null || library.source(member.method()) == null) {
      return opaque(member, "this compilation does not show its source", false);
    }
    library.own.met = false;
    try {
      List<Routine> routines =
          library.readWithHelpers(member.method(), requireNonNull(member.result()));
      return new Body(routines.get(0), routines.subList(1, routines.size()), null, false);
    } catch (Unreadable e) {
      // A family may well keep a cache, and is then called as it stands.
      return opaque(member, "of " + e.getMessage(), e.impure && !library.own.met);
    } catch (StackOverflowError e) {
      return opaque(member, "it is nested too deeply", false);
    }
  }

  private static Body opaque(Member member, @Nullable String obstacle, boolean impure) {
    List<Local> parameters =
        member.parameters().stream()
            .map(p -> new Local(p.element().getSimpleName().toString(), requireNonNull(p.type())))
            .toList();
    Type result = requireNonNull(member.result());
    Expr call =
        new Expr.Foreign(
            result, member.method(), parameters.stream().<Expr>map(Expr.Read::new).toList());
    Stmt.Block body = new Stmt.Block(List.of(new Stmt.Return(call)));
    return new Body(
        new Routine(member.method(), parameters, result, body, expr -> member.name() + "()"),
        List.of(),
        obstacle,
        impure);
  }

  /** Returns the code of every method, and of a helper once for each method that reaches it. */
  public List<Routine> routines() {
    return byMember.values().stream().flatMap(Body::routines).toList();
  }
}
