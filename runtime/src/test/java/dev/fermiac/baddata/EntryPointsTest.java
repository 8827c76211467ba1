package dev.fermiac.baddata;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.baddata.Verdicts.assertRefused;
import static dev.fermiac.baddata.Verdicts.assertSane;
import static dev.fermiac.baddata.Verdicts.quickly;
import static dev.fermiac.baddata.Verdicts.refused;
import static dev.fermiac.baddata.Verdicts.refusedNull;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.ArrayHandle;
import dev.fermiac.BoolHandle;
import dev.fermiac.Draw;
import dev.fermiac.Filter;
import dev.fermiac.GibbsSampling;
import dev.fermiac.InferenceMethod;
import dev.fermiac.IntHandle;
import dev.fermiac.IntSeries;
import dev.fermiac.LikelihoodWeighting;
import dev.fermiac.MarkovChain;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Query;
import dev.fermiac.RealHandle;
import dev.fermiac.RealSeries;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.testing.Quiet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Gives bad data to each call that takes any. */
@ExtendWith(Quiet.class)
final class EntryPointsTest {
  private static final RealHandle<Clinics.Smooth> P = Clinics_SmoothSampler.P;
  private static final RealHandle<Clinics.Smooth> DOSE = Clinics_SmoothSampler.DOSE;
  private static final IntHandle<Clinics.Smooth> DIE = Clinics_SmoothSampler.DIE;
  private static final BoolHandle<Clinics.Smooth> LUCKY = Clinics_SmoothSampler.LUCKY;
  private static final ArrayHandle<Clinics.Smooth, RealHandle<Clinics.Smooth>, double[]> Y =
      Clinics_SmoothSampler.Y;
  private static final RealSeries<Shapes.Tide> GAUGE = Shapes_TideSampler.GAUGE;
  private static final IntSeries<Shapes.Tide> BOATS = Shapes_TideSampler.BOATS;
  private static final RealSeries<Shapes.Tide> PUSH = Shapes_TideSampler.PUSH;
  private static final LikelihoodWeighting WEIGHTING =
      likelihoodWeighting().samples(500).seed(1).threads(1);
  private static final GibbsSampling GIBBS =
      gibbs().chains(2).warmup(20).draws(50).seed(1).threads(1);
  private static final ParticleFiltering FILTER = particleFilter().particles(100).seed(1);

  private final Sampler<Clinics.Smooth> smooth = Clinics.smooth(new Rows());
  private final Sampler<Shapes.Tide> tide = new Shapes_TideSampler();

  private static Stream<DynamicTest> each(Stream<Stream<DynamicTest>> groups) {
    return groups.flatMap(group -> group);
  }

  private static Stream<DynamicTest> notFinite(String name, DoubleConsumer call, String variable) {
    return DoubleStream.of(NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY)
        .mapToObj(x -> refused(name + " " + x, () -> call.accept(x), variable, String.valueOf(x)));
  }

  @TestFactory
  Stream<DynamicTest> numbersThatAreNotFinite() {
    return each(
        Stream.of(
            notFinite("given", x -> smooth.given(P, x), "p"),
            notFinite("given by name", x -> smooth.given("p", x), "p"),
            notFinite("given as text", x -> smooth.given("p", String.valueOf(x)), "p"),
            notFinite("given an integer", x -> smooth.given("die", x), "die"),
            notFinite("given an array", x -> smooth.given(Y, new double[] {0, x}), "y[1]"),
            notFinite("given a series", x -> tide.given(GAUGE, new double[] {0, x}), "gauge[1]"),
            notFinite("given a list", x -> tide.given(GAUGE, List.of(0.0, x)), "gauge[1]"),
            notFinite("input", x -> smooth.given(DOSE, x), "dose"),
            notFinite("series of inputs", x -> tide.given(PUSH, new double[] {0, x}), "push[1]"),
            notFinite("intervene", x -> smooth.intervene(P, x), "p"),
            notFinite(
                "intervene in an array", x -> smooth.intervene(Y, new double[] {0, x}), "y[1]"),
            notFinite("query", x -> smooth.prepare(WEIGHTING).observe(P, x), "p"),
            notFinite("filter", x -> tide.filter(FILTER).observe(GAUGE, x), "gauge"),
            notFinite("filter's input", x -> tide.filter(FILTER).observe(PUSH, x), "push"),
            notFinite("start", x -> smooth.run(GIBBS.start(P, x)), "p"),
            notFinite(
                "own draw",
                x -> smooth.run(GIBBS.add(Update.<Clinics.Smooth>draw("mine", s -> s.set(P, x)))),
                "p"),
            notFinite("quantile", x -> smooth.run(GIBBS).quantile(P, x), "quantile"),
            notFinite(
                "estimateQuantile", x -> smooth.run(GIBBS).estimateQuantile(P, x), "quantile"),
            notFinite("expectation", x -> smooth.run(GIBBS).estimate(draw -> x), "function")));
  }

