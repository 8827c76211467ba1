package dev.fermiac.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.truth.Truth;
import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.util.List;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each mistake is one error on its own line, which here is the one marked with an exclamation. */
class MistakesTest {
  private static final String X = "@Variable Real x() { return Normal.of(0, 1); }\n";
  private static final String PLATED =
      "@Plate int i() { return 2; }\n@Variable Real x(int i) { return Normal.of(0, 1); }\n";
  private static final String SCALE =
      "static void scale(double[] a, int times) { a[0] *= 2; if (times > 1) { scale(a, times - 1); } }\n";

  private static Arguments inRecord(String methods, String message) {
    return arguments(
        "@Model record M(double[] y) {\nenum E {A, B, C}\n" + methods + "\n}", message);
  }

  private static Arguments inInterface(String methods, String message) {
    return arguments(
        "@Model interface M {\n@Cpt({0.5, 0.5}) Bool a();\n" + methods + "\n}", message);
  }

  static List<Arguments> mistakes() {
    return List.of(
        inRecord(
            "@Variable Real speed() { return Normal.of(0, 1); }\n!@Derived double z(double sped) { return sped; }",
            "unknown parent sped. A parameter is named after a variable, a derived value, an input or a plate. Did you mean speed?"),
        inRecord(X + "!@Derived double z(double[] y) { return 1; }", "That is a field"),
        inRecord(
            X
                + "!@Derived double a(double c) { return c; }\n@Derived double b(double a) { return a; }\n@Derived double c(double b) { return b; }\n@Derived double d(double c) { return c; }",
            "cycle: a -> b -> c -> a"),
        inRecord("!@Variable Real x(double x) { return Normal.of(x, 1); }", "cycle: x -> x"),
        inRecord(X + "!@Derived double z(int x) { return x; }", "it is int, but must be double"),
        inRecord(
            PLATED + "!@Derived double z(double[][] x) { return 1; }",
            "or double[] for all of them"),
        inRecord(
            PLATED + "!@Derived double z(double x) { return x; }",
            "z is not in plate i. Take them all as `double[] x`"),
        inRecord(PLATED + "!@Derived double z(long i) { return i; }", "must be int"),
        inRecord(X + "!@Variable double z() { return 1; }", "use @Derived"),
        inRecord(X + "!@LogDensity Real z() { return null; }", "must return double"),
        inRecord(X + "!@Plate double n() { return 1; }", "must return int"),
        inRecord(X + "!@Plate int n(double x) { return 1; }", "a @Variable that returns Int"),
        inRecord(
            "@Variable Int k() { return UniformInt.of(0, 3); }\n@Plate int n(int k) { return k; }\n!@Observed Real y(int n) { return Normal.of(0, 1); }",
            "cannot hold data"),
        inRecord(
            "!@Variable Int k(double[] x) { return UniformInt.of(0, 3); }\n@Plate int n(int k) { return k; }\n@Variable Real x(int n) { return Normal.of(0, 1); }",
            "cycle"),
        inRecord(X + "!@Input double z(double x) { return 1; }", "only plate indices"),
        inRecord(X + "!@Derived private double z() { return 1; }", "must not be private"),
        inRecord(X + "!@Derived @Input double z() { return 1; }", "only one role"),
        inRecord(
            PLATED + "!@Derived double x() { return 1; }", "Two annotated methods are named x"),
        inRecord(
            "@Variable Real x() {\n!return Normal.of(0, -2 * 8);\n}",
            "x: Normal sd must be positive, was -16"),
        inRecord(
            X + "@Variable Bool b(double x) {\n!return Bernoulli.of(x > 0 ? 1.2 : x);\n}",
            "between 0 and 1, was 1.2"),
        inRecord("!@Variable Real x() { return Uniform.of(2, 1); }", "lo must be below hi"),
        inRecord("!@Variable Real x() { return Normal.of(0, 1).truncated(1, 1); }", "lo below hi"),
        inRecord(
            "!@Variable Choice<E> e() { return Categorical.of(E.class, 0.5, 0.5); }",
            "needs 3 probabilities"),
        inRecord("!@Variable Int k() { return Categorical.of(0.5, 0.4); }", "sums to 0.9"),
        inRecord("!@Variable Real x() { return Normal.of(Math.random(), 1); }", "must be pure"),
        inRecord("!@Variable Real x() { y[0]++; return Normal.of(0, 1); }", "must be pure"),
        inRecord(
            PLATED + "!@Derived double z(double[] x) { return x[0] = 1; }", "changes its parent x"),
        inRecord(
            PLATED + "!@Derived double z(double[] x) { double[] w = x; w[0] = 1; return w[1]; }",
            "changes its parent x"),
        inRecord(
            PLATED + SCALE + "!@Derived double z(double[] x) { scale(x, 3); return x[0]; }",
            "changes its parent x"),
        inRecord(
            X + "!@Derived double z() { double[][] m = {y}; return m[0][0] = 5; }",
            "changes the field y"),
        inRecord(
            PLATED
                + "static void zero(double[]... rows) { rows[1][0] = 0; }\n"
                + "!@Derived double z(double[] x) { zero(new double[1], x[0] > 0 ? x : new double[1]); return x[0]; }",
            "changes its parent x"),
        inRecord(
            X + SCALE + "!@Derived double z() { scale(y, 3); return y[0]; }",
            "changes the field y"),
        inRecord(
            X
                + "double first() { var w = y; return w[0]++; }\n!@Derived double z() { return first(); }",
            "changes the field y"),
        inRecord(
            PLATED + "!@Observed Real z(int i) { return Normal.of(0, 1); }",
            "no field for its data. Add `double[] z`"),
        inRecord(
            PLATED + "!@Observed Bool y(int i) { return Bernoulli.of(0.5); }",
            "should be `boolean[] y`"),
        inRecord(
            X + "!@Proposal(\"xx\") Real q() { return Normal.of(0, 1); }",
            "not a variable. Did you mean x?"),
        inRecord(
            X + "!@Proposal(\"x\") Bool q() { return Bernoulli.of(0.5); }",
            "must return Real, not Bool"),
        inRecord(
            X
                + "@Proposal(\"x\") Real q() { return null; }\n!@Proposal(\"x\") Real r() { return null; }",
            "already has q"),
        inInterface("!@Cpt({0.5, 0.5, 1}) Bool b(boolean a);", "has 3 entries, but needs 4"),
        inInterface(
            "!@Cpt({0.5, 0.5, 0.7, 0.2}) Bool b(boolean a);",
            "row 2 (a = true) is [0.7, 0.2], which sums to 0.9"),
        inInterface("!@Cpt({1.5, -0.5}) Bool b();", "negative"),
        inInterface(
            "!@Cpt({0.5, 0.5}) default Bool b() { return null; }", "both a @Cpt and a body"),
        inInterface("!@Variable Bool b();", "needs a body"),
        inInterface("!double data();", "abstract but has no @Cpt"),
        arguments("!@Model record M() {}", "has no variables"),
        arguments("class M {\n!@Model class N {\n" + X + "}}", "must be static"),
        arguments("class M {\n!@Model private record N() {\n" + X + "}}", "must not be private"),
        arguments("record M() {\n!" + X + "}", "Add @Model"),
        arguments(
            "class B { @LogDensity double f() { return 0; } }\n@Model class M extends B {\n"
                + X
                + "!double f() { return 1; } }",
            "needs @LogDensity too"),
        arguments(
            "!@Network(\"none.bif\") interface M {}", "Cannot find the network file none.bif"));
  }

  private static Compilation compile(JavaFileObject file) {
    return Compiler.javac().withProcessors(new FermiacProcessor()).compile(file);
  }

  private static JavaFileObject source(String code) {
    return JavaFileObjects.forSourceString(
        "M",
        "import dev.fermiac.dsl.*; import dev.fermiac.dsl.distribution.*; "
            + code.replace("!", ""));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void isOneLocatedError(String code, String message) {
    JavaFileObject file = source(code);
    Compilation compilation = compile(file);
    long line = code.substring(0, code.indexOf('!') + 1).lines().count();
    assertThat(compilation).hadErrorContaining(message).inFile(file).onLine(line);
    assertThat(compilation).hadErrorCount(1);
  }

  @Test
  void oneMistakeDoesNotHideTheNext() {
    Compilation compilation =
        compile(
            source(
                "@Model record M() { @Variable Real a(double q) { return null; } @Observed Real b() { return null; } @Derived String c() { return null; } }"));
    Truth.assertThat(compilation.errors()).hasSize(3);
  }
}
