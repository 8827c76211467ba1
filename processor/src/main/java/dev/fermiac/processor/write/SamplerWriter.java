package dev.fermiac.processor.write;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Observed;
import dev.fermiac.processor.analyze.Atoms;
import dev.fermiac.processor.analyze.Conjugacy;
import dev.fermiac.processor.analyze.Linearity;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.processor.model.Version;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Modifier;

/** Writes an annotated model's sampler: its graph, its handles and its constructors. */
public final class SamplerWriter {
  private static final int NODES_PER_METHOD = 25;

  /** A string constant holds 64 KB. */
  private static final int NUMBERS_PER_STRING = 2000;

  private final ModelSpec spec;
  private final Bodies bodies;
  private final ClassName model;
  private final ClassName kernel;
  private final List<Member> nodes;
  private final Map<Member, Conjugacy> conjugacy;

  public SamplerWriter(ModelSpec spec, Bodies bodies) {
    this.spec = spec;
    this.bodies = bodies;
    model = ClassName.get(spec.type());
    ClassName sampler = Sources.sampler(spec.type());
    kernel = sampler.peerClass(sampler.simpleName() + "_Kernel");
    nodes = spec.ordered();
    conjugacy = Conjugacy.of(spec, bodies);
  }

  public void write(Filer filer) throws IOException {
    TypeSpec.Builder type = Sources.samplerClass(spec.type());
    type.addField(
        FieldSpec.builder(Api.GRAPH, "graph", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer("graph()")
            .build());
    List<Integer> named =
        IntStream.range(0, nodes.size())
            .boxed()
            .filter(id -> nodes.get(id).nameable() && !nodes.get(id).implied())
            .sorted(Comparator.comparing(id -> nodes.get(id).name(), Comparator.reverseOrder()))
            .limit(Handles.MOST)
            .toList();
    List<String> constants =
        JavaNames.constants(Lists.transform(named, id -> nodes.get(id).name()));
    for (int k = named.size() - 1; k >= 0; k--) {
      Member node = nodes.get(named.get(k));
      type.addField(
          Handles.field(
              constants.get(k),
              node.name(),
              model,
              named.get(k),
              spec.wholeType(node),
              spec.stepped(node)));
    }
    Instances instances = new Instances(spec, kernel);
    type.addMethods(instances.samplerConstructors());
    addGraph(type);
    Sources.write(type, spec.type(), filer);
    TypeSpec.Builder code = new KernelWriter(spec, bodies, nodes).write(kernel);
    instances.implementation().ifPresent(code::addType);
    Sources.write(code, spec.type(), filer);
    TypeSpec.Builder bridges = Bridges.write(spec).orElse(null);
    if (bridges != null) {
      Sources.write(bridges, spec.type(), filer);
    }
  }

  private void addGraph(TypeSpec.Builder type) {
    MethodSpec.Builder graph =
        MethodSpec.methodBuilder("graph")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(Api.GRAPH);
    graph.addStatement(
        "$T g = $T.named($S, $S)",
        Api.GRAPH_BUILDER,
        Api.GRAPH,
        model.simpleName(),
        Version.NUMBER);
    for (Member plate : KernelWriter.plates(spec)) {
      Member size = spec.sizeOf(plate);
      graph.addStatement(
          "g.plate($L)",
          strings(size == null ? List.of(plate.name()) : List.of(plate.name(), size.name())));
    }
    List<List<Member>> groups = Lists.partition(nodes, NODES_PER_METHOD);
    List<MethodSpec> parts = new ArrayList<>();
    for (List<Member> group : groups) {
      MethodSpec.Builder part =
          groups.size() == 1 ? graph : MethodSpec.methodBuilder("nodes" + parts.size());
      group.forEach(node -> part.addStatement(describe(node)));
      if (groups.size() > 1) {
        parts.add(
            part.addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addParameter(Api.GRAPH_BUILDER, "g")
                .build());
        graph.addStatement("$N(g)", Iterables.getLast(parts));
      }
    }
    nodes.stream()
        .filter(Member::ordered)
        .forEach(node -> graph.addStatement("g.order($S)", node.name()));
    type.addMethod(graph.addStatement("return g.build()").build()).addMethods(parts);
  }

  private CodeBlock describe(Member node) {
    String role =
        node.role().random()
            ? "VARIABLE"
            : node.isMove() ? "MOVE" : node.implied() ? "INPUT" : node.role().name();
    Type value = node.value();
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(
        "g.add($S, $T.$L, $T.$L)",
        node.initialOf() == null ? node.name() : "the initial " + node.initialOf(),
        Api.ROLE,
        role,
        Api.KIND,
        Api.kind(value.base()).toUpperCase(Locale.ROOT));
    if (value.base() instanceof Type.Enumeration states) {
      code.add("$Z.of($T.class)", states.name());
    }
    if (value.rank() > 0) {
      code.add("$Z.array($L)", value.rank());
    }
    if (!spec.plates(node).isEmpty()) {
      code.add("$Z.in($L)", strings(spec.plates(node)));
    }
    spec.arguments(node)
        .forEach(
            parent ->
                code.add(
                    "$Z.$L($S)", spec.takesWhole(parent) ? "givenAll" : "given", parent.name()));
    code.add(timing(node));
    if (node.role() == Role.TABLE) {
      List<String> numbers =
          Arrays.stream(node.method().getAnnotation(Cpt.class).value())
              .mapToObj(Double::toString)
              .toList();
      code.add(
          "$Z.table($L)",
          strings(
              Lists.transform(
                  Lists.partition(numbers, NUMBERS_PER_STRING), part -> String.join(" ", part))));
    } else if (node.role() == Role.PROPOSAL) {
      code.add("$Z.forVariable($S)", node.target());
    } else if (node.role() == Role.OBSERVED) {
      code.add("$Z.observed($L)", node.method().getAnnotation(Observed.class).missing());
    }
    Body body = bodies.byMember().get(node);
    if (body != null && ReadsWriter.narrowed(spec, node, body)) {
      code.add("$Z.narrowing()");
    }
    if (body != null && RowsWriter.serves(spec, node, body.routine())) {
      code.add("$Z.withRows()");
    }
    if (body != null && GradientWriter.needed(spec, node)) {
      code.add(
          Activity.obstacle(body)
              .map(obstacle -> CodeBlock.of("$Z.withoutGradient($S)", obstacle))
              .orElse(CodeBlock.of("$Z.withGradient()")));
      if (Branching.in(body, GradientWriter.varying(spec, node, body.routine()))) {
        code.add("$Z.branching()");
      }
    }
    Conjugacy proved = conjugacy.get(node);
    if (proved != null) {
      if (proved.proper()) {
        code.add("$Z.proper()");
      }
      if (proved.gaussian()) {
        code.add("$Z.gaussian()");
      }
      proved.links().forEach(link -> code.add(link(link)));
    }

    if (body != null && Atoms.possible(body)) {
      code.add("$Z.atoms()");
    }
    if (body != null && spec.timed()) {
      Linearity.of(spec, node, body)
          .ifPresent(
              linear -> {
                code.add("$Z.linearIn($L)", strings(linear.parents()));
                linear.crossed().forEach(pair -> code.add("$Z.crossing($L)", strings(pair)));
              });
    }
    Member reader = bodies.fieldReaders().get(node);
    return (reader == null ? code : code.add("$Z.fieldReadBy($S)", reader.name())).build();
  }

  private CodeBlock timing(Member node) {
    if (node.role() == Role.PREVIOUS) {
      return CodeBlock.of("$Z.previousOf($S)", spec.subject(node).name());
    }
    if (node.initialOf() != null) {
      return CodeBlock.of("$Z.initialOf($S)", node.initialOf());
    }
    return CodeBlock.of(
        node.implied() ? "$Z.counting()" : spec.stepped(node) ? "$Z.eachStep()" : "");
  }

  private static CodeBlock link(Conjugacy.Claim link) {
    return CodeBlock.of(
        "$Z.link($T.$L, $L)",
        Api.LINK,
        link.kind(),
        strings(Stream.concat(Stream.of(link.variable()), link.affecting().stream()).toList()));
  }

  private static CodeBlock strings(List<String> texts) {
    return texts.stream().map(text -> CodeBlock.of("$S", text)).collect(CodeBlock.joining(", "));
  }
}
