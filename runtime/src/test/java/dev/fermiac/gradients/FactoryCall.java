package dev.fermiac.gradients;

import static java.util.Map.entry;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Family;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a call of a distribution's factory, from the ranges of its family's parameters. In the
 * text, M, S and P stand for a real, a positive number and a probability that differ by row {@code
 * i}; m, t and p for ones that all rows share; and E for an enum of three constants.
 */
record FactoryCall(Method method, Family family, int leading) {
  /** The arguments that ranges do not describe. */
  private static final Map<String, String> WRITTEN_OUT =
      Map.ofEntries(
          entry(
              "Bernoulli.ofNoisyOr(double, boolean[], double[])",
              "P / 2, new boolean[] {i % 2 == 0, i % 5 > 0}, new double[] {p, P}"),
          entry("Categorical.of(double[])", "P / 4, P / 4, 1 - P, P / 4, P / 4"),
          entry("Categorical.of(Class, double[])", "E.class, P / 2, 1 - P, P / 2"),
          entry("Categorical.ofLogits(double[])", "M, m, 0, -S, t"),
          entry("Categorical.ofLogits(Class, double[])", "E.class, M, 0, t"),
          entry("OrderedLogistic.of(double, double[])", "M, -S, 0, t, t + 1"),
          entry("OrderedLogistic.of(Class, double, double[])", "E.class, M, -S, t"),
          entry("OrderedProbit.of(double, double[])", "M, -S, 0, t, t + 1"),
          entry("OrderedProbit.of(Class, double, double[])", "E.class, M, -S, t"),
          entry(
              "Mixture.of(double[], Real[])",
              "new double[] {P, 1 - P}, Normal.of(M, t), Gamma.ofShapeRate(2, S)"),
          entry(
              "Mixture.of(double[], Int[])",
              "new double[] {p, 1 - p}, Poisson.of(S), Binomial.of(2, P)"),
          entry("Real.truncated(double, double)", "-S, Double.POSITIVE_INFINITY"),
          entry("Real.censored(double, double)", "i % 3 == 0 ? y[i] : -1, i % 3 == 1 ? y[i] : 2"),
          entry("Int.truncated(int, int)", "Integer.MIN_VALUE, 4 + i % 2"),
          entry("Int.censored(int, int)", "0, 4"),
          entry("Flat.choice(Class)", "E.class"),
          entry("Multinomial.of(int, double[])", "4, P / 2, 1 - P, P / 2"),
          entry("Lkj.of(int, double)", "2, S"),
          entry("Wishart.of(double, double[][])", "2 + t, new double[][] {{1 + S, p}, {p, 2}}"),
          entry(
              "InverseWishart.of(double, double[][])",
              "2 + t, new double[][] {{1 + S, p}, {p, 2}}"),
          entry(
              "MultivariateStudentT.of(double, double[], double[][])",
              "t, new double[] {M, m, 0}, new double[][] {{1 + S, p, 0}, {p, 2, 0}, {0, 0, t}}"),
          entry(
              "MultivariateNormal.ofPrecision(double[], double[][])",
              "new double[] {M, m, 0}, new double[][] {{1 + S, p, 0}, {p, 2, 0}, {0, 0, t}}"),
          entry(
              "MultivariateNormal.of(double[], double[], double[][])",
              "new double[] {M, m, 0}, new double[] {S, t, 2}, new double[][] {{1, p, 0}, {p, 1, 0}, {0, 0, 1}}"),
          entry("Dirichlet.of(double[])", "S, t, 2"),
          entry(
              "MultivariateNormal.of(double[], double[][])",
              "new double[] {M, m, 0}, new double[][] {{1 + S, p, 0}, {p, 2, 0}, {0, 0, t}}"));

  /** What a factory that is not static is called on. */
  private static final Map<Class<?>, String> RECEIVERS =
      Map.of(Real.class, "Normal.of(M, t)", Int.class, "Geometric.of(P)");

  /** Reads the class files, since reflection cannot see {@link Factory}. */
  static List<FactoryCall> all() {
    return new ClassFileImporter()
        .importPackagesOf(Normal.class).stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(method -> method.isAnnotatedWith(Factory.class))
            .map(FactoryCall::of)
            .sorted(Comparator.comparing(FactoryCall::signature))
            .toList();
  }

  private static FactoryCall of(JavaMethod method) {
    Factory factory = method.getAnnotationOfType(Factory.class);
    try {
      Family family = (Family) factory.value().getField("INSTANCE").get(null);
      return new FactoryCall(method.reflect(), family, factory.leading().length);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method.getFullName(), e);
    }
  }

  String signature() {
    return call(
        method.getDeclaringClass().getSimpleName(),
        Arrays.stream(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ")));
  }

  /** Returns a call in which the arguments differ by row. */
  String varying() {
    String arguments = WRITTEN_OUT.get(signature());
    return arguments == null ? sharing(-1) : call(arguments);
  }

  /** Returns a call for each argument, in which all rows share that one. */
  List<String> sharingEach() {
    return WRITTEN_OUT.containsKey(signature())
        ? List.of()
        : IntStream.range(0, method.getParameterCount()).mapToObj(this::sharing).toList();
  }

  private String sharing(int shared) {
    return call(
        IntStream.range(0, method.getParameterCount())
            .mapToObj(k -> argument(k, k == shared))
            .collect(Collectors.joining(", ")));
  }

  private String call(String arguments) {
    Class<?> owner = method.getDeclaringClass();
    return call(RECEIVERS.getOrDefault(owner, owner.getSimpleName()), arguments);
  }

  private String call(String receiver, String arguments) {
    return "%s.%s(%s)".formatted(receiver, method.getName(), arguments);
  }

  /** Keeps the reals from 0 to 1, and the integers from 0 to 4, in the support. */
  private String argument(int k, boolean shared) {
    Class<?> type = method.getParameterTypes()[k];
    int position = leading + k;
    boolean lowerEnd = family.boundFollows(position, false);
    if (type == int.class) {
      return (lowerEnd ? "-1" : "4") + (shared ? "" : " + i % 2");
    }
    if (type != double.class) {
      throw new AssertionError("Add the arguments of " + signature() + " to WRITTEN_OUT");
    }
    // Were two arguments equal, their derivatives could be swapped unnoticed.
    String positive = (shared ? "t" : "S") + " * " + (1 + k / 2.0);
    if (family.boundFollows(position, false) || family.boundFollows(0, false)) {
      return (lowerEnd ? "-" : "1 + ") + positive;
    }
    var range = family.parameter(position).range();
    if (range.least() < 0) {
      return (shared ? "m" : "M") + " + " + k / 4.0;
    }
    return range.greatest() <= 1 ? (shared ? "p" : "P") + " / " + (1 + k / 4.0) : positive;
  }
}
