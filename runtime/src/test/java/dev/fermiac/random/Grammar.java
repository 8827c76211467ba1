package dev.fermiac.random;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What a body may say. A # and a letter is a hole. Capitals are the rules here, and small letters
 * are whatever is in scope, so a form with one applies only if there is such a thing. A form that
 * starts with ~ jumps as a real changes, and one with ! has no gradient. An @ is a fresh name.
 */
final class Grammar {
  private Grammar() {}

  static final Map<Character, List<String>> RULES =
      Map.ofEntries(
          // Any real of moderate size.
          rule(
              'R',
              """
              #r ¦ #r ¦ #r ¦ #i ¦ #x ¦ #x ¦ #d ¦ #C ¦ #w[#N] ¦ #a[#I % #a.length] ¦ #v[1] ¦ #s[#N]
              (#R + #R) ¦ (#R - #R) ¦ (#R * #L) ¦ (#R / #P) ¦ (- #R) ¦ (#J / 2) ¦ (#J / 2.0)
              (#B ? #R : #R) ¦ (#B ? 1 : #R) ¦ Math.sin(#R) ¦ Math.exp(Math.min(#L, 9)) ¦ Math.log(#P)
              Math.sqrt(#P) ¦ Math.pow(#P, #L) ¦ Math.pow(#L, 2) ¦ Math.log1p(#U) ¦ Math.expm1(#U)
              Math.hypot(#R, 1) ¦ Math.atan2(#R, 2) ¦ Math.fma(#L, #L, #R) ¦ Math.cbrt(#P) ¦ Math.PI
              Math.abs(#R) ¦ Math.max(#R, #R) ¦ Math.min(#R, 0.3125) ¦ (0 * #R) ¦ 0.25f ¦ 1L
              Functions.logSumExp(#R, #R) ¦ Functions.logSumExp(#A) ¦ Functions.log1pExp(#R)
              Functions.logGamma(#P) ¦ Functions.logit(#U) ¦ #t(#z) ¦ #t(#A) ¦ #h(#R, #J) ¦ #h(#R, #J)
              #o(#L, #N) ¦ Normal.of(#L, #P).logDensity(#L) ¦ Poisson.of(#P).logDensity(#N)
              Bernoulli.of(#U).logDensity(#B) ¦ Logistic.of(#L, 1).quantile(#U) ¦ #l(#L).cdf(#L)
              #l(#L).logSurvival(#L) ¦ Poisson.of(#P).logCdf(#N) ¦ Normal.of(#L, #P).logCdf(#L)
              (switch (#N) { case 0 -> #R; case 1 -> { double @ = #R; yield @ * #L; } default -> 0.5; })
              (switch (#E) { case #0 -> #R; case #1, #2 -> #R; })
              Matrices.dot(#V, #V) ¦ Matrices.dot(#z, #z) ¦ Matrices.logDeterminant(#G) ¦ (#V)[#I % 2]
              (#G)[#I % 2][1] ¦ Math.log(#X) ¦ Math.log(1 - #l(Math.atan(#R)).cdf(#C))
              new Kit.Peak(#L).quantile(#U)
              ~Math.floor(#R + 0.1371) ¦ ~Math.signum(#R - 0.1371) ¦ ~((#R + 0.1371) % 1.7)
              !DoubleStream.of(#R, #R).sum() ¦ !new Own.Peak(#L).quantile(#U)
              """),
          // A location. Linear forms, and those that only look so, test the search for conjugacy.
          rule(
              'L',
              """
              #r ¦ #r ¦ #C ¦ (#C * #r + #C) ¦ (#r / 2 - #C * #r) ¦ (#C * #r + Math.sin(#R))
              (#r * Math.cos(#R)) ¦ (#B ? #r : #C) ¦ (#B ? #L : #L) ¦ (#d - #r) ¦ #v[#I % 2]
              Math.sin(#R) ¦ Math.atan(#R) ¦ Math.tanh(#R) ¦ Math.atan(#x) ¦ Math.sin(#x + #R)
              (#t(#z) / 3) ¦ (0.25 * #i)
              Matrices.dot(new double[] {0.5, -0.3}, #V)
              """),
          rule(
              'P',
              """
              #K ¦ #K ¦ #p ¦ #p ¦ (#K * #p) ¦ Math.sqrt(#p) ¦ (1 / Math.sqrt(#p)) ¦ (#p + #K)
              (0.6 + #U) ¦ Math.exp(0.4 * Math.sin(#R)) ¦ (#B ? #P : #P) ¦ (1 + #N / 2.0)
              """),
          rule(
              'U',
              """
              0.3 ¦ 0.55 ¦ #u ¦ #u ¦ (1 - #u) ¦ (0.9 * #u) ¦ #s[#N] ¦ (#B ? #U : #U) ¦ (#b ? 0.8 : 0.25)
              Functions.logistic(Math.atan(#R)) ¦ (0.5 + 0.4 * Math.sin(#R)) ¦ ((1 + #N) / 4.0)
              Normal.of(0, 2).cdf(Math.atan(#R))
              #X ¦ Functions.softmax(#Z)[#N]
              """),
          // A link spelled out, for the processor to rewrite. The oracle takes it literally, so the
          // score is kept small.
          rule(
              'X',
              """
              Functions.logistic(#O) ¦ (1 / (1 + Math.exp(- #O))) ¦ (1 - Functions.logistic(#O))
              Normal.of(0, 1).cdf(#O) ¦ (1 - Normal.of(#O, 1.5).cdf(0.2)) ¦ #l(#O).cdf(0.3)
              (1 - Math.exp(-Math.exp(#O / 2))) ¦ Math.exp(-Math.exp(#O / 2)) ¦ Kit.odds(#O)
              """),
          rule('O', "0.4 ¦ Math.atan(#r) ¦ Math.sin(#R) ¦ Math.atan(#L) ¦ (2 * #u - 1)"),
          rule('Z', "new double[] {#O, 0, #O} ¦ new double[] {0.3, #O, -0.2} ¦ #s"),
          // Two reals. Then 2 by 2 matrices, far from singular: any, a covariance, a correlation.
          rule(
              'V',
              """
              #v ¦ new double[] {0.5, -0.3} ¦ new double[] {#L, #L} ¦ new double[] {#r, 0.2}
              Matrices.times(#G, new double[] {#O / 2, 0.3}) ¦ Matrices.solve(#G, new double[] {0.4, #O})
              """),
          rule(
              'G',
              """
              #M ¦ new double[][] {{0.2, 1}, {-1, 0.4}} ¦ new double[][] {{#U, -1}, {1 + #U, 0.3}}
              Matrices.transpose(#G) ¦ Matrices.cholesky(#M) ¦ Matrices.times(#H, Matrices.cholesky(#M))
              """),
          rule(
              'M',
              """
              #n ¦ #H ¦ new double[][] {{1, 0.3}, {0.3, 0.8}} ¦ new double[][] {{1, 0.3}, {0.3, 0.6 + #U}}
              Kit.gram(new double[][] {{0.8 + #U / 2, 0}, {#O / 4, 1}})
              """),
          rule(
              'H',
              "#c ¦ Kit.correlation(0.3) ¦ Kit.correlation(#U - 0.5) ¦ Kit.correlation(#O / 3)"),
          rule('C', "0 ¦ 1 ¦ (-1) ¦ 0.5 ¦ (-0.7) ¦ 0.3"),
          rule('K', "1 ¦ 0.8 ¦ 1.5 ¦ 2"),
          rule(
              'B',
              """
              #b ¦ #b ¦ #b ¦ #f ¦ (!#B) ¦ (#B && #B) ¦ (#B || #B) ¦ (#B ^ #B) ¦ (#B == #B) ¦ (#i > 0)
              (#e == #E) ¦ (#e != #T.#1) ¦ (#J % 2 == 0) ¦ (#I < #I) ¦ (#j == 1) ¦ (#k++ > 0)
              ~(#R > 0.1371) ¦ ~(#r < 0.6137) ¦ ~(#r > 0.1371)
              """),
          rule('E', "#e ¦ #e ¦ #T.#0 ¦ #T.#2 ¦ #T.values()[#N] ¦ (#B ? #E : #E)"),
          // 0, 1 or 2; then any that is not negative; then any integer.
          rule(
              'N',
              """
              0 ¦ 2 ¦ (#i % 3) ¦ Math.min(#i, 2) ¦ #e.ordinal() ¦ (#B ? 1 : 0) ¦ Math.floorMod(#J, 3)
              #g[#j] ¦ #j
              """),
          rule('I', "#i ¦ #i ¦ #j ¦ #N ¦ (#I + #N) ¦ #z.length"),
          rule(
              'J',
              """
              #I ¦ #i ¦ #k ¦ #k ¦ (-1) ¦ (#J - #J) ¦ (#J * #N) ¦ (#J / 2) ¦ (#J >> 1) ¦ (#J & 5) ¦ (~#J)
              ('c' - 'a') ¦ ((byte) (#J * 100) / 50) ¦ Integer.compare(#J, 1) ¦ ((int) (#J * 3L % 4))
              ~((int) (#L + 0.1371))
              """),
          rule('A', "#a ¦ #v ¦ #s ¦ #w ¦ new double[] {#R, #R} ¦ new double[] {1, 0.5}"),
          // Two weights, and then cut points.
          rule('W', "new double[] {0.3, 0.7} ¦ #y(#U) ¦ #y(#U)"),
          rule('Y', "-0.5, 0.5 ¦ - #P, 0, #P ¦ new double[] {- #U, #U}"),
          // Three probabilities.
          rule(
              'Q',
              """
              0.2, 0.5, 0.3 ¦ #s ¦ #s ¦ #q(#U) ¦ #q(#U)
              #B ? new double[] {0.6, 0.3, 0.1} : #q(#U)
              Functions.softmax(#Z) ¦ Functions.softmax(#Z) ¦ Kit.shares(#Z)
              """),
          rule(
              'S',
              """
              #x = #R; ¦ #x += #R; ¦ #x *= Math.cos(#R); ¦ #x /= #P; ¦ #x--; ¦ #k += #N; ¦ #k = #J;
              !#x = #x++ - #R; ¦ !#x += (#x = #L) * #L; ¦ #w[#N] = #R; ¦ #w[#N] += #R; ¦ #m = #L;
              #w[#k++ & 1] -= #R; ¦ { double[] @ = #w; @[1] = #R; } ¦ { var @ = #R; #S #x -= @; }
              if (#B) { return #D; } ¦ if (#B) { #S } ¦ if (#B) { #S } else { #S #S }
              if (#P < 0) { throw new IllegalStateException("$L \\\\u0022"); }
              for (int @ = 0; @ < 3; @++) { #S #x += @ * #L; } ¦ for (int @ = #N; @ > 0; @--) { #S }
              for (double @ : #z) { #x += Math.sin(@); #S } ¦ for (double @ : #A) { #x += @ / 2; }
              for (int @ = 0; @ < #z.length; @++) { if (#B) { continue; } #x += #z[@] / 2; }
              for (#T @ : #T.values()) { if (@ == #E) { break; } #S }
              { int @ = 0; do { #S } while (++@ < 2); } ¦ { int @ = #N; while (@-- > 0) { #S } }
              @: for (int @ = 0; @ < 2; @++) { switch (#N) { case 1: continue @; case 2: break @; default: #S } #S }
              switch (#N) { case 0: #S case 1: #S break; default: #S }
              switch (#E) { case #1 -> { #S } default -> { #S } }
              """));

