package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Covers the language, the processor and the runtime, which are all on this class path. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fermiac");

  /**
   * The packages under {@code internal}, from the top layer down, as docs/architecture.md draws
   * them.
   */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("io.."),
          List.of("method.auto"),
          List.of("method.annealing", "method.pmcmc"),
          List.of("method.exact", "method.sampling", "method.mcmc..", "method.filter"),
          List.of("method"),
          List.of("posterior.."),
          List.of("density.."),
          List.of("exact.."),
          List.of("eval.."),
          List.of("model"),
          List.of("math.."),
          List.of("work"));

  private static String[] internal(Stream<String> packages) {
    return packages.map(name -> "dev.fermiac.internal." + name).toArray(String[]::new);
  }

  @Test
  void everyInternalClassIsInALayer() {
    classes()
        .that()
        .resideInAPackage("dev.fermiac.internal..")
        .should()
        .resideInAnyPackage(internal(LAYERS.stream().flatMap(List::stream)))
        .check(PRODUCT);
  }

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      for (String own : LAYERS.get(layer)) {
        Stream<String> aboveOrBeside =
            LAYERS.subList(0, layer + 1).stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(own));
        noClasses()
            .that()
            .resideInAnyPackage(internal(Stream.of(own)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(internal(aboveOrBeside))
            .check(PRODUCT);
      }
    }
  }

  @Test
  void optionsAreImmutable() {
    classes()
        .that()
        .resideInAPackage("dev.fermiac.internal.method..")
        .and()
        .haveNameMatching(".+[a-z]Options")
        .should()
        .beRecords()
        .check(PRODUCT);
  }

  @Test
  void packagesDependOneWay() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void checkingAndWritingDoNotKnowEachOther() {
    slices()
        .matching("dev.fermiac.processor.(check|write)")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  @Test
  void onlyTheColumnsNameTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.fermiac.internal.math.column")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(PRODUCT);
  }

  @Test
  void publicSignaturesNameNothingInternal() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        type.getPackageName().matches("dev\\.fermiac(\\.diagnostics|\\.dsl.*)?"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .map(JavaClass::getPackageName)
                            .anyMatch(name -> name.matches("dev\\.fermiac\\.(internal|spi).*")))
                .toList())
        .isEmpty();
  }
}
