package dev.fermiac.spi;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Loads the tables that the processor stored beside a network's sampler. */
public final class NetworkResource {
  private NetworkResource() {}

  /**
   * Returns the network's graph.
   *
   * @param checksum the CRC-32 of the resource that was written with this very sampler
   */
  public static Graph load(
      String name,
      String version,
      Function<String, @Nullable InputStream> opener,
      String resource,
      long checksum) {
    Version.require(name, version);
    try (InputStream in = opener.apply(resource)) {
      byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
      if (in == null || checksum(bytes) != checksum) {
        throw new IllegalStateException(
            resource
                + ", which holds the tables of "
                + name
                + ", is missing or from another build. Rebuild, and package it beside the sampler's class");
      }
      return read(name, ByteBuffer.wrap(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a kernel for a network, unless its file on the class path has changed. Maven does not
   * recompile for an edited resource, and the old tables would give wrong answers.
   */
  public static Kernel kernel(
      Graph graph, Function<String, @Nullable InputStream> opener, String file, long checksum) {
    try (InputStream in = opener.apply(file)) {
      if (in != null && checksum(in.readAllBytes()) != checksum) {
        throw new IllegalStateException(
            file.replaceFirst("^/", "")
                + " has changed since the sampler of "
                + graph.name()
                + " was compiled from it. Please rebuild from clean, as with mvn clean package");
      }
      return Kernel.NONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  private static Graph read(String name, ByteBuffer in) {
    Graph.Builder graph = Graph.named(name);
    Declaration[] nodes = new Declaration[in.getInt()];
    for (int id = 0; id < nodes.length; id++) {
      String nodeName = text(in);
      List<String> states = new ArrayList<>();
      for (int left = in.getInt(); left > 0; left--) {
        states.add(text(in));
      }
      Declaration node =
          states.isEmpty()
              ? graph.add(nodeName, Role.FACTOR, Kind.REAL)
              : graph.add(nodeName, Role.VARIABLE, Kind.CHOICE).withStates(states);
      for (int left = in.getInt(); left > 0; left--) {
        node.given(nodes[in.getInt()]);
      }
      double[] table = new double[in.getInt()];
      in.asDoubleBuffer().get(table);
      in.position(in.position() + table.length * Double.BYTES);
      node.table = table;
      nodes[id] = node;
    }
    return graph.build();
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
