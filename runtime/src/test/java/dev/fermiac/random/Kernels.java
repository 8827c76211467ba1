package dev.fermiac.random;

import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.random.Oracle.NEVER;

import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.internal.density.CompiledDensity;
import dev.fermiac.internal.density.ParameterSpace;
import dev.fermiac.internal.density.TapedDensity;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.random.Reference.Point;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Holds each generated kernel against the oracle, one joint state at a time. */
final class Kernels {
  private static final double ROUNDING = 1e-9;

  private final Subject subject;
  private final Oracle oracle;
  private final Ledger ledger;
  private final Readers readers;
  private final Terms terms;
  private final Walker walker;
  private final State state;

  Kernels(Subject subject, Ledger ledger) {
    this.subject = subject;
    this.ledger = ledger;
    oracle = subject.oracle;
    Evidence evidence = inside(subject.sampler, "evidence", Evidence.class);
    terms = new Terms(inside(subject.sampler, "program", Program.class), evidence);
    readers = new Readers(terms, node -> true);
    walker = new Walker(readers, new ChainStatistics(evidence), new Rng(1, 0));
    state = walker.state;
  }

  /** Returns a field that a sampler keeps from its users. */
  private static <T> T inside(Sampler<?> sampler, String name, Class<T> type) {
    try {
      Field field = Sampler.class.getDeclaredField(name);
      field.setAccessible(true);
      return type.cast(field.get(sampler));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** The evidence of a weighted run is the mean of its weights, which the oracle works out anew. */
  void particles() {
    long samples = subject.reference(1).enough(200);
    Posterior<?> run =
        subject.sampler.run(
            likelihoodWeighting().samples(samples).keepDraws().seed(subject.plan.seed).threads(1));
    double[] total = {0};
    run.estimate(
        draw -> {
          if (oracle.logJoint(cell -> subject.read(draw, cell)) > NEVER) {
            total[0] += Math.exp(oracle.logWeight);
            compareValues("particle kernel", cell -> subject.read(draw, cell));
          }
          return 0;
        });
    // Tables are rounded for drawing, and the weights make up for it.
    ledger.same(
        "particle kernel",
        "the evidence",
        run.logEvidence(),
        Math.log(total[0] / (double) samples),
        1e-6);
  }

  void sites() {
    for (Point point : subject.reference(1).points) {
      double total = load(point);
      ledger.same("site kernel", "the log density", total, oracle.logJoint(this::read), ROUNDING);
      compareValues("site kernel", this::read);
    }
  }

  private void compareValues(String check, Function<Cell, double[]> actual) {
    for (int k = 0; k < oracle.cells.size(); k++) {
      Cell cell = oracle.cells.get(k);
      if (oracle.values[k] != null && !cell.part().random()) {
        double[] found = actual.apply(cell);
        for (int at = 0; at < found.length; at++) {
          ledger.same(check, cell, found[at], oracle.values[k][at], ROUNDING);
        }
      }
    }
  }

  /** Moves the state to a point, and returns the log density there. */
  private double load(Point point) {
    for (int k = 0; k < oracle.cells.size(); k++) {
      Cell cell = oracle.cells.get(k);
      boolean set = cell.part().random() && point.values()[k] != null;
      List<String> names = set ? cell.names() : List.of();
      for (int at = 0; at < names.size(); at++) {
        state.set(Names.slot(terms.layout, names.get(at)), point.values()[k][at]);
      }
    }
    double total = 0;
    for (int term = 0; term < terms.count(); term++) {
      Role role = terms.node(term).role();
      if (!state.exists(term) || role == Role.INPUT) {
        continue;
      }
      if (terms.derives(term)) {
        state.derive(term);
      } else if (terms.latent(term) || terms.constrains(term)) {
        total += state.logDensity(term);
      }
    }
    return total;
  }

  private double[] read(Cell cell) {
    return cell.names().stream()
        .mapToDouble(name -> state.values[Names.slot(terms.layout, name)])
        .toArray();
  }

  /** Checks the gradient with the discrete variables held still, and then summed out. */
  void gradients() {
    int[] sites = terms.program.nodes().stream().flatMapToInt(readers::sites).toArray();
    IntPredicate real = term -> terms.node(term).kind() == Kind.REAL;
    int[] reals = Arrays.stream(sites).filter(real).toArray();
    int[] discrete = Arrays.stream(sites).filter(real.negate()).toArray();
    List<Point> points = subject.reference(1).points;
    for (int[] summed : reals.length == 0 ? List.<int[]>of() : List.of(new int[0], discrete)) {
      load(points.get(0));
      ParameterSpace space =
          new ParameterSpace(
              state, walker.blanket, new Domains(readers, state), reals, summed, discrete);
      CompiledDensity density = new CompiledDensity(space, state);
      for (Point point : points.subList(0, Math.min(3, points.size()))) {
        load(point);
        double[] at = new double[space.dimension()];
        density.taped().read(at);
        if (summed.length == 0) {
          compareChange(TapedDensity.onOwnScale(space, state), at);
        }
        compareDerivatives(density, at);
      }
    }
  }

  /** The tape leaves out the terms that no real variable reaches, so only its changes compare. */
  private void compareChange(TapedDensity density, double[] at) {
    double before = density.evaluate(at, new double[at.length]);
    double expected = oracle.logJoint(this::read);
    double[] moved = Arrays.stream(at).map(x -> 0.8 * x + 0.1).toArray();
    double after = density.evaluate(moved, new double[at.length]);
    if (density.failure() != null) {
      throw density.failure();
    }
    expected = oracle.logJoint(this::read) - expected;
    ledger.same("gradient kernel", "the change in log density", after - before, expected, ROUNDING);
  }

  private void compareDerivatives(CompiledDensity density, double[] at) {
    double[] gradient = new double[at.length];
    double[] taped = new double[at.length];
    double value = density.evaluate(at, gradient);
    ledger.same("gradient kernel", "the circuit", value, density.taped().evaluate(at, taped), 1e-9);
    for (int k = 0; k < at.length; k++) {
      double derivative = difference(density, at, k, 1e-5);
      // Two steps disagree only beside a jump or a kink, where differences say nothing.
      if (Math.abs(derivative - difference(density, at, k, 2e-5))
          < 1e-6 * (1 + Math.abs(derivative))) {
        ledger.same("gradient", "the circuit's slope " + k, gradient[k], derivative, 1e-5);
        ledger.same("gradient", "the tape's slope " + k, taped[k], derivative, 1e-5);
      } else {
        ledger.count("gradient", "beside a jump");
      }
    }
  }

  private static double difference(CompiledDensity density, double[] at, int k, double step) {
    double[] moved = at.clone();
    moved[k] = at[k] + step;
    double above = density.evaluate(moved, new double[at.length]);
    moved[k] = at[k] - step;
    return (above - density.evaluate(moved, new double[at.length])) / (2 * step);
  }
}
