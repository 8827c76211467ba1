package dev.fermiac.spi.family;

import static dev.fermiac.spi.family.Case.cumulative;
import static dev.fermiac.spi.family.Case.ofDensity;
import static dev.fermiac.spi.family.Case.table;
import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.BetaBinomial;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Geometric;
import dev.fermiac.dsl.distribution.Gumbel;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Laplace;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Logistic;
import dev.fermiac.dsl.distribution.Mixture;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.OrderedLogistic;
import dev.fermiac.dsl.distribution.OrderedProbit;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.SkewNormal;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.dsl.distribution.VonMises;
import dev.fermiac.dsl.distribution.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The cases of every scalar family. A family's first should have ordinary parameters. */
final class Cases {
  private static final NormalDistribution PHI = NormalDistribution.of(0, 1);

  private Cases() {}

  static List<Case> all() {
    List<Case> cases = new ArrayList<>();
    addScaled(cases);
    addShaped(cases);
    addCounts(cases);
    addFinite(cases);
    addIrregular(cases);
    addLinks(cases);
    addCompounds(cases);
    return cases;
  }

  static List<Case> onePerFamily() {
    List<Case> cases = new ArrayList<>();
    for (Case next : all()) {
      if (next.subject().plain()
          && cases.stream().noneMatch(c -> c.subject().family() == next.subject().family())) {
        cases.add(next);
      }
    }
    return cases;
  }

  static List<Case> ofFamily(Family family) {
    return all().stream().filter(c -> c.subject().family() == family).toList();
  }

  private static void addScaled(List<Case> cases) {
    for (double s : new double[] {2.5, 1e-9, 1e9}) {
      double m = -3 * s;
      cases.add(Case.of(Normal.of(m, s), NormalDistribution.of(m, s)));
      cases.add(cauchy(m, s));
      cases.add(Case.of(Laplace.of(m, s), LaplaceDistribution.of(m, s)));
      cases.add(Case.of(Logistic.of(m, s), LogisticDistribution.of(m, s)));
      cases.add(Case.of(Gumbel.of(m, s), GumbelDistribution.of(m, s)));
      cases.add(Case.of(Uniform.of(m, s), UniformContinuousDistribution.of(m, s)));
      cases.add(Case.of(HalfNormal.of(s), FoldedNormalDistribution.of(0, s)));
      cases.add(
          new Case(
              law(HalfCauchy.of(s)),
              x -> Math.log(2 * s / Math.PI / (s * s + x * x)),
              x -> Math.atan2(x, s) * 2 / Math.PI,
              x -> Math.atan2(s, x) * 2 / Math.PI));
    }
    for (double rate : new double[] {2.5, 1e-300, 1e9}) {
      cases.add(Case.of(Exponential.ofRate(rate), ExponentialDistribution.of(1 / rate)));
      cases.add(Case.of(Exponential.ofMean(1 / rate), ExponentialDistribution.of(1 / rate)));
    }
    for (double sd : new double[] {0.7, 1e-3, 30}) {
      cases.add(Case.of(LogNormal.of(1.5, sd), LogNormalDistribution.of(1.5, sd)));
    }
  }

  /** Commons Statistics adds an angle to one half, which loses the tails. */
  private static Case cauchy(double m, double s) {
    TDistribution t = TDistribution.of(1);
    return new Case(
        law(Cauchy.of(m, s)),
        CauchyDistribution.of(m, s)::logDensity,
        x -> t.cumulativeProbability((x - m) / s),
        x -> t.survivalProbability((x - m) / s));
  }

