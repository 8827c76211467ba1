package dev.fermiac.spi.formula;

import java.util.Arrays;

/**
 * A pool of symbols that have values, so that a formula can be evaluated and differentiated without
 * allocation. It belongs to one thread.
 */
public final class Evaluation {
  private static final Recorder NOTHING =
      new Recorder() {
        @Override
        public void add(int operand, double partial) {}

        @Override
        public int close() {
          return 0;
        }
      };

  private static final ThreadLocal<Evaluation> OF_NUMBERS =
      ThreadLocal.withInitial(() -> new Evaluation(NOTHING));

  boolean holds = true;
  private final Recorder recorder;
  private EagerSymbol[] pool = {};
  private int lent;

  public Evaluation(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Returns this thread's evaluation for values alone. */
  public static Evaluation ofNumbers() {
    return OF_NUMBERS.get();
  }

  /** Returns a symbol, which holds until the {@link #release} of an earlier mark. */
  public Symbol symbol(double value, int tapeIndex) {
    return borrow().set(value, tapeIndex);
  }

  EagerSymbol borrow() {
    if (lent == pool.length) {
      pool = Arrays.copyOf(pool, 2 * lent + 16);
      for (int k = lent; k < pool.length; k++) {
        pool[k] = new EagerSymbol(this, recorder);
      }
    }
    return pool[lent++];
  }

  public int mark() {
    return lent;
  }

  public void release(int mark) {
    lent = mark;
  }

  /** Releases every symbol, and forgets any requirement that was not met. */
  public void reset() {
    lent = 0;
    holds = true;
  }

  /** Returns whether every {@link Symbol#require} since the {@link #reset} was met. */
  public boolean holds() {
    return holds;
  }
}
