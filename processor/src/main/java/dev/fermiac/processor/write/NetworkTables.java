package dev.fermiac.processor.write;

import dev.fermiac.processor.network.NetworkFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Numbers a network's nodes, and encodes them as the runtime's {@code NetworkResource} reads them.
 */
final class NetworkTables {
  private final NetworkFile network;
  private final List<Integer> order = new ArrayList<>();
  private final int[] ids;

  NetworkTables(NetworkFile network) {
    this.network = network;
    ids = new int[network.nodes().size()];
    sortParentsFirst();
  }

  /** Orders by name where there is a choice, so that the order in the file changes no answer. */
  private void sortParentsFirst() {
    int[] waiting = new int[ids.length];
    List<List<Integer>> children =
        Stream.<List<Integer>>generate(ArrayList::new).limit(ids.length).toList();
    Queue<Integer> ready =
        new PriorityQueue<>(Comparator.comparing(node -> network.nodes().get(node).name()));
    for (int node = 0; node < ids.length; node++) {
      for (int parent : parents(node)) {
        waiting[node]++;
        children.get(parent).add(node);
      }
      if (waiting[node] == 0) {
        ready.add(node);
      }
    }
    for (Integer node = ready.poll(); node != null; node = ready.poll()) {
      ids[node] = order.size();
      order.add(node);
      children.get(node).stream().filter(child -> --waiting[child] == 0).forEach(ready::add);
    }
  }

  private int[] parents(int node) {
    int[] scope = network.directed() ? network.tables().get(node).scope().toArray() : new int[1];
    return Arrays.copyOf(scope, scope.length - 1);
  }

  /** Returns the positions of the file's nodes, parents first. */
  List<Integer> order() {
    return order;
  }

  /** Returns the number in the graph of the node at this position in the file. */
  int id(int position) {
    return ids[position];
  }

  /**
   * An undirected network becomes uniform variables, and factors of which some undo that scaling.
   */
  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(network.directed() ? ids.length : 2 * ids.length + network.tables().size());
    for (int index : order) {
      NetworkFile.Node node = network.nodes().get(index);
      double[] table =
          network.directed()
              ? network.tables().get(index).values().toArray()
              : DoubleStream.generate(() -> 1).limit(node.states().size()).toArray();
      writeNode(out, node.name(), node.states(), parents(index), table);
    }
    for (int k = 0; !network.directed() && k < network.tables().size(); k++) {
      NetworkFile.Table table = network.tables().get(k);
      writeNode(out, "factor " + k, List.of(), table.scope().toArray(), table.values().toArray());
    }
    for (NetworkFile.Node node :
        network.directed() ? List.<NetworkFile.Node>of() : network.nodes()) {
      writeNode(
          out,
          "states of " + node.name(),
          List.of(),
          new int[0],
          new double[] {node.states().size()});
    }
    return bytes.toByteArray();
  }

  private void writeNode(
      DataOutputStream out, String name, List<String> states, int[] parents, double[] table)
      throws IOException {
    writeText(out, name);
    out.writeInt(states.size());
    for (String state : states) {
      writeText(out, state);
    }
    out.writeInt(parents.length);
    for (int parent : parents) {
      out.writeInt(ids[parent]);
    }
    out.writeInt(table.length);
    for (double entry : table) {
      out.writeDouble(entry);
    }
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
