package dev.fermiac.processor.write;

import static dev.fermiac.processor.write.Dispatch.overriding;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.idiom.Watches;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** Writes a model's kernel: a method for each node and each helper, and the dispatch among them. */
final class KernelWriter {
  private final ModelSpec spec;
  private final Bodies bodies;
  private final List<Member> nodes;
  private final KernelMembers members;
  private final ClassName model;

  KernelWriter(ModelSpec spec, Bodies bodies, List<Member> nodes) {
    this.spec = spec;
    this.bodies = bodies;
    this.nodes = nodes;
    members = new KernelMembers(spec, bodies);
    model = ClassName.get(spec.type());
  }

  static List<Member> plates(ModelSpec spec) {
    return spec.members(Role.PLATE).stream().sorted(Comparator.comparing(Member::name)).toList();
  }

  TypeSpec.Builder write(ClassName name) {
    List<MethodSpec> code = new ArrayList<>();
    Map<Integer, MethodSpec> evaluations = new TreeMap<>();
    Map<Integer, MethodSpec> sites = new TreeMap<>();
    Map<Integer, MethodSpec> rows = new TreeMap<>();
    Map<Integer, MethodSpec> taped = new TreeMap<>();
    Map<Integer, MethodSpec> reads = new TreeMap<>();
    Map<Integer, MethodSpec> readsGiven = new TreeMap<>();
    Map<Integer, CodeBlock> data = new TreeMap<>();
    for (int id = 0; id < nodes.size(); id++) {
      Member node = nodes.get(id);
      Body body = bodies.byMember().get(node);
      if (body != null) {
        evaluations.put(
            id, new ColumnWriter(spec, node, body, members).write(members.method(node.name())));
        if (node.role() != Role.INPUT) {
          sites.put(
              id,
              SiteWriter.write(
                  members.method(node.name() + "At"), spec, node, body.routine(), members));
        }
        if (RowsWriter.serves(spec, node, body.routine())) {
          rows.put(
              id,
              RowsWriter.write(
                  members.method(node.name() + "Rows"), spec, node, body.routine(), members));
        }
        if (GradientWriter.needed(spec, node) && Activity.obstacle(body).isEmpty()) {
          taped.put(
              id,
              GradientWriter.node(
                  members.method(node.name() + "Taped"), spec, node, body.routine(), members));
        }
        if (ReadsWriter.needed(node)) {
          reads.put(
              id,
              ReadsWriter.write(
                  members.method(node.name() + "Reads"), spec, node, body, members, false));
        }
        if (ReadsWriter.narrowed(spec, node, body)) {
          readsGiven.put(
              id,
              ReadsWriter.write(
                  members.method(node.name() + "ReadsGiven"), spec, node, body, members, true));
        }
      }
      if (node.role() == Role.OBSERVED) {
        data.put(id, members.source(spec.dataField(node).orElseThrow(), ClassName.OBJECT));
      }
    }
    if (spec.timed()) {
      code.add(constants());
    }
    Map<ExecutableElement, Routine> helpers = new LinkedHashMap<>();
    bodies
        .byMember()
        .values()
        .forEach(
            body -> body.helpers().forEach(helper -> helpers.putIfAbsent(helper.method(), helper)));
    helpers.values().forEach(helper -> code.add(helper(helper)));

    while (!members.unwritten.isEmpty()) {
      code.add(GradientWriter.helper(members.helperRoutine(members.unwritten.remove()), members));
    }

    TypeSpec.Builder type =
        TypeSpec.classBuilder(name).addModifiers(Modifier.FINAL).addSuperinterface(Api.KERNEL);
    type.addField(model, "model", Modifier.PRIVATE, Modifier.FINAL).addFields(members.fields());
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addParameter(model, "model");
    constructor.addStatement("this.model = model").addCode(members.initializers());
    if (bodies.byMember().values().stream().anyMatch(body -> body.obstacle() != null)) {
      type.addField(Api.DATA_WATCH, "watch", Modifier.PRIVATE, Modifier.FINAL);
      constructor.addStatement(
          "this.watch = new $T($T.lookup(), model)", Api.DATA_WATCH, MethodHandles.class);
      type.addMethod(overriding("checkData", TypeName.VOID).addStatement("watch.check()").build());
    }
    type.addMethod(constructor.build());
    type.addMethod(overriding("model", ClassName.OBJECT).addStatement("return model").build());
    Map<Integer, CodeBlock> sizes = new TreeMap<>();
    plates(spec)
        .forEach(
            plate ->
                sizes.put(
                    sizes.size(),
                    CodeBlock.of(
                        "$L($L)",
                        members.callee(plate.method()),
                        plate.parameters().isEmpty() ? "" : "value")));
    if (!sizes.isEmpty()) {
      type.addMethod(
          overriding("size", TypeName.INT)
              .addParameter(int.class, "plate")
              .addParameter(int.class, "value")
              .addCode("return $L;\n", Dispatch.switchOn("plate", sizes))
              .build());
    }
    Dispatch dispatch = new Dispatch(type, members);
    dispatch.addLookup("data", ClassName.OBJECT, data);
    dispatch.addKernel("evaluate", evaluations);
    dispatch.addKernel("at", sites);
    addWatches(type, dispatch);
    dispatch.addKernel("rows", rows);
    dispatch.addKernel("taped", taped);
    dispatch.addKernel("reads", reads);
    dispatch.addKernel("readsGiven", readsGiven);
    return type.addMethods(code);
  }

