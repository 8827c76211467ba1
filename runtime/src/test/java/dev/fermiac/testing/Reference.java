package dev.fermiac.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Finds the reference networks, data and answers. */
public final class Reference {
  private Reference() {}

  /** Returns a reference file, or skips the test if no reference folder was named. */
  public static Path file(String name) {
    String folder = System.getProperty("fermiac.reference", "");
    assumeFalse(folder.isBlank(), "needs the reference files: pass -Dfermiac.reference=FOLDER");
    return Path.of(folder, name);
  }

  public static JsonNode json(String name) {
    try (InputStream in = Files.newInputStream(file(name))) {
      return new ObjectMapper().readTree(name.endsWith(".gz") ? new GZIPInputStream(in) : in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