  @TestFactory
  Stream<DynamicTest> namesAndIndicesThatDoNotExist() {
    Query<Clinics.Smooth> query = smooth.prepare(WEIGHTING);
    Supplier<Posterior<Clinics.Smooth>> posterior = () -> smooth.run(GIBBS);
    Map<String, Consumer<String>> calls = new TreeMap<>();
    calls.put("given", name -> smooth.given(name, 1));
    calls.put("given text", name -> smooth.given(name, "1"));
    calls.put("intervene", name -> smooth.intervene(name, 1));
    calls.put("states", smooth::states);
    calls.put("observe", name -> query.observe(name, 1));
    calls.put("start", name -> smooth.run(GIBBS.start(name, "1")));
    calls.put("update", name -> smooth.run(GIBBS.update(name, Update.slice())));
    calls.put("collapse a chain", name -> smooth.run(GIBBS.collapse(name)));
    calls.put("collapse samples", name -> smooth.run(WEIGHTING.collapse(name)));
    calls.put("mean", name -> posterior.get().mean(name));
    calls.put("draws", name -> posterior.get().draws(name));
    calls.put("convergence", name -> posterior.get().convergence(name));
    calls.put("logLikelihood", name -> posterior.get().logLikelihood(name));
    return calls.entrySet().stream()
        .flatMap(
            call ->
                Stream.concat(
                    Stream.of(
                            "",
                            "nobody",
                            "y[2]",
                            "y[-1]",
                            "y[]",
                            "y[0][0]",
                            "p[0]",
                            "y[1000000000]",
                            "y[0000000002]",
                            "y[0000000001-]",
                            "y[1-]",
                            "y[,1]",
                            "y[- 1]")
                        .map(
                            name ->
                                refused(
                                    call.getKey() + " " + name,
                                    () -> call.getValue().accept(name),
                                    name.replaceFirst("\\[.*", ""))),
                    Stream.of(
                        refusedNull(
                            call.getKey() + " null", () -> call.getValue().accept(null), "name"))));
  }

  @TestFactory
  Stream<DynamicTest> evidence() {
    return Stream.of(
        refused("element past the end", () -> smooth.given(Y.at(2), 1), "y[2]"),
        refused("negative element", () -> smooth.given(Y.at(-1), 1), "y[-1]"),
        refused("last index", () -> smooth.given(Y.at(Integer.MAX_VALUE), 1), "y[2147483647]"),
        refused("two indices", () -> Y.at(0, 0), "y takes 1 index"),
        refused("empty array", () -> smooth.given(Y, new double[0]), "y has 0", "size 2"),
        refused("long array", () -> smooth.given(Y, new double[3]), "y has 3", "size 2"),
        refused("null array", () -> smooth.given(Y, null), "y", "null"),
        refused("null array set", () -> smooth.intervene(Y, null), "y", "null"),
        refused("null state", () -> smooth.given(LUCKY, null), "lucky", "null"),
        refused("null text", () -> smooth.given("lucky", null), "lucky", "null"),
        refused("unknown state", () -> smooth.given("lucky", "maybe"), "lucky", "maybe"),
        refused("number for a state", () -> smooth.given("lucky", 2), "lucky", "not a number"),
        refused("fraction", () -> smooth.given("die", 1.5), "die", "1.5"),
        refused("past an int", () -> smooth.given("die", "3000000000"), "die", "integer"),
        refused("past a double", () -> smooth.given("p", "1e999"), "p", "finite"),
        refused("decimal comma", () -> smooth.given("p", "0,5"), "p", "0,5"),
        refused("past a bound", () -> smooth.given(P, 1.5).run(WEIGHTING), "p = 1.5"),
        refused("past a bound, for a chain", () -> smooth.given(P, 1.5).run(GIBBS), "p = 1.5"),
        refused(
            "set past a bound", () -> smooth.intervene(P, 1.5).run(WEIGHTING), "hits[0]", "1.5"),
        refused(
            "set past a table",
            () -> smooth.intervene(DIE, 9).run(GIBBS),
            "lucky",
            "out of bounds"),
        refused(
            "simulated with a bad sd",
            () -> smooth.prior().given("spread", -1).run(forward().samples(10)),
            "y[0]",
            "sd",
            "-1"),
        refused("simulated with evidence", () -> smooth.run(forward()), "forward()"),
        refused("no model", () -> new Clinics_SmoothSampler(null), "Smooth", "null"),
        refused("null series", () -> tide.given(GAUGE, (double[]) null), "gauge", "null"),
        refused("null list", () -> tide.given(GAUGE, (List<Double>) null), "gauge", "null"),
        refused("empty series", () -> tide.given(GAUGE, new double[0]).run(GIBBS), "steps"),
        refused(
            "unequal series",
            () -> tide.given(GAUGE, new double[2]).given(BOATS, new int[3]),
            "boats has 3",
            "2"),
        refused("null input", () -> tide.given(PUSH, Arrays.asList(0.0, null)), "push[1]", "null"),
        refused("step past the end", () -> tide.steps(2).given(GAUGE.at(2), 1), "gauge[2]"),
        refused("negative step", () -> tide.steps(2).given(GAUGE.at(-1), 1), "gauge[-1]"),
        refused("steps past the heap", () -> tide.steps(Integer.MAX_VALUE), "steps", "memory"),
        refusedNull("null method", () -> smooth.run(null), "method"),
        refusedNull("null prepared method", () -> smooth.prepare(null), "method"),
        refusedNull("null maximizer", () -> smooth.maximize(null), "method"),
        refusedNull("null filter", () -> tide.filter(null), "method"),
        refusedNull(
            "null handle", () -> smooth.given((RealHandle<Clinics.Smooth>) null, 1), "handle"));
  }

