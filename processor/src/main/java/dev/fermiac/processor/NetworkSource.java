package dev.fermiac.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.fermiac.processor.model.Hierarchy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a network file.
 *
 * @param resource the name under which the sampler's class would find the same file at run time
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record NetworkSource(String resource, byte[] content) {
  /** Far above any real file, and low enough for the compiler's heap. */
  private static final int MOST_BYTES = 256 << 20;

  /** Looks from the root of the class path, and then beside the model's source. */
  static Optional<NetworkSource> find(
      String name, TypeElement model, Filer filer, @Nullable Trees trees) throws IOException {
    String relative = name.replaceFirst("^/", "");
    String home = Hierarchy.packageOf(model).getQualifiedName().toString();
    for (StandardLocation location :
        List.of(StandardLocation.CLASS_OUTPUT, StandardLocation.CLASS_PATH)) {
      try (InputStream in = open(filer, location, "", relative)) {
        if (in != null) {
          return Optional.of(new NetworkSource("/" + relative, read(in)));
        }
      }
    }
    Path beside = beside(model, trees, relative);
    try (InputStream in =
        beside != null
            ? Files.newInputStream(beside)
            : open(filer, StandardLocation.SOURCE_PATH, home, relative)) {
      return in == null ? Optional.empty() : Optional.of(new NetworkSource(relative, read(in)));
    }
  }

  private static @Nullable InputStream open(
      Filer filer, StandardLocation location, String home, String name) {
    try {
      return filer.getResource(location, home, name).openInputStream();
    } catch (IOException | RuntimeException e) {
      return null; // compilers have many ways to say that a file or a location is not there
    }
  }

  private static @Nullable Path beside(TypeElement model, @Nullable Trees trees, String name) {
    TreePath source = trees == null ? null : trees.getPath(model);
    var uri = source == null ? null : source.getCompilationUnit().getSourceFile().toUri();
    try {
      Path file =
          uri != null && "file".equals(uri.getScheme()) ? Path.of(uri).resolveSibling(name) : null;
      return file != null && Files.isRegularFile(file) ? file : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static byte[] read(InputStream in) throws IOException {
    byte[] content = in.readNBytes(MOST_BYTES + 1);
    if (content.length > MOST_BYTES) {
      throw new IOException("it is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
    }
    return content;
  }
}
