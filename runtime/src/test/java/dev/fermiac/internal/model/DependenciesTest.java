package dev.fermiac.internal.model;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.Sampler;
import dev.fermiac.testing.Project;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What generated code says that each element may read of its array parents. */
class DependenciesTest {
  @TempDir static Path folder;

  private static final String[][] CASES = {
    {"return x[map[i]];", "2"},
    {"return i > 5 ? x[0] : x[i + 1] + (i == 0 && x[3] > 0 ? 1 : 0);", "2"},
    {"if (u > 0) { return x[0]; } return x[3];", "0 3"},
    {"if (i == 1) { return x[0]; } return x[3];", "0"},
    {"return x[u > 0 ? 0 : 1];", "0 1 2 3"},
    {"int k = 0; if (u > 0) { k = 1; } return x[k];", "0 1 2 3"},
    {"double s = 0; for (int k = 0; k <= i; k++) { s += x[k]; } return s;", "0 1"},
    {
      "double s = 0; for (int k = 0; k < 3; k++) { if (k == i) { continue; } if (x[k] > 0) { break; } s++; } return s;",
      "0 2"
    },
    {"int k = 0; while (k < 2) { if (u > k) { break; } k++; } return x[k];", "0 1 2 3"},
    {"int k = 0; while (true) { if (x[k] > 0 || k == 3) { return k; } k++; }", "0 1 2 3"},
    {"double s = 0; for (double each : x) { s += each; } return s;", "0 1 2 3"},
    {"return at(x, i + 2) + at(x, 0);", "0 3"},
    {"double[] same = x; return same[0];", "0 1 2 3"},
    {"return switch (i) { case 0 -> x[0]; default -> { int k = 2; yield x[k]; } };", "0 2"},
    {"return u > 99 ? x[map[i + 9]] : x[0];", "0 1 2 3"},
    {"return java.util.Arrays.stream(x).sum();", "0 1 2 3"},
    {"return x.length;", ""},
    {"return x[grid[i].length - 1];", "1"},
  };

  @Test
  void slicesAreTightWhereTheDataDecideAndWholeElsewhere() throws Exception {
    StringBuilder model =
        new StringBuilder(
            "@Model class M { int[] map = {1, 2, 3, 0}; @Plate int i() { return 4; }");
    model.append(
        "@Variable Real x(int i) { return Normal.of(0, 1); } @Variable Real u() { return Normal.of(0, 1); }");
    model.append("@Derived double[] grid(int i, double u) { return new double[] {u, u}; }");
    model.append(
        "private double at(double[] a, int k) { if (k < 0) { return a[1]; } return a[k]; }");
    for (int k = 0; k < CASES.length; k++) {
      model.append(
          "@Derived double d%d(int i, double[] x, double u, double[][] grid) { %s }\n"
              .formatted(k, CASES[k][0]));
    }
    var field = Sampler.class.getDeclaredField("program");
    field.setAccessible(true);
    Program program =
        (Program) field.get(new Project(folder).source("M", model + "}").compile().sampler("M"));
    Layout layout = program.layout();
    Dependencies dependencies = new Dependencies(layout, program.kernel());
    for (int k = 0; k < CASES.length; k++) {
      String read =
          Arrays.stream(dependencies.of(layout.graph().find("d" + k), 1))
              .filter(slot -> layout.owner(slot).name().equals("x"))
              .mapToObj(slot -> String.valueOf(layout.element(slot)))
              .collect(Collectors.joining(" "));
      assertWithMessage(CASES[k][0]).that(read).isEqualTo(CASES[k][1]);
    }
  }
}
