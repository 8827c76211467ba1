package dev.fermiac.benchmarks;

import dev.fermiac.processor.network.NetworkFile;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a network as the annotated class that a user would have typed. */
final class Annotated {
  private Annotated() {}

  /** Returns the record {@code Net}, whose node k is the method {@code nK} with states S0, S1... */
  static String source(NetworkFile network) {
    StringBuilder code = new StringBuilder("@Model record Net() {\n");
    for (int node = 0; node < network.nodes().size(); node++) {
      int states = network.nodes().get(node).states().size();
      NetworkFile.Table table = network.tables().get(node);
      StringJoiner parameters = new StringJoiner(", ");
      String row = "0";
      for (int parent : table.scope().subArray(0, table.scope().length() - 1).toArray()) {
        parameters.add("N" + parent + " n" + parent);
        row =
            "("
                + row
                + ") * "
                + network.nodes().get(parent).states().size()
                + " + n"
                + parent
                + ".ordinal()";
      }
      code.append(
          "enum N%d {%s}\n"
              .formatted(
                  node,
                  IntStream.range(0, states)
                      .mapToObj(s -> "S" + s)
                      .collect(Collectors.joining(", "))));
      code.append(
          "@Variable Choice<N%d> n%1$d(%s) { return switch (%s) {\n"
              .formatted(node, parameters, row));
      for (int start = 0; start < table.values().length(); start += states) {
        String entries =
            table.values().subArray(start, start + states).stream()
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", "));
        code.append(
            "%s -> Categorical.of(N%d.class, %s);\n"
                .formatted(start == 0 ? "default" : "case " + start / states, node, entries));
      }
      code.append("}; }\n");
    }
    return code + "}";
  }
}
