package dev.fermiac.internal.density;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.density.circuit.CircuitCompiler;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the model's code once on symbols, and compiles the terms that have a formula. */
final class DensityTracer {
  private final ParameterSpace space;
  private final State pilot;
  private final Terms terms;

  /** The terms that change during a run, other than those that follow a summed variable. */
  private final BitSet given;

  /** Those, and the real values that follow one. */
  private final BitSet changing;

  /** By a node's code, whether its terms are left to the tape. */
  private final BitSet refused = new BitSet();

  private DensityTracer(ParameterSpace space, State pilot, BitSet changing) {
    this.space = space;
    this.pilot = pilot;
    terms = pilot.terms;
    given = changing;
    this.changing = (BitSet) changing.clone();
    space.sums.stream()
        .flatMapToInt(sum -> Arrays.stream(sum.derived()))
        .filter(term -> terms.node(term).kind() == Kind.REAL)
        .forEach(this.changing::set);
    for (Node node : terms.program.nodes()) {
      List<Node> parents = node.parents().filter(this::changes).toList();
      boolean smooth = node.orders() || (node.support().taped() && !node.support().branches());
      boolean unseen = changes(node) && (node.kind() != Kind.REAL || !node.support().taped());
      if (unseen || parents.stream().anyMatch(parent -> !smooth || parent.kind() != Kind.REAL)) {
        refused.set(node.code());
      }
    }
  }

  private boolean changes(Node node) {
    int first = changing.nextSetBit(terms.first(node));
    return first >= 0 && first < terms.end(node);
  }

  static CompiledTerms compile(ParameterSpace space, State pilot, BitSet changing) {
    DensityTracer tracing = new DensityTracer(space, pilot, changing);
    boolean whole =
        tracing.traceable(space.ordered)
            && tracing.traceable(space.densities)
            && space.sums.stream().allMatch(tracing::traceable);
    for (; ; whole = false) {
      Attempt attempt = tracing.new Attempt();
      try {
        return attempt.run(whole);
      } catch (RuntimeException e) {
        // The term has no formula, or fails for some value of a label. The tape deals with either.
        if (attempt.recorder.latest >= 0) {
          tracing.refused.set(pilot.terms.node(attempt.recorder.latest).code());
        } else {
          return CompiledTerms.nothing(space);
        }
      }
    }
  }

  private boolean traceable(int term) {
    return !refused.get(terms.node(term).code());
  }

  private boolean traceable(int[] some) {
    return Arrays.stream(some).allMatch(this::traceable);
  }

  private boolean traceable(ForwardSum sum) {
    return traceable(sum.derived()) && traceable(sum.densities());
  }

  private final class Attempt {
    private final CircuitCompiler compiler = new CircuitCompiler();
    private final State state = new State(terms);
    private final TapeRecorder recorder = new TapeRecorder(state, compiler);

    CompiledTerms run(boolean whole) {
      for (int slot = 0; slot < state.values.length; slot++) {
        state.set(slot, pilot.values[slot]);
      }
      Symbol[] position =
          Stream.generate(compiler::input)
              .limit(whole ? space.dimension() : 0)
              .toArray(Symbol[]::new);
      BitSet read = (BitSet) given.clone();
      Arrays.stream(space.ordered).filter(each -> whole).forEach(read::clear);
      int[] slots =
          read.stream()
              .filter(each -> terms.node(each).kind() == Kind.REAL)
              .flatMap(
                  each -> IntStream.range(terms.slot(each), terms.slot(each) + terms.size(each)))
              .toArray();
      Arrays.stream(slots)
          .forEach(slot -> recorder.tapeIndices.set(slot, compiler.input().tapeIndex()));
      if (whole) {
        place(position);
      }
      compiler.share();
      for (int density : space.densities) {
        if (traceable(density)) {
          compiler.add(compiler.symbol(recorder.logDensity(density), recorder.tape.result()));
          compiler.endTerm();
        }
      }
      Map<Boolean, List<ForwardSum>> sums =
          space.sums.stream().collect(Collectors.partitioningBy(DensityTracer.this::traceable));
      Summation summation = new Summation(recorder, state, space.sums);
      for (ForwardSum sum : requireNonNull(sums.get(true))) {
        compiler.add(compiler.symbol(summation.sumOut(sum), recorder.tape.result()));
        IntStream.range(0, sum.size())
            .forEach(
                k ->
                    compiler.watch(
                        compiler.symbol(summation.logWeights[k], summation.tapeIndices[k])));
        compiler.endTerm();
      }
      recorder.latest = -1;
      return new CompiledTerms(
          compiler.finish(),
          whole,
          slots,
          requireNonNull(sums.get(true)),
          Arrays.stream(space.densities).filter(each -> !traceable(each)).toArray(),
          requireNonNull(sums.get(false)));
    }

    private void place(Symbol[] position) {
      SymbolicCoordinates coordinates = new SymbolicCoordinates(recorder, terms, k -> position[k]);
      for (int k = 0; k < space.ordered.length; k++) {
        int term = space.ordered[k];
        if (space.coordinates[k] < 0) {
          recorder.derive(term);
        } else {
          Law law = recorder.law(term);
          compiler.add(coordinates.place(term, law, space.coordinates[k]));
          compiler.add(compiler.symbol(recorder.logDensity(term, law), recorder.tape.result()));
        }
      }
    }
  }
}
