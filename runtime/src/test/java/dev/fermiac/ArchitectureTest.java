package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Covers the language, the processor and the runtime, which are all on this class path. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fermiac");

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