  private static void addShaped(List<Case> cases) {
    for (double shape : new double[] {2.5, 1e-3, 0.5, 1, 40, 1023.5, 1024.5, 1e6}) {
      cases.add(Case.of(Gamma.ofShapeRate(shape, 0.25), GammaDistribution.of(shape, 4)));
      cases.add(Case.of(Gamma.ofShapeScale(shape, 0.25), GammaDistribution.of(shape, 0.25)));
      GammaDistribution g = GammaDistribution.of(shape, 0.25);
      cases.add(
          new Case(
              law(InverseGamma.of(shape, 4)),
              x -> g.logDensity(1 / x) - 2 * Math.log(x),
              x -> g.survivalProbability(1 / x),
              x -> g.cumulativeProbability(1 / x)));
      cases.add(Case.of(Weibull.of(shape, 4), WeibullDistribution.of(shape, 4)));
      cases.add(Case.of(Beta.of(shape, 3), BetaDistribution.of(shape, 3)));
      cases.add(Case.of(Beta.of(shape, shape), BetaDistribution.of(shape, shape)));
    }
    cases.add(Case.of(Beta.ofMeanPrecision(0.2, 10), BetaDistribution.of(2, 8)));
    cases.add(Case.of(Beta.ofMeanPrecision(0.75, 0.5), BetaDistribution.of(0.375, 0.125)));
    cases.add(Case.of(Beta.ofMeanPrecision(0.25, 4e5), BetaDistribution.of(1e5, 3e5)));
    cases.add(Case.of(Beta.of(0.7, 0.2), BetaDistribution.of(0.7, 0.2)));
    for (double df : new double[] {3, 0.3, 1, 2, 25, 1e6}) {
      TDistribution t = TDistribution.of(df);
      cases.add(
          new Case(
              law(StudentT.of(df, 1, 2)),
              x -> t.logDensity((x - 1) / 2) - Math.log(2),
              x -> t.cumulativeProbability((x - 1) / 2),
              x -> t.survivalProbability((x - 1) / 2)));
    }
  }

  private static void addCounts(List<Case> cases) {
    for (double rate : new double[] {3.5, 1e-300, 0.01, 9.99, 10, 19, 45, 1024, 1e9}) {
      cases.add(Case.of(Poisson.of(rate), PoissonDistribution.of(rate)));
      cases.add(Case.of(Poisson.ofLog(Math.log(rate)), PoissonDistribution.of(rate)));
    }
    double[][] binomials = {
      {12, 0.3},
      {1, 0.5},
      {20, 0.5},
      {100, 0.099},
      {100, 0.1},
      {60, 0.95},
      {1023, 0.7},
      {1024, 0.7},
      {2e9, 1e-9},
      {Integer.MAX_VALUE, 0.4}
    };
    for (double[] row : binomials) {
      int n = (int) row[0];
      double p = row[1];
      cases.add(Case.of(Binomial.of(n, p), BinomialDistribution.of(n, p)));
      cases.add(Case.of(Binomial.ofLogit(n, Math.log(p / (1 - p))), BinomialDistribution.of(n, p)));
    }
    for (double p : new double[] {0.3, 0.999, 1e-6}) {
      cases.add(Case.of(Geometric.of(p), GeometricDistribution.of(p)));
      for (int r : new int[] {4, 1, 200}) {
        cases.add(Case.of(NegativeBinomial.of(r, p), PascalDistribution.of(r, p)));
        cases.add(
            Case.of(
                NegativeBinomial.ofMeanDispersion(r * (1 - p) / p, r),
                PascalDistribution.of(r, p)));
      }
    }
    for (double r : new double[] {1e-3, 0.4, 2.5}) {
      double[] terms = new double[2000];
      terms[0] = Math.pow(0.25, r);
      for (int k = 1; k < terms.length; k++) {
        terms[k] = terms[k - 1] * 0.75 * (r + (k - 1)) / k;
      }
      cases.add(table(NegativeBinomial.of(r, 0.25), terms));
      cases.add(table(NegativeBinomial.ofMeanDispersion(3 * r, r), terms));
    }
  }

