package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.internal.math.column.Columns;
import org.junit.jupiter.api.Test;

/** The build runs tests with the vector module and without, and tells each run which it meant. */
class FlagsTest {
  @Test
  void theRunTakesThePathThatTheBuildMeant() {
    boolean plain = Boolean.getBoolean("fermiac.test.plain");
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()).isEqualTo(plain);
    assertThat(Columns.current().getClass().getSimpleName())
        .isEqualTo(plain ? "PlainColumns" : "VectorColumns");
  }
}