  private static Sampler<?> grid(int rows, int columns, double[][] z, List<Shapes.Sky> sky) {
    return new Shapes_GridSampler(new Shapes.Grid(rows, columns, z, sky));
  }

  private static Sampler<?> votes(double[] prior, int... vote) {
    return new Shapes_VotesSampler(new Shapes.Votes(prior, vote));
  }

  private static Sampler<?> point(double[] centre, double[][] covariance, double... seen) {
    return new Shapes_PointSampler(new Shapes.Point(centre, covariance, seen));
  }

  @TestFactory
  Stream<DynamicTest> matricesListsAndVectors() {
    List<Shapes.Sky> sky = List.of(Shapes.Sky.CLEAR, Shapes.Sky.CLOUDY);
    double[] ones = {1, 1};
    double[][] unit = {{1, 0}, {0, 1}};
    return Stream.of(WEIGHTING, GIBBS, nuts().warmup(10).draws(10).seed(1).threads(1))
        .flatMap(
            m ->
                Stream.of(
                    refused(
                        "ragged " + m,
                        () -> grid(2, 2, new double[][] {ones, {1}}, sky).run(m),
                        "z[1] has 1",
                        "column"),
                    refused(
                        "null row " + m,
                        () -> grid(2, 2, new double[][] {ones, null}, sky).run(m),
                        "z[1] is null"),
                    refused(
                        "short list " + m, () -> grid(2, 2, unit, List.of()).run(m), "sky has 0"),
                    refused("null list " + m, () -> grid(2, 2, unit, null).run(m), "sky is null"),
                    refused(
                        "overflowing plates " + m,
                        () -> grid(65_536, 65_536, unit, sky).run(m),
                        "z",
                        "limit"),
                    refused(
                        "null plate " + m,
                        () -> votes(ones, (int[]) null).run(m),
                        "voter",
                        "vote",
                        "null"),
                    refused("unknown category " + m, () -> votes(ones, 0, 2).run(m), "vote[1] = 2"),
                    refused(
                        "negative category " + m, () -> votes(ones, 0, -1).run(m), "vote[1] = -1"),
                    refused(
                        "empty vector " + m, () -> votes(new double[0], 0).run(m), "share", "0"),
                    refused("null vector " + m, () -> votes(null, 0).run(m), "share", "null"),
                    refused(
                        "NaN in a vector " + m,
                        () -> votes(new double[] {1, NaN}, 0).run(m),
                        "share",
                        "NaN"),
                    refused(
                        "zero in a vector " + m,
                        () -> votes(new double[] {1, 0}, 0).run(m),
                        "share",
                        "was 0"),
                    refused(
                        "not a simplex " + m,
                        () -> votes(ones, 0).given("share[0]", 0.7).given("share[1]", 0.7).run(m),
                        "share"),
                    refused(
                        "half a vector " + m,
                        () -> votes(ones, 0).given("share[0]", 0.7).run(m),
                        "share",
                        "whole"),
                    refused(
                        "long vector " + m, () -> point(ones, unit, 1, 2, 3).run(m), "seen has 3"),
                    refused(
                        "long mean " + m,
                        () -> point(new double[3], unit, ones).run(m),
                        "place",
                        "3"),
                    refused(
                        "ragged covariance " + m,
                        () -> point(ones, new double[][] {{1, 0}, {0}}, ones).run(m),
                        "seen",
                        "covariance"),
                    refused(
                        "null covariance " + m,
                        () -> point(ones, null, ones).run(m),
                        "seen",
                        "covariance",
                        "null"),
                    refused(
                        "null row of a covariance " + m,
                        () -> point(ones, new double[][] {{1, 0}, null}, ones).run(m),
                        "seen",
                        "covariance",
                        "null"),
                    refused(
                        "singular covariance " + m,
                        () -> point(ones, new double[][] {ones, ones}, ones).run(m),
                        "seen",
                        "definite"),
                    refused(
                        "skew covariance " + m,
                        () -> point(ones, new double[][] {{1, 0.5}, {0, 1}}, ones).run(m),
                        "seen",
                        "symmetric"),
                    refused(
                        "NaN covariance " + m,
                        () -> point(ones, new double[][] {{1, 0}, {0, NaN}}, ones).run(m),
                        "seen",
                        "covariance")));
  }