  /**
   * Arrays and lists that may be series are left out, since a filter may be restored with longer
   * ones.
   */
  private MethodSpec constants() {

    boolean counts =
        spec.members().stream()
            .flatMap(m -> m.parameters().stream())
            .anyMatch(Member.Parameter::isStep);
    CodeBlock values =
        ElementFilter.fieldsIn(spec.type().getEnclosedElements()).stream()
            .filter(
                field ->
                    !field.getModifiers().contains(Modifier.STATIC)
                        && spec.find(field.getSimpleName().toString()) == null)
            .filter(field -> !counts || !field.asType().toString().matches(".*(\\[\\]|List<.*)"))
            .sorted(Comparator.comparing(field -> field.getSimpleName().toString()))
            .map(field -> members.source(field, ClassName.OBJECT))
            .collect(CodeBlock.joining(", "));
    return overriding("constants", ArrayTypeName.of(Object.class))
        .addStatement("return new $T[] {$L}", Object.class, values)
        .build();
  }

  private void addWatches(TypeSpec.Builder type, Dispatch dispatch) {
    Map<Member, Body> watched = Watches.of(spec, bodies);
    Map<Integer, MethodSpec> methods = new TreeMap<>();
    for (int id = 0; id < nodes.size(); id++) {
      Member node = nodes.get(id);
      Body body = watched.get(node);
      if (body != null) {
        String name = members.method(node.name() + "Watched");
        methods.put(id, SiteWriter.write(name, spec, node, body.routine(), members));
        body.helpers().forEach(helper -> type.addMethod(helper(helper)));
      }
    }
    dispatch.addKernel("watch", methods);
    if (!methods.isEmpty()) {
      type.addMethod(
          overriding("watches", TypeName.BOOLEAN)
              .addParameter(int.class, "node")
              .addCode(
                  "return switch (node) {\n$>case $L -> true;\ndefault -> false;\n$<};\n",
                  methods.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ")))
              .build());
    }
  }

  private MethodSpec helper(Routine helper) {
    ExpressionPrinter expressions = new ExpressionPrinter(members);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(members.helper(helper.method()))
            .addModifiers(Modifier.PRIVATE)
            .returns(Api.name(helper.result()));
    method.addParameter(Api.ARENA, "arena");
    helper
        .parameters()
        .forEach(
            parameter ->
                method.addParameter(Api.name(parameter.type()), expressions.name(parameter)));
    return method.addCode(expressions.statements.contents(helper.body())).build();
  }
}
