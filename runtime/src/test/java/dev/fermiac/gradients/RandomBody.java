package dev.fermiac.gradients;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a random method body over the doubles a, b and c and the array v, which has three. */
final class RandomBody {
  /** Each stays finite and moderate for any operands, which stand at the #s. */
  private static final List<String> FORMS =
      List.of(
          "(# + #)",
          "(# - #)",
          "Math.tanh(# * #)",
          "(# / (2 + Math.cos(#)))",
          "(-#)",
          "Math.sin(#)",
          "Math.exp(Math.sin(#))",
          "Math.log(1.5 + Math.cos(#))",
          "Math.sqrt(1 + Math.abs(#))",
          "Math.pow(2 + Math.sin(#), Math.cos(#))",
          "Math.atan(#)",
          "Math.hypot(#, 1)",
          "Math.max(#, #)",
          "Math.min(#, 0.3)",
          "Math.atan2(#, 2)",
          "Math.log1p(Functions.logistic(#))",
          "Math.expm1(Math.tanh(#))",
          "Math.asin(Math.sin(#) / 2)",
          "Math.acos(Math.sin(#) / 2)",
          "Math.cbrt(2 + Math.sin(#))",
          "Math.tan(Math.sin(#))",
          "Math.sinh(Math.cos(#))",
          "Math.cosh(Math.cos(#))",
          "Math.log10(2 + Math.sin(#))",
          "(# % 7.3)",
          "Functions.logSumExp(#, #)",
          "Functions.logSumExp(new double[] {#, 0, #})",
          "Functions.logGamma(2 + Math.sin(#))",
          "(a > 0.1 ? # : #)",
          "bend(#, #)",
          "total(local)",
          "total(v)",
          "pair(#)[1]",
          "Normal.of(#, 2).cdf(#)",
          "Math.atan(law(#).logDensity(#))",
          "Math.atan(Normal.of(#, 2).logDensity(#))",
          "Math.atan(# * # + Math.pow(#, 2))",
          "Logistic.of(#, 1).quantile(0.3)",
          "(switch (b > 0 ? 1 : 2) { case 1 -> #; default -> { yield #; } })");

  private static final List<String> LEAVES =
      List.of("a", "b", "c", "x", "y", "v[0]", "v[2]", "local[1]", "grid[1][0]", "0.7", "2");
  private static final List<String> STATEMENTS =
      List.of(
          "x = #;",
          "y += #;",
          "x -= #;",
          "y *= Math.cos(#);",
          "x /= 2 + Math.sin(#);",
          "x++;",
          "local[1] = #;",
          "local[b > 0 ? 0 : 2] += #;",
          "grid[1][0] = #;",
          "grid[1] = local;",
          "grid[1] = pair(#);",
          "add(local, #);",
          "if (c > 0.6) { return #; }",
          "if (b < 0.2) { @ } else { @ }",
          "for (int i$ = 0; i$ < 3; i$++) { @ local[i$] += v[i$]; }",
          "for (double e$ : v) { if (e$ > 0.5) { continue; } x += Math.sin(e$ * y); @ }",
          "{ int n$ = 0; while (true) { if (n$++ == 2) { break; } @ } }",
          "switch (a > 0 ? 1 : 0) { case 1: @ break; default: @ }");
  static final String HELPERS =
      """
      static double bend(double p, double q) { if (p > 0.25) { return Math.sin(p * q); } return q; }
      static double total(double[] all) { double sum = 0; for (double each : all) { sum += each; } return Math.atan(sum); }
      static double[] pair(double p) { return new double[] {1, p}; }
      static void add(double[] all, double p) { all[1] += p; }
      static Real law(double p) { return p > 0.15 ? Normal.of(p, 2) : Cauchy.of(p, 1); }
      """;

  private static final Pattern BRANCHING = Pattern.compile("[<>] 0|bend|law|cdf|quantile");

  private final Random random;
  private final boolean branching;
  private int names;

  /** Without branching, nothing but the data decides what the body does. */
  RandomBody(long seed, boolean branching) {
    this.branching = branching;
    random = new Random(seed);
  }

  String write() {
    return "double x = a; double y = 1; double[] local = new double[3]; double[][] grid = new double[2][2];\n"
        + Stream.generate(() -> statement(2)).limit(6).collect(Collectors.joining("\n"))
        + "\nreturn x + y + local[1] + "
        + expression(3)
        + ";";
  }

  private String statement(int depth) {
    String form =
        pick(STATEMENTS.stream().filter(each -> depth > 0 || !each.contains("@")).toList())
            .replace("$", "" + names++);
    return fill(fill(form, "#", () -> expression(2)), "@", () -> statement(depth - 1));
  }

  private String expression(int depth) {
    return depth == 0
        ? pick(LEAVES)
        : fill(pick(FORMS), "#", () -> expression(random.nextInt(depth)));
  }

  private static String fill(String form, String mark, Supplier<String> part) {
    return Pattern.compile(mark).matcher(form).replaceAll(match -> part.get());
  }

  private String pick(List<String> choices) {
    List<String> allowed =
        choices.stream().filter(each -> branching || !BRANCHING.matcher(each).find()).toList();
    return allowed.get(random.nextInt(allowed.size()));
  }
}
