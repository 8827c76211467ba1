package dev.fermiac.processor.write;

import com.google.common.collect.Lists;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Version;
import dev.fermiac.processor.network.NetworkFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** Writes a network's sampler, which has only handles and enums, and a resource with its tables. */
public final class NetworkWriter {
  /** An enum's initializer has room for little more than this. */
  private static final int MOST_STATES = 2000;

  private final TypeElement model;
  private final NetworkFile network;
  private final NetworkTables tables;

  public NetworkWriter(TypeElement model, NetworkFile network) {
    this.model = model;
    this.network = network;
    tables = new NetworkTables(network);
  }

  /** Returns whether every node gets a typed handle. Any can be reached by name. */
  public boolean allTyped() {
    return network.nodes().size() <= Handles.MOST
        && network.nodes().stream().allMatch(node -> node.states().size() <= MOST_STATES);
  }

  /**
   * Writes both files.
   *
   * @param file where the sampler should look for the network file, to see whether it has changed
   */
  public void write(String file, byte[] content, Filer filer) throws IOException {
    ClassName sampler = Sources.sampler(model);
    String resource = sampler.simpleName() + ".tables";
    byte[] bytes = tables.bytes();
    try (OutputStream out =
        filer
            .createResource(StandardLocation.CLASS_OUTPUT, sampler.packageName(), resource, model)
            .openOutputStream()) {
      out.write(bytes);
    }
    TypeSpec.Builder type = Sources.samplerClass(model);
    type.addField(
        FieldSpec.builder(Api.GRAPH, "graph", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(
                "$T.load($S, $S, $T::open, $S, $LL)",
                Api.NETWORK_RESOURCE,
                model.getSimpleName(),
                Version.NUMBER,
                sampler,
                resource,
                checksum(bytes))
            .build());
    addHandles(type, sampler);
    type.addMethod(
        MethodSpec.constructorBuilder()
            .addJavadoc("Makes a sampler with no evidence.\n")
            .addModifiers(Modifier.PUBLIC)
            .addStatement(
                "super(graph, $T.kernel(graph, $T::open, $S, $LL))",
                Api.NETWORK_RESOURCE,
                sampler,
                file,
                checksum(content))
            .build());
    type.addMethod(
        MethodSpec.methodBuilder("open")
            .addJavadoc("A module's resources are open only to its own code.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(InputStream.class)
            .addParameter(String.class, "resource")
            .addStatement("return $T.class.getResourceAsStream(resource)", sampler)
            .build());
    Sources.write(type, model, filer);
  }

  private void addHandles(TypeSpec.Builder type, ClassName sampler) {

    JavaNames enums =
        new JavaNames()
            .reserve(sampler.simpleName())
            .reserve(ClassName.get(model).topLevelClassName().simpleName());
    // Names of these would need qualifying in an expression, where a handle could obscure the
    // package.
    enums.reserve(Api.NETWORK_RESOURCE.simpleName());
    List<Integer> byName =
        tables.order().stream()
            .sorted(Comparator.comparing(node -> network.nodes().get(node).name()))
            .limit(Handles.MOST)
            .toList();
    Iterator<String> constants =
        JavaNames.constants(Lists.transform(byName, index -> network.nodes().get(index).name()))
            .iterator();
    // In a large network, most nodes share their states with others.
    Map<List<String>, List<String>> stateConstants = new HashMap<>();
    for (int index : byName) {
      String constant = constants.next();
      NetworkFile.Node node = network.nodes().get(index);
      if (node.states().size() <= MOST_STATES) {
        ClassName name = sampler.nestedClass(enums.type(node.name()));
        TypeSpec.Builder states =
            TypeSpec.enumBuilder(name)
                .addJavadoc("The states of $L.\n", JavaNames.inJavadoc(node.name()))
                .addModifiers(Modifier.PUBLIC);
        Iterator<String> stateNames =
            stateConstants.computeIfAbsent(node.states(), JavaNames::constants).iterator();
        node.states()
            .forEach(
                state ->
                    states.addEnumConstant(
                        stateNames.next(),
                        TypeSpec.anonymousClassBuilder("")
                            .addJavadoc("$L\n", JavaNames.inJavadoc(state))
                            .build()));
        type.addType(states.build());
        type.addField(
            Handles.field(
                constant,
                node.name(),
                ClassName.get(model),
                tables.id(index),
                new Type.Enumeration(name, node.states()),
                false));
      }
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