  static final Map<Sort, List<String>> FAMILIES =
      Map.of(
          Sort.BOOL,
          forms(
              """
              Bernoulli.of(#U) ¦ Bernoulli.of(#U) ¦ Bernoulli.ofLogit(#L) ¦ Bernoulli.ofProbit(#L)
              Bernoulli.ofNoisyOr(#U / 2, new boolean[] {#B, #B}, new double[] {#U, 0.4})
              Bernoulli.of(#X) ¦ Bernoulli.of(#X)
              """),
          Sort.CHOICE,
          forms(
              """
              Categorical.of(#T.class, #Q) ¦ Categorical.of(#T.class, #Q)
              Categorical.ofLogits(#T.class, #L, 0, #L) ¦ OrderedLogistic.of(#T.class, #L, -0.5, #P)
              OrderedProbit.of(#T.class, #L, - #U, 0.6)
              """),
          Sort.SMALL,
          forms(
              """
              Categorical.of(#Q) ¦ Binomial.of(3, #U) ¦ Binomial.of(1 + #N, #U) ¦ UniformInt.of(0, 2)
              Binomial.ofLogit(2, #L) ¦ UniformInt.of(0, 1 + #N)
              BetaBinomial.of(1 + #N, #P, 2) ¦ Categorical.ofLogits(#L, #L, 0) ¦ OrderedProbit.of(#L, #Y)
              OrderedLogistic.of(#L, #Y) ¦ Poisson.of(#P).truncated(0, 1 + #N)
              Poisson.of(#P).censored(0, 1 + #N) ¦ Binomial.of(3, #U).zeroInflated(#U / 2)
              Binomial.of(3, #X) ¦ Binomial.of(1 + #N, #X)
              """),
          Sort.COUNT,
          forms(
              """
              Poisson.of(#P) ¦ Poisson.of(#P) ¦ Poisson.ofLog(Math.sin(#R)) ¦ Geometric.of(0.5 + #U / 3)
              NegativeBinomial.of(#P, 0.7) ¦ NegativeBinomial.ofMeanDispersion(#P, 2 + #P)
              Poisson.of(#P).zeroInflated(#U) ¦ NegativeBinomial.ofMeanDispersion(#P, 2 + #P).censored(0, 2)
              Poisson.of(#P).truncated(1, Integer.MAX_VALUE).zeroInflated(#U)
              Mixture.of(#W, Poisson.of(#P), Binomial.of(1, #U))
              !new Own.Streak(#U / 2) ¦ new Kit.Streak(#U / 2)
              """),
          Sort.REAL,
          forms(
              """
              Normal.of(#L, #P) ¦ Normal.of(#L, #P) ¦ Normal.of(#L, #K) ¦ Normal.of(#L, #K) ¦ #l(#L)
              Normal.of(#r, 1) ¦ StudentT.of(8 + #P, #L, #P) ¦ Laplace.of(#L, #P) ¦ Logistic.of(#L, 0.6)
              Uniform.of(-1 - #U, 1 + #U) ¦ Normal.of(#L, #P).truncated(-1, Double.POSITIVE_INFINITY)
              Cauchy.of(#L, #P).truncated(-1 - #U, 2) ¦ #l(#L).truncated(-2, 1 + #U)
              Gumbel.of(#L, 0.5 + #P / 2) ¦ SkewNormal.of(#L, #P, #L) ¦ VonMises.of(#L, #P)
              Mixture.of(#W, Normal.of(#L, #P), #l(#L)) ¦ Mixture.of(#W, #l(#L), Uniform.of(-1, 1 + #U))
              !new Own.Peak(#L) ¦ !new Own.Peak(#L) ¦ new Kit.Peak(#L) ¦ new Kit.Peak(#L)
              """),
          Sort.POSITIVE,
          forms(
              """
              Gamma.ofShapeRate(6, 4 + #P) ¦ Gamma.ofShapeRate(5, 5 * #P) ¦ LogNormal.of(#U - 0.5, 0.3)
              Gamma.ofShapeScale(5 + #P, 0.2) ¦ InverseGamma.ofShapeScale(9, 8 * #P)
              Weibull.ofShapeScale(3 + #U, #P) ¦ HalfNormal.of(#P).truncated(0.4, 3)
              HalfCauchy.of(#P).truncated(0.5, 2 + #U) ¦ Exponential.ofRate(#P).truncated(0.4, 3)
              """),
          Sort.UNIT,
          forms(
              """
              Beta.of(2, 3) ¦ Beta.of(1 + #P, 2 + #N) ¦ Uniform.of(0.1, 0.9) ¦ !new Own.Ramp(1 + #P)
              Normal.of(#L, 1).truncated(0.05, 0.95) ¦ !new Own.Ramp(#P).truncated(0.1, 0.9)
              Beta.ofMeanPrecision(0.3 + 0.4 * #U, 6 + #P) ¦ new Kit.Ramp(1 + #P)
              """),
          Sort.SIMPLEX,
          forms("Dirichlet.of(2, 3, 2) ¦ Dirichlet.of(1 + #P, 2, 2 + #N)"),
          Sort.PAIR,
          forms(
              """
              MultivariateNormal.of(new double[] {#L, #L}, new double[][] {{1, 0.3}, {0.3, 0.5 + #U}})
              MultivariateNormal.of(#v, new double[][] {{0.8, -0.2}, {-0.2, 1}})
              MultivariateNormal.of(#V, #M) ¦ MultivariateNormal.ofPrecision(#V, #M)
              MultivariateNormal.of(#V, new double[] {0.6 + #U / 2, 1}, #H)
              """));

