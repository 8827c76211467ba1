package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/** Adds a kernel's public methods that choose by a node's number. */
final class Dispatch {
  /** Keeps each switch well within the 8,000 bytes that HotSpot will compile. */
  private static final int CASES_PER_METHOD = 256;

  private final TypeSpec.Builder type;
  private final KernelMembers members;

  Dispatch(TypeSpec.Builder type, KernelMembers members) {
    this.type = type;
    this.members = members;
  }

  static MethodSpec.Builder overriding(String name, TypeName result) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }

  void addLookup(String name, TypeName result, Map<Integer, CodeBlock> cases) {
    if (!cases.isEmpty()) {
      type.addMethod(
          overriding(name, result)
              .addParameter(int.class, "node")
              .addCode("return $L;\n", switchOn("node", cases))
              .build());
    }
  }

  /** Adds methods that each take one argument, and the one that chooses among them by node. */
  void addKernel(String name, Map<Integer, MethodSpec> methods) {
    if (methods.isEmpty()) {
      return;
    }
    MethodSpec model = methods.values().iterator().next();
    ParameterSpec argument = model.parameters().get(0);
    Map<Integer, Map<Integer, CodeBlock>> groups = new TreeMap<>();
    methods.forEach(
        (id, method) ->
            groups
                .computeIfAbsent(id / CASES_PER_METHOD, group -> new TreeMap<>())
                .put(id, CodeBlock.of("$N($N)", method, argument)));
    Map<Integer, CodeBlock> outer = new TreeMap<>();
    for (int group : groups.size() > 1 ? groups.keySet() : Set.<Integer>of()) {
      MethodSpec.Builder part =
          MethodSpec.methodBuilder(members.method(name + group)).addModifiers(Modifier.PRIVATE);
      MethodSpec built = byNode(part, model, switchOn("node", requireNonNull(groups.get(group))));
      type.addMethod(built);
      outer.put(group, CodeBlock.of("$N(node, $N)", built, argument));
    }
    CodeBlock body =
        outer.isEmpty()
            ? switchOn("node", groups.values().iterator().next())
            : switchOn("node / " + CASES_PER_METHOD, outer);
    type.addMethod(byNode(overriding(name, TypeName.VOID), model, body))
        .addMethods(methods.values());
  }

  private static MethodSpec byNode(MethodSpec.Builder method, MethodSpec like, CodeBlock body) {
    method
        .returns(like.returnType())
        .addParameter(int.class, "node")
        .addParameters(like.parameters());
    return method
        .addCode(like.returnType().equals(TypeName.VOID) ? "$L\n" : "return $L;\n", body)
        .build();
  }

  static CodeBlock switchOn(String key, Map<Integer, CodeBlock> cases) {
    CodeBlock.Builder code = CodeBlock.builder().add("switch ($L) {\n$>", key);
    cases.forEach((id, value) -> code.add("case $L -> $L;\n", id, value));
    return code.add("default -> throw new $T($L);\n$<}", AssertionError.class, key).build();
  }
}
