package dev.fermiac.processor.body;

import com.sun.source.util.TreePath;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Finds methods that read an observed variable's field, and not the variable. They fit the data
 * alike, but would not see predicted or imputed values. It goes by syntax, so it serves any body.
 */
final class FieldReaders {
  private FieldReaders() {}

  static Map<Member, Member> find(ModelSpec spec, Library library) {
    List<Member> observed = spec.members(Role.OBSERVED);

    Map<Member, Member> readers = new HashMap<>();
    for (Member member : observed.isEmpty() ? List.<Member>of() : spec.ordered()) {
      if (!member.implied() && member.role() != Role.INPUT && member.role() != Role.PROPOSAL) {
        Set<String> read = fieldsRead(member.method(), library);
        observed.stream()
            .filter(each -> read.contains(each.name()) || read.contains(Mentions.SELF))
            .forEach(each -> readers.putIfAbsent(each, member));
      }
    }
    return readers;
  }

  private static Set<String> fieldsRead(ExecutableElement start, Library library) {
    Set<String> read = new HashSet<>();
    List<ExecutableElement> reached = new ArrayList<>(List.of(start));
    for (int i = 0; i < reached.size(); i++) {
      ExecutableElement method = reached.get(i);
      TreePath source = library.source(method);
      if (source != null) {
        Mentions mentions = Mentions.in(source.getLeaf(), library.model);
        read.addAll(mentions.fields);
        for (Mentions.Call call : mentions.calls) {
          callees(call, method, library)
              .filter(each -> !reached.contains(each))
              .forEach(reached::add);
        }
      } else if (library.isImplicitAccessor(method)) {
        read.add(method.getSimpleName().toString());
      }
    }
    return read;
  }

  /** Returns every overload that takes that many arguments, since their types are not known. */
  private static Stream<ExecutableElement> callees(
      Mentions.Call call, ExecutableElement caller, Library library) {
    Stream<ExecutableElement> methods =
        call.onSuper()
            ? Hierarchy.of(Hierarchy.owner(caller)).stream()
                .skip(1)
                .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
            : library.modelMethods().stream();
    return methods.filter(call::mayMean);
  }
}
