package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.OwnFamily;
import dev.fermiac.spi.formula.NoFormula;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A kernel's code for one method of a user's family. The version that records on a tape also serves
 * circuits and columns, by tracing on their symbols.
 */
public final class OwnMethod implements OwnFamily.Code {
  /** Calls the method with a law's numbers as the fields. */
  public interface Plain {
    double at(Arena arena, Law law, double x);
  }

  /** The same, which leaves its tape index as the tape's result. */
  public interface Taped {
    double at(Arena arena, Tape tape, Law law, double x, int xIndex);
  }

  /** What one call works with. A family that calls another needs the next. */
  private static final class Call implements Tracer {
    final Arena arena = new Arena();
    final Tape tape = new Tape(this);
    boolean running;
    @Nullable Call next;
    @Nullable Symbol like;

    /** Negative infinity wherever a guard of the density has failed, and otherwise 0. */
    @Nullable Symbol outside;

    @Override
    public Symbol symbol(double value, int tapeIndex) {
      return requireNonNull(like).of(value, tapeIndex);
    }

    void end() {
      arena.release(0);
      running = false;
      like = outside = null;
    }
  }

  private static final ThreadLocal<Call> CALLS = ThreadLocal.withInitial(Call::new);

  /** For code that borrows nothing. */
  private static final Arena UNUSED = new Arena();

  private final Plain plain;
  private final boolean borrows;
  private final @Nullable Taped taped;
  private final int[] deciding;

  /**
   * Takes the method's two versions.
   *
   * @param deciding the fields that decide a branch which is no guard, and -1 if the argument does
   */
  public OwnMethod(boolean borrows, Plain plain, @Nullable Taped taped, int... deciding) {
    this.plain = plain;
    this.borrows = borrows;
    this.taped = taped;
    this.deciding = deciding;
  }

  private static Call begin() {
    Call call = CALLS.get();
    while (call.running) {
      if (call.next == null) {
        call.next = new Call();
      }
      call = call.next;
    }
    call.running = true;
    return call;
  }

  /** Adds a term to the result of the method that is being traced, if there is one. */
  static boolean addToResult(Tape tape, Symbol term) {
    for (Call call = CALLS.get(); call != null; call = call.next) {
      if (call.tape == tape) {
        call.outside = call.outside == null ? term : call.outside.plus(term);
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean hasDerivatives() {
    return taped != null;
  }

  @Override
  public double at(Law law, double x) {
    if (!borrows) {
      return plain.at(UNUSED, law, x);
    }
    Call call = begin();
    try {
      return plain.at(call.arena, law, x);
    } finally {
      call.end();
    }
  }

  @Override
  public Symbol at(Law law, Symbol x, double typical, boolean density) {
    Recorder recorder = x.recorder();
    if (recorder != null && !(recorder instanceof Tape)) {
      return x.constant(at(law, x.value()));
    }
    if (taped == null || (recorder == null && branches(law, x))) {
      throw NoFormula.INSTANCE;
    }
    Call call = begin();
    try {
      call.like = x;
      Tape tape = recorder instanceof Tape given ? given : call.tape;
      double value =
          taped.at(call.arena, tape, law, x.hasValue() ? x.value() : typical, x.tapeIndex());
      Symbol result = x.of(value, tape.result());
      Symbol outside = call.outside;
      return outside == null ? result : result.plus(density ? outside : outside.require(0, 0));
    } finally {
      call.end();
    }
  }

  private boolean branches(Law law, Symbol x) {
    for (int k : deciding) {
      if (!(k < 0 ? x : x.of(law.entry(k), law.tapeIndex(k))).isConstant()) {
        return true;
      }
    }
    return false;
  }
}
