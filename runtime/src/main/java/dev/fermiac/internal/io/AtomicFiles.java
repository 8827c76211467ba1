package dev.fermiac.internal.io;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.work.Interrupts;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes files whole or not at all. */
public final class AtomicFiles {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  public static void write(Path file, byte[] content) throws IOException {
    write(Map.of(file, out -> out.write(content)));
  }

  /** Replaces no file until all have been written. */
  public static void write(Map<Path, Content> files) throws IOException {
    Map<Path, Path> partials = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path target = target(file.getKey());
        Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
        partials.put(partial, target);
        try (FileChannel channel =
            FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
          file.getValue().writeTo(out);
          out.flush();
          channel.force(true);
        }
      }
      for (Map.Entry<Path, Path> move : partials.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (ClosedByInterruptException e) {
      Interrupts.check();
      throw e;
    } finally {
      for (Path partial : partials.keySet()) {
        Files.deleteIfExists(partial);
      }
    }
  }

  private static Path target(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileSystemException(
          file.toString(), null, "it is a folder or a device, and not a file");
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (!Files.isDirectory(requireNonNull(target.getParent()))) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    }
    return target;
  }
}