  @TestFactory
  Stream<DynamicTest> clearMakesAQueryGoodAfterARefusedCall() {
    Map<String, Consumer<Query<Clinics.Smooth>>> calls =
        Map.of(
            "NaN", query -> query.observe(P, NaN),
            "NaN late in an array", query -> query.observe(Y, new double[] {5, NaN}),
            "short array", query -> query.observe(Y, new double[] {5}),
            "null array", query -> query.observe(Y, null),
            "unknown name", query -> query.observe("nobody", 1));
    return calls.entrySet().stream()
        .map(
            call ->
                quickly(
                    call.getKey(),
                    () -> {
                      Query<Clinics.Smooth> query = smooth.prepare(WEIGHTING);
                      String before = query.run().toString();
                      assertRefused(() -> call.getValue().accept(query));
                      assertThat(query.clear().run().toString()).isEqualTo(before);
                    }));
  }

  @TestFactory
  Stream<DynamicTest> aFailedRunLeavesNoTraceInAQuery() {
    return Stream.<InferenceMethod>of(
            exact(),
            WEIGHTING,
            WEIGHTING.collapse("mu"),
            GIBBS,
            guidedImportance().samples(500).seed(1),
            importanceResampling().samples(500).draws(50).seed(1),
            annealedImportance().samples(20).temperatures(3).seed(1),
            rejection().logEnvelope(0).samples(4).seed(1),
            auto())
        .flatMap(
            method ->
                Stream.of("spread", "hits[1]", "die")
                    .map(
                        name ->
                            quickly(
                                method + " " + name,
                                () -> {
                                  Query<?> query = Clinics.finite(new Rows()).prepare(method);
                                  Posterior<?> view = query.run();
                                  String before = view.toString();
                                  assertRefused(() -> query.observe(name, -1).run(), "-1");
                                  assertRefused(() -> view.mean("mu[0]"), "last run failed");
                                  assertThat(query.clear().run().toString()).isEqualTo(before);
                                })));
  }

  @TestFactory
  Stream<DynamicTest> impossibleDataAreProvedSoAndNotSearchedFor() {
    return Stream.of(
            GIBBS, nuts().seed(1), rejection().logEnvelope(0).samples(1).seed(1).threads(1))
        .flatMap(
            method ->
                Stream.of(-1, 3)
                    .map(
                        hits ->
                            quickly(
                                method + " " + hits,
                                () ->
                                    assertThat(
                                            assertThrows(
                                                ImpossibleEvidenceException.class,
                                                () -> smooth.given("hits[1]", hits).run(method)))
                                        .hasMessageThat()
                                        .contains("hits[1] = " + hits))));
  }

