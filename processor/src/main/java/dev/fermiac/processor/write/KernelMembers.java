package dev.fermiac.processor.write;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.spi.family.OwnFamily;
import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Names the kernel's fields and methods, and collects the fields as code asks for them. */
final class KernelMembers {
  private final ModelSpec spec;
  private final Bodies bodies;
  private final NameAllocator variables = new NameAllocator();
  private final NameAllocator methods = new NameAllocator();
  private final Map<Object, String> fieldNames = new HashMap<>();
  private final Map<ExecutableElement, String> helperNames = new HashMap<>();
  private final Map<ExecutableElement, String> tapedNames = new HashMap<>();

  /** The helpers whose taped versions are called, and not yet written. */
  final Queue<ExecutableElement> unwritten = new ArrayDeque<>();

  private final List<FieldSpec> fields = new ArrayList<>();
  private final CodeBlock.Builder initializers = CodeBlock.builder();
  private final Set<Type> stored;

  KernelMembers(ModelSpec spec, Bodies bodies) {
    this.spec = spec;
    this.bodies = bodies;
    stored =
        bodies.routines().stream()
            .flatMap(routine -> routine.body().all(Expr.Assign.class))
            .filter(assign -> assign.target() instanceof Expr.Index)
            .map(assign -> assign.type().base())
            .collect(Collectors.toSet());
    Stream.of(
            "size",
            "model",
            "data",
            "evaluate",
            "taped",
            "at",
            "rows",
            "reads",
            "readsGiven",
            "checkData",
            "watch",
            "watches",
            "constants",
            "yield")
        .forEach(methods::newName);
    Arrays.stream(Object.class.getDeclaredMethods())
        .map(method -> method.getName())
        .distinct()
        .forEach(methods::newName);
    Obscuring.typeWords(spec, bodies).forEach(variables::newName);
    Obscuring.FIXED_VARIABLES.forEach(variables::newName);
    variables.newName("yield");
  }

  CodeBlock callee(ExecutableElement method) {
    return Bridges.callee(spec, method);
  }

  /** Returns names for one method's locals. Fields are always written with {@code this}. */
  NameAllocator locals() {
    return variables.clone();
  }

  String method(String wanted) {
    return methods.newName(wanted);
  }

  Routine helperRoutine(ExecutableElement method) {
    return bodies.byMember().values().stream()
        .flatMap(body -> body.helpers().stream())
        .filter(helper -> helper.method().equals(method))
        .findFirst()
        .orElseThrow();
  }

  /** Names the version of a helper that records derivatives, and asks for it to be written. */
  String tapedHelper(ExecutableElement method) {
    return tapedNames.computeIfAbsent(
        method,
        m -> {
          unwritten.add(m);
          return method(nameOf(m) + "Taped");
        });
  }

  String helper(ExecutableElement method) {
    return helperNames.computeIfAbsent(method, m -> method(nameOf(m)));
  }

  private static String nameOf(ExecutableElement helper) {
    return helper.getKind() == ElementKind.CONSTRUCTOR
        ? "new" + Hierarchy.owner(helper).getSimpleName()
        : helper.getSimpleName().toString();
  }

  /**
   * Returns whether no code stores into any array of this type, so that a constant one can be
   * shared.
   */
  boolean neverChanged(Type array) {
    return !stored.contains(array.base());
  }

  /** Returns a field that holds a copy of some data. */
  CodeBlock data(Expr.Data data) {
    TypeName type = Api.name(data.type());
    CodeBlock value = source(data.field(), type);
    if (data.type() instanceof Type.Distribution) {
      value = CodeBlock.of("new $T().setTo($L)", Api.LAW, source(data.field(), ClassName.OBJECT));
    } else if (data.type().rank() > 0) {
      value = CodeBlock.of("$T.copy($L)", Api.DATA, value);
    }
    return field(data.field(), data.field().getSimpleName().toString(), type, value);
  }

  /** Returns code that reads a field of the user's. */
  CodeBlock source(VariableElement field, TypeName type) {
    TypeElement owner = Hierarchy.owner(field);
    boolean isStatic = field.getModifiers().contains(Modifier.STATIC);
    String name = field.getSimpleName().toString();
    if (!isStatic && bodies.accessors().contains(name)) {
      return CodeBlock.of("model.$L()", name);
    }
    if (Hierarchy.visible(field, spec.type()) && (isStatic || owner.equals(spec.type()))) {
      return isStatic
          ? CodeBlock.of("$L.$L", Obscuring.owner(ClassName.get(owner)), name)
          : CodeBlock.of("model.$L", name);
    }
    return CodeBlock.of(
        "($T) $T.field($T.lookup(), $T.class, $S, $L)",
        type,
        Api.DATA,
        MethodHandles.class,
        ClassName.get(owner),
        name,
        isStatic ? "null" : "model");
  }

  /** Returns the code for a distribution's family. */
  CodeBlock family(Expr.Dist dist) {
    if (!(dist.family() instanceof OwnClass own)) {
      return CodeBlock.of("$T.INSTANCE", dist.holder());
    }
    return field(
        own,
        "family" + own.name(),
        ClassName.get(OwnFamily.class),
        new OwnFamilyWriter(own, this).write());
  }

  CodeBlock enumValues(Type.Enumeration type) {
    return field(
        type,
        "all" + type.name().simpleName(),
        ArrayTypeName.of(type.name()),
        CodeBlock.of("$L.values()", Obscuring.owner(type.name())));
  }

  /** Returns a field that is set once, in the constructor. */
  CodeBlock field(Object key, String wanted, TypeName type, CodeBlock value) {
    String name = fieldNames.get(key);
    if (name == null) {
      name = variables.clone().newName(wanted);
      while (fieldNames.containsValue(name)) {
        name += "_";
      }
      fieldNames.put(key, name);
      fields.add(FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL).build());
      initializers.add("this.$L = $L;\n", name, value);
    }
    return CodeBlock.of("this.$L", name);
  }

  List<FieldSpec> fields() {
    return fields;
  }

  CodeBlock initializers() {
    return initializers.build();
  }
}
