package dev.fermiac.spi.family;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Finds every family that has an {@code INSTANCE}, among this package's class files. */
final class AllFamilies {
  private AllFamilies() {}

  static Stream<Named<Family>> named() {
    List<Named<Family>> found = new ArrayList<>();
    try (Stream<Path> files =
        Files.list(Path.of(Family.class.getResource("Family.class").toURI()).getParent())) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).sorted().toList()) {
        String name = file.getFileName().toString().replace(".class", "");
        Class<?> type = Class.forName(Family.class.getPackageName() + "." + name);
        if (Family.class.isAssignableFrom(type)
            && Arrays.stream(type.getDeclaredFields())
                .anyMatch(field -> field.getName().equals("INSTANCE"))) {
          found.add(Named.of(name, (Family) type.getDeclaredField("INSTANCE").get(null)));
        }
      }
    } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
      throw new LinkageError("the families cannot be listed", e);
    }
    return found.stream();
  }
}
