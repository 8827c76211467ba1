package dev.fermiac.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * Writes calls to a model's annotated methods. An interface's static method can be reached only by
 * the interface's name, so where a variable of the kernel hides that, the call goes through a class
 * that has no variables.
 */
final class Bridges {
  private Bridges() {}

  /** Prints what goes before the arguments. */
  static CodeBlock callee(ModelSpec spec, ExecutableElement method) {
    if (needed(method)) {
      return CodeBlock.of("$T.$L", home(spec), name(method));
    }
    CodeBlock receiver =
        method.getModifiers().contains(Modifier.STATIC)
            ? Obscuring.owner(ClassName.get(Hierarchy.owner(method)))
            : CodeBlock.of("this.model");
    return CodeBlock.of("$L.$L", receiver, method.getSimpleName());
  }

  /** Returns the class of bridges, if the model needs one. */
  static Optional<TypeSpec.Builder> write(ModelSpec spec) {
    List<MethodSpec> bridges =
        spec.members().stream()
            .map(Member::method)
            .distinct()
            .filter(Bridges::needed)
            .map(Bridges::bridge)
            .toList();
    return bridges.isEmpty()
        ? Optional.empty()
        : Optional.of(
            TypeSpec.classBuilder(home(spec)).addModifiers(Modifier.FINAL).addMethods(bridges));
  }

  private static boolean needed(ExecutableElement method) {
    TypeElement owner = Hierarchy.owner(method);
    return method.getModifiers().contains(Modifier.STATIC)
        && owner.getKind().isInterface()
        && Obscuring.hidden(ClassName.get(owner));
  }

  private static ClassName home(ModelSpec spec) {
    ClassName sampler = Sources.sampler(spec.type());
    return sampler.peerClass(sampler.simpleName() + "_Bridges");
  }

  /** A class could not have a static {@code clone()}, as an interface can. */
  private static String name(ExecutableElement method) {
    return "call_" + method.getSimpleName();
  }

  private static MethodSpec bridge(ExecutableElement method) {
    ClassName owner = ClassName.get(Hierarchy.owner(method));
    NameAllocator names = new NameAllocator();
    List.of(owner.canonicalName().split("\\.", -1)).forEach(names::newName);
    MethodSpec.Builder bridge =
        MethodSpec.methodBuilder(name(method))
            .addModifiers(Modifier.STATIC)
            .returns(TypeName.get(method.getReturnType()));
    StringJoiner arguments = new StringJoiner(", ");
    for (VariableElement parameter : method.getParameters()) {
      String name = names.newName(parameter.getSimpleName().toString());
      bridge.addParameter(TypeName.get(parameter.asType()), name);
      arguments.add(name);
    }
    return bridge
        .addStatement("return $T.$L($L)", owner, method.getSimpleName(), arguments.toString())
        .build();
  }
}