  static final Map<Sort, List<String>> FLATS =
      Map.of(
          Sort.BOOL, forms("Flat.bool()"),
          Sort.CHOICE, forms("Flat.choice(#T.class)"),
          Sort.SMALL, forms("Flat.integers(0, 2) ¦ Flat.integers(0, 1 + #N)"),
          Sort.REAL, forms("Flat.between(-1, 2) ¦ Flat.between(-1 - #U, 1 + #U)"),
          Sort.POSITIVE, forms("Flat.between(0.5, 2 + #U)"),
          Sort.UNIT, forms("Flat.between(0.1, 0.9)"));

  /** These reach zero, which would make a parent a poor scale, so they serve only as leaves. */
  static final List<String> LEAF_FAMILIES =
      forms(
          """
          Exponential.ofRate(#P) ¦ Exponential.ofMean(#P) ¦ HalfNormal.of(#P) ¦ HalfCauchy.of(#P)
          Gamma.ofShapeRate(2, #P) ¦ LogNormal.of(#L, #P)
          """);

  /** The reference cannot spread a lattice over these, so they are only ever observed. */
  static final Map<Sort, List<String>> OBSERVED_ARRAYS =
      Map.of(
          Sort.PAIR,
          forms(
              """
              MultivariateStudentT.of(3 + #P, #V, #M) ¦ MultivariateNormal.of(#V, new double[] {#P, #P}, #H)
              """),
          Sort.TALLY,
          forms("Multinomial.of(3, #Q)"),
          Sort.COVARIANCE,
          forms("Wishart.of(2 + #P, #M) ¦ InverseWishart.of(2 + #P, #M)"),
          Sort.CORRELATION,
          forms("Lkj.of(2, #P) ¦ Lkj.of(2, 1 + #U)"));