  private static void addFinite(List<Case> cases) {
    cases.add(Case.of(UniformInt.of(-3, 21), UniformDiscreteDistribution.of(-3, 21)));
    cases.add(
        Case.of(
            UniformInt.of(Integer.MIN_VALUE, Integer.MAX_VALUE),
            UniformDiscreteDistribution.of(Integer.MIN_VALUE, Integer.MAX_VALUE)));
    cases.add(table(Categorical.of(0, 0.25, 0, 0.625, 0.125, 0), 0, 0.25, 0, 0.625, 0.125, 0));
    cases.add(new Case(law(Flat.between(1, 5)), x -> 0, x -> (x - 1) / 4, x -> (5 - x) / 4));
    cases.add(new Case(law(Flat.integers(1, 5)), x -> 0, x -> x / 5, x -> (5 - x) / 5));
    cases.add(table(Bernoulli.of(0.25), 0.75, 0.25));
    cases.add(table(Bernoulli.ofLogit(Math.log(3)), 0.25, 0.75));
    Stream.of(
            UniformInt.of(0, 0),
            Bernoulli.of(0),
            Bernoulli.ofLogit(NEGATIVE_INFINITY),
            Poisson.of(0),
            Poisson.ofLog(NEGATIVE_INFINITY),
            Binomial.of(0, 0.5),
            Binomial.of(5, 0),
            Binomial.of(5000, 0),
            Binomial.ofLogit(5, NEGATIVE_INFINITY),
            Geometric.of(1),
            NegativeBinomial.of(0.5, 1),
            NegativeBinomial.ofMeanDispersion(0, 2))
        .forEach(alwaysZero -> cases.add(table(alwaysZero, 1)));
    Stream.of(
            Bernoulli.of(1),
            Bernoulli.ofLogit(POSITIVE_INFINITY),
            Binomial.of(1, 1),
            Binomial.ofLogit(1, POSITIVE_INFINITY))
        .forEach(alwaysOne -> cases.add(table(alwaysOne, 0, 1)));
    cases.add(Case.of(Binomial.of(5000, 1), BinomialDistribution.of(5000, 1)));
  }

  private static void addIrregular(List<Case> cases) {
    for (double shape : new double[] {4, 0, -0.5, -20}) {
      cases.add(
          ofDensity(
              SkewNormal.of(2, 3, shape),
              x ->
                  Math.log(
                      2
                          * PHI.density((x - 2) / 3)
                          * PHI.cumulativeProbability(shape * (x - 2) / 3)
                          / 3)));
    }
    for (double[] row :
        new double[][] {{-3, 4}, {1, 0}, {0.5, 0.9}, {2, 1}, {8, 24}, {Math.PI, 26}, {0.1, 900}}) {
      DoubleUnaryOperator kernel = x -> row[1] * (Math.cos(x - row[0]) - 1);
      // The trapezoid rule is exact to rounding over a whole period.
      double area =
          2
              * Math.PI
              * IntStream.range(0, 1000)
                  .mapToDouble(k -> Math.exp(kernel.applyAsDouble(k * Math.PI / 500)))
                  .average()
                  .orElseThrow();
      cases.add(
          ofDensity(VonMises.of(row[0], row[1]), x -> kernel.applyAsDouble(x) - Math.log(area)));
    }
    for (double[] row :
        new double[][] {
          {10, 2.5, 4}, {0, 1, 1}, {30, 0.1, 0.2}, {40, 900, 14.5}, {700, 600, 2000}
        }) {
      int n = (int) row[0];
      cases.add(
          ofDensity(
              BetaBinomial.of(n, row[1], row[2]),
              k ->
                  LogBeta.value(k + row[1], n - k + row[2])
                      - LogBeta.value(row[1], row[2])
                      - LogBeta.value(k + 1, n - k + 1)
                      - Math.log(n + 1)));
    }
  }

