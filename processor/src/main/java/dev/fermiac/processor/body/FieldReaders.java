package dev.fermiac.processor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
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
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds methods that read an observed variable's field, and not the variable. They fit the data
 * alike, but would not see predicted or imputed values. It goes by names, so it serves any body.
 */
final class FieldReaders extends TreeScanner<@Nullable Void, @Nullable Void> {
  private final Set<String> names = new HashSet<>();
  private final Set<String> fields = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> called = new HashSet<>();

  private FieldReaders() {}

  static Map<Member, Member> find(ModelSpec spec, Library library) {
    List<Member> observed = spec.members(Role.OBSERVED);
    Map<String, List<ExecutableElement>> methods =
        Hierarchy.of(spec.type()).stream()
            .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
            .collect(Collectors.groupingBy(method -> method.getSimpleName().toString()));
    Map<Member, Member> readers = new HashMap<>();
    for (Member member : observed.isEmpty() ? List.<Member>of() : spec.ordered()) {
      if (!member.implied() && member.role() != Role.INPUT && member.role() != Role.PROPOSAL) {
        Set<String> read = fieldsRead(member.method(), methods, library);
        observed.stream()
            .filter(each -> read.contains(each.name()))
            .forEach(each -> readers.putIfAbsent(each, member));
      }
    }
    return readers;
  }

  private static Set<String> fieldsRead(
      ExecutableElement start, Map<String, List<ExecutableElement>> methods, Library library) {
    Set<String> read = new HashSet<>();
    List<ExecutableElement> reached = new ArrayList<>(List.of(start));
    for (int i = 0; i < reached.size(); i++) {
      TreePath source = library.source(reached.get(i));
      if (source == null) {
        if (library.isImplicitAccessor(reached.get(i))) {
          read.add(reached.get(i).getSimpleName().toString());
        }
        continue;
      }
      FieldReaders scanner = new FieldReaders();
      scanner.scan(source.getLeaf(), null);
      scanner.names.removeAll(scanner.declared);
      read.addAll(scanner.names);
      read.addAll(scanner.fields);
      scanner.called.stream()
          .flatMap(name -> methods.getOrDefault(name, List.of()).stream())
          .filter(m -> !reached.contains(m))
          .forEach(reached::add);
    }
    return read;
  }

  /** An annotation reads nothing, though the compiler gives it an identifier {@code value}. */
  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
    return null;
  }

  @Override
  public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
    declared.add(tree.getName().toString());
    return super.visitVariable(tree, null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
    names.add(tree.getName().toString());
    return null;
  }

  @Override
  public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
    String name = tree.getIdentifier().toString();
    if (Scope.isThis(tree.getExpression())) {
      fields.add(name);
    }
    // A size is the same whatever the values.
    return name.equals("length") || name.equals("size")
        ? null
        : super.visitMemberSelect(tree, null);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    if (tree.getMethodSelect() instanceof IdentifierTree name) {
      called.add(name.getName().toString());
    } else if (tree.getMethodSelect() instanceof MemberSelectTree select
        && Scope.isThis(select.getExpression())) {
      called.add(select.getIdentifier().toString());
    } else {
      scan(tree.getMethodSelect(), null);
    }
    return scan(tree.getArguments(), null);
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
    called.add(tree.getName().toString());
    return super.visitMemberReference(tree, null);
  }
}