  /** Helpers and families in the model's own source, which the processor reads. */
  static final String KIT =
      """
      static double odds(double score) { return Math.exp(score) / (1 + Math.exp(score)); }
      static double[] shares(double[] scores) {
        double[] shares = new double[scores.length];
        double sum = 0;
        for (int k = 0; k < scores.length; k++) { shares[k] = Math.exp(scores[k]); sum += shares[k]; }
        for (int k = 0; k < scores.length; k++) { shares[k] /= sum; }
        return shares;
      }
      static double[][] correlation(double r) { return new double[][] {{1, r}, {r, 1}}; }
      static double[][] gram(double[][] m) { return Matrices.times(m, Matrices.transpose(m)); }
      record Peak(double mode) implements Real {
        public double logDensity(double x) { return mode - x - Math.exp(mode - x); }
        public double quantile(double p) { return mode - Math.log(-Math.log(p)); }
      }
      record Ramp(double power) implements Real {
        public double logDensity(double x) {
          return x > 0 && x < 1 ? Math.log(power) + (power - 1) * Math.log(x) : Double.NEGATIVE_INFINITY;
        }
        public double quantile(double p) { return Math.pow(p, 1 / power); }
      }
      record Streak(double chance) implements Int {
        public double logDensity(int x) {
          return x < 0 ? Double.NEGATIVE_INFINITY : x * Math.log(chance) + Math.log1p(-chance);
        }
        public double cdf(int x) { return x < 0 ? 0 : 1 - Math.pow(chance, x + 1.0); }
      }
      """;