  private static void addLinks(List<Case> cases) {
    for (double score : new double[] {0.3, -6, 30}) {
      cases.add(cumulative(Bernoulli.ofProbit(score), NormalDistribution.of(score, 1), 0));
      cases.add(
          cumulative(
              OrderedProbit.of(score, -1, 0.5, 0.6, 2),
              NormalDistribution.of(score, 1),
              -1,
              0.5,
              0.6,
              2));
      cases.add(
          cumulative(
              OrderedLogistic.of(score, -1, 0.5, 0.6, 2),
              LogisticDistribution.of(score, 1),
              -1,
              0.5,
              0.6,
              2));
    }
    cases.add(
        cumulative(OrderedLogistic.of(0.3, 1, 1, 2), LogisticDistribution.of(0.3, 1), 1, 1, 2));
    for (double score : new double[] {0.3, -6}) {
      double cloglog = -Math.expm1(-Math.exp(score));
      cases.add(
          table(
              new Law().set(BernoulliCloglogFamily.INSTANCE, score),
              Math.exp(-Math.exp(score)),
              cloglog));
      cases.add(
          Case.of(
              new Law().set(BinomialCloglogFamily.INSTANCE, 900, score),
              BinomialDistribution.of(900, cloglog)));
      cases.add(
          Case.of(
              new Law().set(BinomialProbitFamily.INSTANCE, 900, score),
              BinomialDistribution.of(900, PHI.cumulativeProbability(score))));
    }
    double[] logs = {Math.log(0.25), NEGATIVE_INFINITY, Math.log(0.75)};
    cases.add(
        table(new Law().begin(CategoricalLogFamily.INSTANCE).with(logs).end(), 0.25, 0, 0.75));
    cases.add(table(OrderedProbit.of(0.3), 1));
    cases.add(
        table(Categorical.ofLogits(900, 900 + Math.log(5), 900 + Math.log(2)), 0.125, 0.625, 0.25));
    cases.add(
        table(Categorical.ofLogits(NEGATIVE_INFINITY, NEGATIVE_INFINITY, 1, 1), 0, 0, 0.5, 0.5));
    boolean[] causes = {true, false, true};
    cases.add(table(Bernoulli.ofNoisyOr(0.1, causes, new double[] {0.5, 0.9, 0.2}), 0.36, 0.64));
    cases.add(table(Bernoulli.ofNoisyOr(0, causes, new double[] {0.25, 1, 0}), 0.75, 0.25));
    cases.add(table(Bernoulli.ofNoisyOr(0.1, causes, new double[] {1, 0.9, 0.2}), 0, 1));
  }

  private static void addCompounds(List<Case> cases) {
    Real bell = Normal.of(1, 2);
    Real wait = Gamma.ofShapeRate(2.5, 0.5);
    Int count = Poisson.of(3.5);
    Int signed = UniformInt.of(-3, 4);
    Case ofBell = Case.of(bell, NormalDistribution.of(1, 2));
    Case ofWait = Case.of(wait, GammaDistribution.of(2.5, 2));
    Case ofCount = Case.of(count, PoissonDistribution.of(3.5));
    Case ofSigned = Case.of(signed, UniformDiscreteDistribution.of(-3, 4));
    Case ofZero = Case.of(UniformInt.of(0, 0), UniformDiscreteDistribution.of(0, 0));
    int most = Integer.MAX_VALUE;
    cases.add(ofBell.truncated(bell.truncated(-1, 2), -1, 2));
    cases.add(ofBell.truncated(bell.truncated(9, POSITIVE_INFINITY), 9, POSITIVE_INFINITY));
    cases.add(ofWait.truncated(wait.truncated(-1, 4), 0, 4));
    cases.add(ofCount.truncated(count.truncated(1, most), 1, most));
    cases.add(ofCount.truncated(count.truncated(20, 25), 20, 25));
    cases.add(ofCount.truncated(count.truncated(2, 2), 2, 2));
    cases.add(ofBell.censored(bell.censored(-1, 2), -1, 2));
    cases.add(ofWait.censored(wait.censored(NEGATIVE_INFINITY, 6), NEGATIVE_INFINITY, 6));
    cases.add(ofCount.censored(count.censored(2, 5), 2, 5));
    cases.add(ofCount.censored(count.censored(1, most), 1, most));
    cases.add(ofZero.mixed(count.zeroInflated(0.3), 0.3, ofCount));
    cases.add(ofZero.mixed(count.zeroInflated(0), 0, ofCount));
    cases.add(ofZero.mixed(signed.zeroInflated(0.3), 0.3, ofSigned));
    cases.add(
        ofZero.mixed(
            count.truncated(2, most).zeroInflated(0.3),
            0.3,
            ofCount.truncated(count.truncated(2, most), 2, most)));
    cases.add(ofBell.mixed(Mixture.of(new double[] {0.25, 0.75}, bell, wait), 0.25, ofWait));
    cases.add(ofBell.mixed(Mixture.of(new double[] {1, 0}, bell, wait), 1, ofWait));
    cases.add(ofCount.mixed(Mixture.of(new double[] {0.6, 0.4}, count, signed), 0.6, ofSigned));
  }
}
