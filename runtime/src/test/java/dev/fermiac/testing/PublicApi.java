package dev.fermiac.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What is public must work in every later release, so nothing may come or go unnoticed. */
public final class PublicApi {
  private static final Path RECORD = Path.of("src/test/resources/public-api.txt");

  private PublicApi() {}

  /** Holds the packages that match a regular expression against this module's record. */
  public static void assertOnRecord(String packages) throws IOException {
    Set<String> found = new TreeSet<>();
    new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fermiac")
            .stream()
            .filter(type -> type.getPackageName().matches(packages))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(PublicApi::lines)
            .forEach(found::add);
    Path written = Files.write(Path.of("target", "public-api.txt"), found);
    List<String> promised = Files.readAllLines(RECORD);

    assertWithMessage("What a release made public has gone")
        .that(found)
        .containsAtLeastElementsIn(promised);
    assertWithMessage("If these are meant to last, copy %s to %s", written, RECORD)
        .that(found)
        .containsExactlyElementsIn(promised);
  }

  private static Stream<String> lines(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .filter(name -> !name.matches(".*\\.(spi\\..*|GeneratedHandles)"))
            .map(name -> "is " + name);
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(member -> signature(member).replace(type.getName() + ".", ""));
    return Stream.concat(Stream.of("exists"), Stream.concat(supertypes, members))
        .filter(line -> !line.equals("is java.lang.Object"))
        .map(
            line ->
                (type.getName() + ": " + line)
                    .replaceAll("\\b(java|dev)(\\.[a-z]+)*\\.(?=[A-Z])|\\b(public|final) ", ""));
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.toGenericString();
    }
    return member instanceof Method method
        ? method.toGenericString()
        : ((Constructor<?>) member).toGenericString();
  }
}