  @TestFactory
  Stream<DynamicTest> aRefusedStepLeavesAFilterAsItWas() {
    Map<String, Consumer<Filter<Shapes.Tide>>> calls =
        Map.of(
            "push: ",
            filter -> filter.observe(GAUGE, 3).observe(PUSH, NaN),
            "gauge = 1.0E20",
            filter -> filter.observe(GAUGE, 1e20).step(),
            "boats = -1",
            filter -> filter.observe(GAUGE, 3).observe(BOATS, -1).step(),
            "gauge = 1.0E300",
            filter -> filter.observe(GAUGE, 1e300).step(),
            "gauge takes 0",
            filter -> filter.observe(GAUGE.at(1), 1),
            "level: Normal sd must be positive, was -1",
            filter -> filter.observe("gap", -1).step(),
            "nobody",
            filter -> filter.observe(GAUGE, 3).observe("nobody", 1),
            "was -1",
            filter -> filter.forecast(-1),
            "was 0",
            filter -> filter.forecast(0));
    return calls.entrySet().stream()
        .map(
            call ->
                quickly(
                    call.getKey(),
                    () -> {
                      Filter<Shapes.Tide> steady = tide.filter(FILTER);
                      Filter<Shapes.Tide> upset = tide.filter(FILTER);
                      steady.observe(GAUGE, 1).step();
                      upset.observe(GAUGE, 1).step();
                      assertRefused(() -> call.getValue().accept(upset), call.getKey());
                      assertThat(upset.observe(BOATS, 1).step().toString())
                          .isEqualTo(steady.observe(BOATS, 1).step().toString());
                    }));
  }

  @TestFactory
  Stream<DynamicTest> questionsToAPosterior() {
    Supplier<Posterior<Clinics.Smooth>> kept = () -> smooth.run(GIBBS);
    Supplier<Posterior<Clinics.Smooth>> streamed = () -> smooth.run(WEIGHTING);
    Rows moreWards = new Rows();
    moreWards.group[1] = 5;
    return Stream.of(
        refused("negative quantile", () -> kept.get().quantile(P, -0.1), "-0.1"),
        refused("percent", () -> kept.get().quantile(P, 95), "95"),
        refused("quantile past the draws", () -> kept.get().quantile(P, 1e-9), "beyond"),
        quickly(
            "estimate past the draws",
            () ->
                assertThat(kept.get().estimateQuantile(P, 1e-9).warnings().toString())
                    .contains("beyond")),
        refused("element past the end", () -> kept.get().sd(Y.at(2)), "y[2]"),
        refused("null state", () -> kept.get().probability(LUCKY, null), "lucky", "null"),
        refused("point of a real", () -> kept.get().probability("p", "0.5"), "p is a real"),
        refused("mean of a state", () -> kept.get().mean("lucky"), "lucky"),
        refused("no draws", () -> streamed.get().draws(P), "keepDraws"),
        refused("no draws to predict from", () -> streamed.get().predictive(), "keepDraws"),
        refused("no chains", () -> streamed.get().convergence(P), "chain"),
        refused("likelihood of an unknown", () -> kept.get().logLikelihood(P), "p"),
        refused(
            "new rows with a bad index",
            () -> kept.get().predict(Clinics.smooth(moreWards).prior()),
            "y[1]",
            "out of bounds"),
        refused(
            "chain on a fill value",
            () -> Clinics.finite(new Rows()).given("y[1]", 9.97e36).run(gibbs().seed(1).threads(1)),
            "y[1] = 9.97E36"),
        refused("before a step", () -> tide.filter(FILTER).posterior(), "no step"),
        refusedNull(
            "null function",
            () -> kept.get().estimate((ToDoubleFunction<Draw<Clinics.Smooth>>) null),
            "function"),
        refusedNull("null new data", () -> kept.get().predict(null), "newData"),
        quickly(
            "integers out of range",
            () -> {
              for (Posterior<?> posterior :
                  List.of(kept.get(), streamed.get(), Clinics.finite(new Rows()).run(exact()))) {
                for (int value : new int[] {Integer.MIN_VALUE, -1, 4, Integer.MAX_VALUE}) {
                  assertThat(posterior.probability("die", String.valueOf(value))).isEqualTo(0);
                  assertSane(posterior.estimate("die", String.valueOf(value)));
                }
              }
            }),
        quickly(
            "the ends of the quantiles",
            () -> {
              for (double p : new double[] {0, 1}) {
                assertSane(kept.get().estimateQuantile(P, p));
                assertThat(streamed.get().quantile(DIE, p)).isEqualTo(1 + 2 * p);
              }
            }),
        quickly(
            "draws are a copy",
            () -> {
              Posterior<Clinics.Smooth> posterior = kept.get();
              Arrays.fill(posterior.draws(P), NaN);
              assertSane(Arrays.toString(posterior.draws(P)));
            }));
  }

