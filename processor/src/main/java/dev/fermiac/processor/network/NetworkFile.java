package dev.fermiac.processor.network;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Optional;

/**
 * A checked network, whatever format it came in.
 *
 * @param tables if directed, one for each node and in the same order, acyclic, with rows that sum
 *     to 1; otherwise any number of non-negative factors
 * @param note what was mended while reading, if the user should hear of it
 */
public record NetworkFile(
    ImmutableList<Node> nodes,
    ImmutableList<Table> tables,
    boolean directed,
    Optional<String> note) {

  /** A variable, spelled as in the file. */
  public record Node(String name, ImmutableList<String> states) {}

  /**
   * A conditional table or a factor.
   *
   * @param scope positions in {@code nodes}, slowest first; a conditional table has its child last
   */
  public record Table(ImmutableIntArray scope, ImmutableDoubleArray values) {}
}
