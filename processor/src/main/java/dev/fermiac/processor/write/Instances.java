package dev.fermiac.processor.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Writes how a sampler comes by its model: it takes an instance, or makes one. */
final class Instances {
  private final ModelSpec spec;
  private final ClassName model;
  private final ClassName kernel;
  private final ClassName implementation;
  private final boolean isInterface;
  private final boolean isAbstract;
  private final List<ExecutableElement> constructors;

  Instances(ModelSpec spec, ClassName kernel) {
    this.spec = spec;
    this.kernel = kernel;
    model = ClassName.get(spec.type());
    implementation = kernel.nestedClass(model.simpleName() + "_Instance");
    isInterface = spec.type().getKind() == ElementKind.INTERFACE;
    isAbstract = isInterface || spec.type().getModifiers().contains(Modifier.ABSTRACT);
    constructors =
        ElementFilter.constructorsIn(spec.type().getEnclosedElements()).stream()
            .filter(constructor -> !constructor.getModifiers().contains(Modifier.PRIVATE))
            .toList();
  }

  List<MethodSpec> samplerConstructors() {
    List<MethodSpec.Builder> all = new ArrayList<>();
    if (isInterface) {
      all.add(
          MethodSpec.constructorBuilder()
              .addStatement("super(graph, new $T(new $T()))", kernel, implementation));
    }
    for (ExecutableElement constructor : constructors) {
      if (isAbstract || constructor.getParameters().isEmpty()) {
        all.add(
            mirror(
                constructor,
                arguments ->
                    CodeBlock.of(
                        "super(graph, new $T(new $T($L)))",
                        kernel,
                        isAbstract ? implementation : model,
                        arguments)));
      }
    }
    if (!isAbstract) {
      all.add(
          MethodSpec.constructorBuilder()
              .addParameter(model, "model")
              .addStatement(
                  "super(graph, new $T($T.exactly($T.class, model)))", kernel, Api.DATA, model));
    }
    MethodSpec again =
        MethodSpec.constructorBuilder()
            .addJavadoc("For a sampler that arrives from another JVM.\n")
            .addModifiers(Modifier.PRIVATE)
            .addParameter(kernel, "kernel")
            .addStatement("super(graph, kernel)")
            .build();
    boolean hasData =
        Hierarchy.of(spec.type()).stream()
            .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
            .anyMatch(field -> !field.getModifiers().contains(Modifier.STATIC));
    String summary =
        hasData
            ? "Makes a sampler, with a copy of the model's data.\n"
            : "Makes a sampler with no evidence.\n";
    return Stream.concat(
            all.stream().map(c -> c.addJavadoc(summary).addModifiers(Modifier.PUBLIC).build()),
            Stream.of(again))
        .toList();
  }

  private static MethodSpec.Builder mirror(
      ExecutableElement constructor, Function<String, CodeBlock> body) {
    MethodSpec.Builder mirror = MethodSpec.constructorBuilder().varargs(constructor.isVarArgs());
    NameAllocator names = new NameAllocator();
    names.newName("graph");
    StringJoiner arguments = new StringJoiner(", ");
    for (VariableElement parameter : constructor.getParameters()) {
      String name = names.newName(parameter.getSimpleName().toString());
      mirror.addParameter(TypeName.get(parameter.asType()), name);
      arguments.add(name);
    }
    constructor
        .getTypeParameters()
        .forEach(each -> mirror.addTypeVariable(TypeVariableName.get(each)));
    constructor.getThrownTypes().forEach(thrown -> mirror.addException(TypeName.get(thrown)));
    return mirror.addStatement(body.apply(arguments.toString()));
  }

  /** Returns the subclass that an abstract model needs. */
  Optional<TypeSpec> implementation() {
    if (!isAbstract) {
      return Optional.empty();
    }
    TypeSpec.Builder type =
        TypeSpec.classBuilder(implementation).addModifiers(Modifier.STATIC, Modifier.FINAL);
    type.addAnnotation(
        AnnotationSpec.builder(SuppressWarnings.class).addMember("value", "$S", "serial").build());
    // It inherits the model's member types, which would hide others of the same names.
    type.avoidClashesWithNestedClasses(spec.type());
    type = isInterface ? type.addSuperinterface(model) : type.superclass(model);
    for (ExecutableElement constructor : constructors) {
      type.addMethod(
          mirror(constructor, arguments -> CodeBlock.of("super($L)", arguments)).build());
    }
    for (Member table : spec.members(Role.TABLE)) {
      type.addMethod(
          MethodSpec.overriding(table.method())
              .addStatement(
                  "throw new $T($S)",
                  UnsupportedOperationException.class,
                  table.name() + " is a table, and cannot be called. Take it as a parameter")
              .build());
    }
    return Optional.of(type.build());
  }
}