  /** Real observations that are censored lie within this distance of 0, and often at it. */
  static final double LIMIT = 0.25;

  static final List<String> CENSORED =
      forms(
              """
          Normal.of(#L, #P) ¦ #l(#L) ¦ StudentT.of(8 + #P, #L, #P) ¦ Laplace.of(#L, #P)
          Gumbel.of(#L, 1 + #P) ¦ SkewNormal.of(#L, #P, #L) ¦ Normal.of(#L, #P).truncated(-1 - #U, 2)
          Mixture.of(#W, Normal.of(#L, #P), #l(#L))
          """)
          .stream()
          .map(form -> form + ".censored(" + -LIMIT + ", " + LIMIT + ")")
          .toList();

  static final Map<Sort, List<String>> VALUES =
      Map.of(
          Sort.BOOL, forms("#B"),
          Sort.CHOICE, forms("#E"),
          Sort.SMALL, forms("#N"),
          Sort.COUNT, forms("#I"),
          Sort.REAL, forms("#L"),
          Sort.POSITIVE, forms("#P"),
          Sort.UNIT, forms("#U"),
          Sort.SIMPLEX, forms("#q(#U) ¦ #s"),
          Sort.PAIR, forms("new double[] {#L, #L} ¦ #v"));

  static final List<String> FACTORS =
      forms(
          """
          Math.sin(#R) ¦ -0.2 * Math.pow(#L, 2) ¦ Math.log(#U) ¦ Normal.of(#L, 2).logDensity(#L)
          Normal.of(#L, #P).logSurvival(#L) ¦ Gamma.ofShapeRate(1 + #P, #P).logCdf(#P)
          Weibull.of(1 + #U, 1 + #P).logSurvival(#U) ¦ Binomial.of(4, #U).logSurvival(#N)
          Math.log(1 - Normal.of(#O, 1 + #P).cdf(#O)) ¦ Math.log1p(- #l(#O).cdf(#O)) ¦ Math.log(#X * #X)
          Matrices.logDeterminant(#G) ¦ MultivariateStudentT.of(4, #V, #M).logDensity(#V) / 2
          Wishart.of(2 + #P, #M).logDensity(#M) / 2 ¦ Lkj.of(2, #P).logDensity(#H)
          #B ? 0.7 : Math.cos(#R) ¦ #b && #B ? Double.NEGATIVE_INFINITY : 0
          ~#r > 1.1371 ? Double.NEGATIVE_INFINITY : 0
          """);

  private static Map.Entry<Character, List<String>> rule(char symbol, String text) {
    return Map.entry(symbol, forms(text));
  }

  private static List<String> forms(String text) {
    return Arrays.stream(text.split("[¦\n]")).map(String::strip).toList();
  }
}
