package dev.fermiac;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.io.AtomicFiles;
import dev.fermiac.internal.io.csv.CsvFiles;
import dev.fermiac.internal.io.report.Diagram;
import dev.fermiac.internal.io.report.Page;
import dev.fermiac.internal.io.report.SummarySheet;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.auto.AutomaticEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.LadderDiagnostics;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.WeightDiagnostics;
import dev.fermiac.internal.posterior.predict.Predictor;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Range;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a run found about the model {@code M}, given the evidence. Each plain number has an {@code
 * estimate} twin that carries its standard error. Read {@link #warnings()} before trusting either.
 */
public final class Posterior<M> {
  final Answers answers;
  private final Layout layout;
  private final String asked;
  private final @Nullable Engine engine;

  Posterior(Answers answers, String method) {
    this(answers, method, null);
  }

  Posterior(Answers answers, String method, @Nullable Engine engine) {
    this.answers = answers;
    this.engine = engine;
    asked = method;
    layout = answers.layout;
  }

  /**
   * Returns the method that gave these answers, such as "nuts()". After {@code auto()} it is the
   * one chosen.
   */
  public String method() {
    return engine instanceof AutomaticEngine automatic ? automatic.method() : asked;
  }

  /** Returns why {@code auto()} chose its {@link #method()}, and nothing if you named one. */
  public Optional<String> reason() {
    return engine instanceof AutomaticEngine automatic
        ? Optional.of(automatic.reason())
        : Optional.empty();
  }

  /** Returns the name of every value. */
  public List<String> names() {
    return layout.names();
  }

  /** Returns the states of the value with this name, or nothing for a number. */
  public List<String> states(String name) {
    return layout.owner(Names.slot(layout, name)).states();
  }

  /** Returns the probability of a state. */
  public <V> double probability(FiniteHandle<M, V> handle, V value) {
    return answers.probability(handle.slot(layout), handle.state(value));
  }

  /** Returns the probability of an integer value. */
  public double probability(IntHandle<M> handle, int value) {
    return answers.probability(handle.slot(layout), value);
  }

  /** Returns the probability of a state or an integer value, by name. */
  public double probability(String name, String value) {
    int slot = Names.slot(layout, name);
    return answers.probability(slot, answers.state(slot, value));
  }

  /** Estimates the probability of a state. */
  public <V> Estimate estimate(FiniteHandle<M, V> handle, V value) {
    return answers.estimateProbability(handle.slot(layout), handle.state(value));
  }

  /** Estimates the probability of an integer value. */
  public Estimate estimate(IntHandle<M> handle, int value) {
    return answers.estimateProbability(handle.slot(layout), value);
  }

  /** Estimates the probability of a state or an integer value, by name. */
  public Estimate estimate(String name, String value) {
    int slot = Names.slot(layout, name);
    return answers.estimateProbability(slot, answers.state(slot, value));
  }

  /** Estimates the mean. */
  public Estimate estimate(NumericHandle<M> handle) {
    return answers.estimateMean(handle.slot(layout));
  }

  /** Estimates the mean, by name. */
  public Estimate estimate(String name) {
    return answers.estimateMean(numeric(name));
  }

  /** Estimates the expectation of any function. It needs kept draws, unlike a {@code @Derived}. */
  public Estimate estimate(ToDoubleFunction<Draw<M>> function) {
    Sample sample = answers.sample("The expectation of a function");
    double[] values = new double[sample.draws().size()];
    int[] at = {0};
    Draw<M> draw = new Draw<>(answers.evidence, slot -> sample.draws().get(slot, at[0]));
    for (; at[0] < values.length; at[0]++) {
      values[at[0]] = function.applyAsDouble(draw);
      Range.FINITE.require("The function's", "value", values[at[0]]);
    }
    return answers.average(sample, values);
  }

  /** Returns the mean. */
  public double mean(NumericHandle<M> handle) {
    return answers.mean(handle.slot(layout));
  }

  /** Returns the mean, by name. */
  public double mean(String name) {
    return answers.mean(numeric(name));
  }

  /** Returns the standard deviation: how uncertain the value is, however many samples are drawn. */
  public double sd(NumericHandle<M> handle) {
    return answers.sd(handle.slot(layout));
  }

  /** Returns the standard deviation, by name. */
  public double sd(String name) {
    return answers.sd(numeric(name));
  }

  /** Estimates the standard deviation. */
  public Estimate estimateSd(NumericHandle<M> handle) {
    return answers.estimateSd(handle.slot(layout));
  }

  /** Estimates the standard deviation, by name. */
  public Estimate estimateSd(String name) {
    return answers.estimateSd(numeric(name));
  }

  /** Returns the value with probability p at or below it. A real value needs kept draws. */
  public double quantile(NumericHandle<M> handle, double p) {
    return answers.quantile(handle.slot(layout), p);
  }

  /** Returns a quantile, by name. */
  public double quantile(String name, double p) {
    return answers.quantile(numeric(name), p);
  }

  /** Estimates a quantile. */
  public Estimate estimateQuantile(NumericHandle<M> handle, double p) {
    return answers.estimateQuantile(handle.slot(layout), p);
  }

  /** Estimates a quantile, by name. */
  public Estimate estimateQuantile(String name, double p) {
    return answers.estimateQuantile(numeric(name), p);
  }

  /**
   * Returns the log of the evidence's probability or density, or of a density's normalizer. After a
   * Markov chain it is worked out from the draws when it is first asked for. Its own warnings are
   * logged, and come with {@link #estimateLogEvidence()}.
   */
  public double logEvidence() {
    return answers.logEvidence();
  }

  /** Estimates the {@link #logEvidence()}. */
  public Estimate estimateLogEvidence() {
    return answers.estimateLogEvidence();
  }

  /**
   * Returns the share of a filter's {@link #logEvidence()} that its latest step added: the log
   * probability or density of that step's observations, given the earlier ones. A low one is a
   * surprise.
   */
  public double stepLogEvidence() {
    return answers.stepEvidence().stepLogEvidence();
  }

  /** Estimates the {@link #stepLogEvidence()}. */
  public Estimate estimateStepLogEvidence() {
    return answers.estimate(stepLogEvidence(), answers.stepEvidence().stepLogEvidenceError());
  }

  /**
   * Returns draws from the posterior that all count equally, so they can be averaged or plotted as
   * they are. Weighted samples are resampled for this, in the same way for every variable.
   */
  public double[] draws(RealHandle<M> handle) {
    return answers.draws(handle.slot(layout));
  }

  /** Returns equally weighted draws of an integer. */
  public int[] draws(IntHandle<M> handle) {
    return Arrays.stream(answers.draws(handle.slot(layout))).mapToInt(x -> (int) x).toArray();
  }

  /** Returns equally weighted draws of a boolean. */
  public boolean[] draws(BoolHandle<M> handle) {
    double[] states = answers.draws(handle.slot(layout));
    boolean[] values = new boolean[states.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = states[i] != 0;
    }
    return values;
  }

  /** Returns equally weighted draws of an enum. */
  public <E extends Enum<E>> E[] draws(ChoiceHandle<M, E> handle) {
    double[] states = answers.draws(handle.slot(layout));
    E[] values = Arrays.copyOf(handle.type.getEnumConstants(), states.length);
    Arrays.setAll(values, i -> handle.value((int) states[i]));
    return values;
  }

  /** Returns equally weighted draws of a number, by name. */
  public double[] draws(String name) {
    return answers.draws(numeric(name));
  }

  /**
   * Returns the posterior predictive: the observations drawn again, once for each kept draw of
   * everything else. Data unlike these point to a poor model.
   */
  public Posterior<M> predictive() {
    Predictor predictor = answers.predictor("predictive()");
    Evidence unobserved = predictor.unobserved();
    Answers predicted = new Answers(answers.program, unobserved);
    predicted.set(predictor.replicate(answers.program, unobserved));
    predicted.rounding = answers.rounding;
    return new Posterior<>(predicted, "predictive()");
  }

  /**
   * Predicts whatever another sampler of this model does not know, without fitting again. Variables
   * that exist once for each row of data are drawn anew, as are those of new groups; the others
   * come from this posterior's draws.
   */
  public Posterior<M> predict(Sampler<M> newData) {
    Handle.own(
        layout,
        newData.program.layout().graph().nodes().stream()
            .filter(node -> node.role().valued() && !node.hidden())
            .map(Node::origin)
            .findFirst()
            .orElseThrow());
    newData.program.kernel().checkData();
    Answers predicted = new Answers(newData.program, newData.evidence);
    predicted.set(answers.predictor("predict(...)").predict(newData.program, newData.evidence));
    predicted.rounding = answers.rounding;
    return new Posterior<>(predicted, "predict(...)");
  }

  /** Returns an observation's log density at each of the {@linkplain #draws(RealHandle) draws}. */
  public double[] logLikelihood(Handle<M> observed) {
    return answers.predictor("logLikelihood").logLikelihood(answers.program, observed.slot(layout));
  }

  /** Returns an observation's log density at each draw, by name. */
  public double[] logLikelihood(String name) {
    Node node = layout.graph().find(name.replaceFirst("\\[.*", ""));
    boolean vector =
        node != null
            && node.valueRank() > 0
            && name.chars().filter(c -> c == '[').count()
                == node.plateCount() + (node.series() ? 1 : 0);
    return answers
        .predictor("logLikelihood")
        .logLikelihood(answers.program, Names.slot(layout, vector ? name + "[0]" : name));
  }

  /** Returns the update that each variable got in a Markov chain, and why. */
  public Map<String, String> updates() {
    return answers.summary() instanceof ChainDiagnostics chains ? chains.updates() : Map.of();
  }

  /** Returns how well the Markov chains mixed in one value. */
  public Convergence convergence(Handle<M> handle) {
    return new Convergence(answers.mixing(handle.slot(layout)));
  }

  /** Returns how well the Markov chains mixed in one value, by name. */
  public Convergence convergence(String name) {
    return new Convergence(answers.mixing(Names.slot(layout, name)));
  }

  /** Returns how many independent samples the run is worth. For chains it is the least bulk ESS. */
  public double effectiveSampleSize() {
    return answers.summary().effectiveSampleSize();
  }

  /**
   * Returns the Pareto tail index of the weights. Above 0.5 they seem to have no variance. It is
   * empty where the largest weights are equal or too few to fit.
   */
  public OptionalDouble paretoTailIndex() {
    double index =
        answers.summary() instanceof WeightDiagnostics weights
            ? weights.paretoTailIndex()
            : Double.NaN;
    return Double.isNaN(index) ? OptionalDouble.empty() : OptionalDouble.of(index);
  }

  /**
   * Returns how often a state of {@code tempering()} went from the prior to the posterior and back.
   * It is empty for other methods.
   */
  public OptionalLong roundTrips() {
    return answers.summary() instanceof LadderDiagnostics ladders
        ? OptionalLong.of(ladders.roundTrips())
        : OptionalLong.empty();
  }

  /** Returns how many samples were drawn, rejected ones included. */
  public long samples() {
    return answers.summary().samples();
  }

  /** Returns the seed that repeats this run. */
  public long seed() {
    return answers.summary().seed();
  }

  /** Returns the reasons to doubt this run's answers. */
  public List<Warning> warnings() {
    return answers.warnings();
  }

  /**
   * Writes one HTML page that needs no other file: the warnings, the model's graph, the table of
   * results and plots. A failure leaves any earlier file as it was.
   *
   * @throws UncheckedIOException if the file cannot be written
   */
  public void writeReport(Path file) {
    try {
      String page =
          Page.of(
              sheet(Page.MOST_ROWS),
              answers.evidence,
              answers.summary(),
              slot -> answers.seen(slot) ? Optional.of(answers.about(slot)) : Optional.empty());
      AtomicFiles.write(file, page.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the report " + file + ": " + e, e);
    }
  }

  /**
   * Writes the kept draws in CmdStan's conventions, one file for each chain, and returns the files.
   * It makes the folder if need be. A failure leaves any earlier files as they were.
   *
   * @throws UncheckedIOException if the files cannot be written
   */
  public List<Path> writeCsv(Path folder) {
    try {
      return new CsvFiles(
              answers.program,
              answers.evidence,
              answers.summary(),
              answers.warnings(),
              answers.sample("writeCsv"),
              method())
          .write(folder);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the draws to " + folder + ": " + e, e);
    }
  }

  /** Returns the model's graph in Graphviz's DOT language, with the evidence marked. */
  public String toDot() {
    return Diagram.of(answers.evidence).dot();
  }

  private SummarySheet sheet(int mostRows) {
    return new PosteriorTable(answers, method(), reason(), mostRows).sheet();
  }

  private int numeric(String name) {
    return answers.numeric(Names.slot(layout, name));
  }

  /** Returns a table of the results, with any warnings first. */
  @Override
  public String toString() {
    return sheet(200).text();
  }
}