  @TestFactory
  Stream<DynamicTest> startsAndUpdates() {
    return Stream.of(
        refused("start past a bound", () -> smooth.run(GIBBS.start(P, 2)), "p = 2"),
        refused("fractional start", () -> smooth.run(GIBBS.start(DIE, 1.5)), "die", "1.5"),
        refused(
            "short start",
            () -> smooth.run(GIBBS.start(Clinics_SmoothSampler.MU, new double[1])),
            "mu has 1"),
        refused("null start", () -> GIBBS.start(Clinics_SmoothSampler.MU, null), "mu", "null"),
        refused("null series to start", () -> GIBBS.start(GAUGE, (double[]) null), "gauge", "null"),
        refused("null text to start", () -> GIBBS.start("p", null), "p", "null"),
        refused(
            "start of another model",
            () -> smooth.run(GIBBS.start(GAUGE.at(0), 1)),
            "another model"),
        refused(
            "error of another model",
            () -> smooth.run(WEIGHTING.untilError(GAUGE.at(0), 0.1)),
            "gauge"),
        refused(
            "NaN ratio",
            () -> smooth.run(GIBBS.add(Update.move("mine", state -> NaN))),
            "mine",
            "NaN"),
        refused(
            "draw past a bound",
            () -> smooth.run(GIBBS.add(Update.<Clinics.Smooth>draw("mine", s -> s.set(P, 2)))),
            "mine"),
        refused(
            "draw of data",
            () ->
                smooth.run(GIBBS.add(Update.<Clinics.Smooth>draw("mine", s -> s.set(Y.at(0), 2)))),
            "y[0]"),
        refusedNull("null move", () -> Update.move("mine", null), "move"),
        refusedNull("null draw", () -> Update.draw("mine", null), "draw"),
        refusedNull("null name of a move", () -> Update.move(null, state -> 0), "name"),
        refusedNull("null update", () -> GIBBS.add(null), "update"));
  }

  @TestFactory
  Stream<DynamicTest> finiteChains() {
    double[] half = {0.5, 0.5};
    MarkovChain chain = MarkovChain.of(half, half);
    return Stream.of(
        refused("no rows", MarkovChain::of, "number of states"),
        refused("null rows", () -> MarkovChain.of((double[][]) null), "rows", "null"),
        refused("null row", () -> MarkovChain.of(half, null), "Row 1", "null"),
        refused("not square", () -> MarkovChain.of(half), "Row 0", "2"),
        refused("empty row", () -> MarkovChain.of(half, new double[0]), "Row 1", "0"),
        refused("NaN", () -> MarkovChain.of(half, new double[] {NaN, 1}), "Row 1", "NaN"),
        refused(
            "infinity",
            () -> MarkovChain.of(half, new double[] {POSITIVE_INFINITY, 1}),
            "Row 1",
            "Infinity"),
        refused("negative", () -> MarkovChain.of(half, new double[] {-1, 2}), "Row 1", "-1"),
        refused("zeros", () -> MarkovChain.of(half, new double[2]), "Row 1", "0"),
        refused("null start", () -> chain.distributionAfter(null, 1), "start", "null"),
        refused("short start", () -> chain.distributionAfter(new double[] {1}, 1), "start", "2"),
        refused("negative steps", () -> chain.distributionAfter(half, -1), "steps", "-1"),
        quickly(
            "most steps",
            () -> assertThat(chain.distributionAfter(half, Long.MAX_VALUE)).isEqualTo(half)),
        quickly(
            "rows changed afterwards",
            () -> {
              double[] row = half.clone();
              MarkovChain copied = MarkovChain.of(row, row);
              row[0] = NaN;
              assertThat(copied.stationary()).isEqualTo(half);
            }),
        quickly(
            "the least chance of leaving",
            () ->
                assertThat(MarkovChain.of(half, new double[] {Double.MIN_VALUE, 1}).stationary())
                    .usingTolerance(1e-300)
                    .containsExactly(0, 1)
                    .inOrder()));
  }
}
