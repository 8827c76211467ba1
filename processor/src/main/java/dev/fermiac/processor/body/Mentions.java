package dev.fermiac.processor.body;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The fields whose values one method's source reads, and its calls of the model's own methods. */
final class Mentions extends TreeScanner<@Nullable Void, @Nullable Void> {
  /** A call, or a method reference, which may have any number of arguments. */
  record Call(String name, OptionalInt arguments, boolean onSuper) {
    boolean mayMean(ExecutableElement method) {
      int count = method.getParameters().size();
      return method.getSimpleName().contentEquals(name)
          && (method.isVarArgs() || arguments.orElse(count) == count);
    }
  }

  /** Among the fields, this stands for the model itself, through which any may be read. */
  static final String SELF = "this";

  private static final ImmutableSet<Tree.Kind> SCOPES =
      Sets.immutableEnumSet(
          Tree.Kind.BLOCK,
          Tree.Kind.CATCH,
          Tree.Kind.CLASS,
          Tree.Kind.ENHANCED_FOR_LOOP,
          Tree.Kind.FOR_LOOP,
          Tree.Kind.LAMBDA_EXPRESSION,
          Tree.Kind.METHOD,
          Tree.Kind.SWITCH,
          Tree.Kind.SWITCH_EXPRESSION);

  final Set<String> fields = new HashSet<>();
  final List<Call> calls = new ArrayList<>();

  private final TypeElement model;
  private final List<String> locals = new ArrayList<>();

  private Mentions(TypeElement model) {
    this.model = model;
  }

  static Mentions in(Tree method, TypeElement model) {
    Mentions mentions = new Mentions(model);
    mentions.scan(method, null);
    return mentions;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    int outer = locals.size();
    super.scan(tree, null);
    if (tree != null && SCOPES.contains(tree.getKind())) {
      locals.subList(outer, locals.size()).clear();
    }
    return null;
  }

  /** An annotation reads nothing, though the compiler gives it an identifier {@code value}. */
  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
    return null;
  }

  @Override
  public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
    locals.add(tree.getName().toString());
    return scan(tree.getInitializer(), null);
  }

  /** The loop's variable is not in scope in what it runs over. */
  @Override
  public @Nullable Void visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void unused) {
    return scan(List.of(tree.getExpression(), tree.getVariable(), tree.getStatement()), null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
    if (!locals.contains(tree.getName().toString())) {
      fields.add(tree.getName().toString());
    }
    return null;
  }

  @Override
  public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
    String name = tree.getIdentifier().toString();
    if (isSelf(tree.getExpression()) || name.equals(SELF)) {
      fields.add(name);
    } else if (name.equals("length") || name.equals("size")) {
      scanMeasured(tree.getExpression());
    } else {
      scan(tree.getExpression(), null);
    }
    return null;
  }

  /** The size of a field, or of a row of it, is the same whatever the values. */
  private void scanMeasured(ExpressionTree tree) {
    if (tree instanceof ArrayAccessTree row) {
      scanMeasured(row.getExpression());
      scan(row.getIndex(), null);
    } else if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("get")) {
      scanMeasured(select.getExpression());
      scan(call.getArguments(), null);
    } else if (!namesField(
        tree instanceof MethodInvocationTree call && call.getArguments().isEmpty()
            ? call.getMethodSelect()
            : tree)) {
      scan(tree, null);
    }
  }

  /** Returns whether this is only the name of a field, or of its accessor. */
  private boolean namesField(ExpressionTree tree) {
    String name =
        tree instanceof MemberSelectTree select && isSelf(select.getExpression())
            ? select.getIdentifier().toString()
            : Resolver.dotted(tree);
    return Hierarchy.of(model).stream()
        .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
        .anyMatch(field -> field.getSimpleName().contentEquals(name));
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    OptionalInt count = OptionalInt.of(tree.getArguments().size());
    if (tree.getMethodSelect() instanceof IdentifierTree name) {
      calls.add(new Call(name.getName().toString(), count, false));
    } else if (tree.getMethodSelect() instanceof MemberSelectTree select
        && isSelf(select.getExpression())) {
      calls.add(
          new Call(
              select.getIdentifier().toString(), count, endsIn(select.getExpression(), "super")));
    } else {
      scan(tree.getMethodSelect(), null);
    }
    return scan(tree.getArguments(), null);
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
    ExpressionTree receiver = tree.getQualifierExpression();
    if (isSelf(receiver)
        || Hierarchy.of(model).stream()
            .anyMatch(type -> endsIn(receiver, type.getSimpleName().toString()))) {
      calls.add(
          new Call(tree.getName().toString(), OptionalInt.empty(), endsIn(receiver, "super")));
      return null;
    }
    return scan(receiver, null);
  }

  private static boolean isSelf(ExpressionTree tree) {
    return endsIn(tree, "this") || endsIn(tree, "super");
  }

  private static boolean endsIn(ExpressionTree tree, String word) {
    return ("." + Resolver.dotted(tree)).endsWith("." + word);
  }
}
