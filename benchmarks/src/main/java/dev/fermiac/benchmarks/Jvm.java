package dev.fermiac.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Sampler;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.processor.network.NetworkReader;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What all the benchmarks share. */
final class Jvm {
  static final String VECTOR = "--add-modules=jdk.incubator.vector";

  static final String EAGER = "-Dfermiac.vector=eager";

  private Jvm() {}

  static void logNothing() {
    Logger.getLogger("").setLevel(Level.OFF);
  }

  static Path network(String name) {
    return Path.of(System.getProperty("fermiac.reference"), "networks", name + ".bif.gz");
  }

  static NetworkFile read(String name) throws IOException, NetworkFormatException {
    return NetworkReader.read(name, new ByteArrayInputStream(Files.readAllBytes(network(name))));
  }

  static JsonNode query(String network, String name) {
    return Networks.query(network, name).orElseThrow();
  }

  static Sampler<?> sampler(String network, JsonNode query) throws IOException {
    return Networks.given(Project.network(network(network), Networks.scratchFolder()), query);
  }
}
