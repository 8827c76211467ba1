package dev.fermiac.processor.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** An expression or a statement. */
public sealed interface Syntax permits Expr, Stmt {
  List<? extends Syntax> children();

  /** Returns this and everything within it, but not the bodies of helpers that it calls. */
  default List<Syntax> all() {
    List<Syntax> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).children());
    }
    return all;
  }

  default <T> Stream<T> all(Class<T> kind) {
    return all().stream().filter(kind::isInstance).map(kind::cast);
  }

  /** Returns the helpers that this calls, and the methods of the user's families that it makes. */
  default Stream<ExecutableElement> callees() {
    return Stream.concat(
        all(Expr.Helper.class).map(Expr.Helper::method),
        all(Expr.Dist.class)
            .flatMap(
                dist ->
                    dist.family() instanceof OwnClass own
                        ? own.methods().values().stream()
                        : Stream.empty()));
  }

  default boolean contains(Class<?> kind) {
    return all().stream().anyMatch(kind::isInstance);
  }

  /** Joins parts into one list, leaving out those that are absent. */
  static List<Syntax> join(@Nullable Object... parts) {
    List<Syntax> joined = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof List<?> list) {
        list.forEach(each -> joined.add((Syntax) each));
      } else if (part != null) {
        joined.add((Syntax) part);
      }
    }
    return joined;
  }

  static <T> T last(List<T> parts) {
    return parts.get(parts.size() - 1);
  }
}
