package dev.fermiac.spi.family;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A symbol that is a column, with an entry for each particle of a batch, or one number that they
 * share.
 */
final class ColumnSymbol implements Symbol {
  /** Lends the symbols of one thread. */
  private static final class Pool {
    final List<ColumnSymbol> symbols = new ArrayList<>();
    final Symbol[][] parameters = {{}, new Symbol[1], new Symbol[2], new Symbol[3]};
    int lent;
    int capacity;
    boolean holds;
    @Nullable Batch batch;
    final Law first = new Law();

    /** Returns whether all particles have one support, which holds their values. */
    boolean supports(Family family, Batch batch, double[] x) {
      int count = family.parameterCount();
      for (int k = 0; k < count; k++) {
        if (!batch.shared(k) && (family.boundFollows(k, false) || family.boundFollows(k, true))) {
          return false;
        }
      }
      first.set(
          family,
          batch.parameter(0)[0],
          count > 1 ? batch.parameter(1)[0] : 0,
          count > 2 ? batch.parameter(2)[0] : 0);
      double lower = first.lower();
      double upper = first.upper();
      boolean within = true;
      for (int i = 0, n = batch.count(); i < n; i++) {
        within &= x[i] >= lower && x[i] <= upper;
      }
      return within;
    }

    ColumnSymbol borrow() {
      if (lent == symbols.size()) {
        symbols.add(new ColumnSymbol(this, lent + 1));
      }
      return symbols.get(lent++);
    }
  }

  private static final ThreadLocal<Pool> POOL = ThreadLocal.withInitial(Pool::new);

  private final Pool pool;

  /** Its place in the pool, from 1. */
  private final int place;

  private double[] own = {};

  /** Null if the number is shared. */
  private double @Nullable [] column;

  private double number;

  private ColumnSymbol(Pool pool, int place) {
    this.pool = pool;
    this.place = place;
  }

  /**
   * Evaluates a family's formula on columns. Returns false unless it holds, and is finite, for
   * every particle.
   */
  static boolean logDensities(Family family, Batch batch, double[] x, double[] out) {
    return POOL.get().supports(family, batch, x) && formula(family, batch, x, out);
  }

  /** The same, for a formula that sees to the support itself. */
  static boolean formula(Family family, Batch batch, double[] x, double[] out) {
    int n = batch.count();
    boolean same = true;
    for (int i = 1; i < n; i++) {
      same &= x[i] == x[0];
    }
    Pool pool = POOL.get();
    if (family.discrete() && !same) {
      return false;
    }
    pool.lent = 0;
    pool.capacity = out.length;
    pool.holds = true;
    pool.batch = batch;
    Symbol[] parameters = pool.parameters[family.parameterCount()];
    for (int k = 0; k < parameters.length; k++) {
      parameters[k] = pool.borrow().view(batch.parameter(k), batch.shared(k));
    }
    ColumnSymbol result = (ColumnSymbol) family.formula(pool.borrow().view(x, same), parameters);
    System.arraycopy(result.entries(), 0, out, 0, n);
    pool.batch = null;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += out[i];
    }
    return pool.holds && Double.isFinite(sum);
  }

  private ColumnSymbol view(double[] values, boolean shared) {
    column = shared ? null : values;
    number = values[0];
    return this;
  }

  private Batch batch() {
    return requireNonNull(pool.batch);
  }

  private double[] room() {
    own = own.length >= pool.capacity ? own : new double[pool.capacity];
    return own;
  }

  private double[] entries() {
    if (column != null) {
      return column;
    }
    Arrays.fill(room(), 0, batch().count(), number);
    return own;
  }

  /** Returns a new symbol, whose {@link #own} column is to be filled. */
  private ColumnSymbol result() {
    ColumnSymbol result = pool.borrow();
    result.column = result.room();
    return result;
  }

  @Override
  public int tapeIndex() {
    return column == null ? 0 : place;
  }

  @Override
  public boolean isConstant() {
    return column == null;
  }

  @Override
  public double value() {
    return number;
  }

  @Override
  public Symbol of(double value, int tapeIndex) {
    if (tapeIndex != 0) {
      return pool.symbols.get(tapeIndex - 1);
    }
    ColumnSymbol symbol = pool.borrow();
    symbol.column = null;
    symbol.number = value;
    return symbol;
  }

  @Override
  public Symbol plus(Symbol other) {
    if (isConstant() && other.isConstant()) {
      return constant(number + other.value());
    }
    double[] a = entries();
    double[] b = ((ColumnSymbol) other).entries();
    ColumnSymbol result = result();
    double[] out = result.own;
    for (int i = 0, n = batch().count(); i < n; i++) {
      out[i] = a[i] + b[i];
    }
    return result;
  }

  @Override
  public Symbol times(Symbol other) {
    if (isConstant() && other.isConstant()) {
      return constant(number * other.value());
    }
    double[] a = entries();
    double[] b = ((ColumnSymbol) other).entries();
    ColumnSymbol result = result();
    double[] out = result.own;
    for (int i = 0, n = batch().count(); i < n; i++) {
      out[i] = a[i] * b[i];
    }
    return result;
  }

  @Override
  public Symbol reciprocal() {
    if (column == null) {
      return constant(1 / number);
    }
    double[] a = column;
    ColumnSymbol result = result();
    double[] out = result.own;
    for (int i = 0, n = batch().count(); i < n; i++) {
      out[i] = 1 / a[i];
    }
    return result;
  }

  @Override
  public Symbol exp() {
    if (column == null) {
      return constant(Math.exp(number));
    }
    ColumnSymbol result = result();
    batch().exp(column, result.own);
    return result;
  }

  @Override
  public Symbol log() {
    if (column == null) {
      return constant(Math.log(number));
    }
    double[] a = column;
    require(0, Double.MAX_VALUE);
    ColumnSymbol result = result();
    batch().log(a, result.own);
    return result;
  }

  /** Puts back what 1 + x rounded away. */
  @Override
  public Symbol log1p() {
    if (column == null) {
      return constant(Primitives.log1p(number));
    }
    Symbol sum = plus(1);
    return sum.log().plus(minus(sum.plus(-1)).over(sum));
  }

  @Override
  public Symbol sqrt() {
    return apply((a, b) -> Math.sqrt(a), (a, b, r) -> 0.5 / r);
  }

  @Override
  public Symbol logSumExp(Symbol other) {
    return max(other).plus(minus(other).abs().negate().exp().log1p());
  }

  @Override
  public Symbol gaussianKernel(Symbol scale) {
    return over(scale).square().times(-0.5);
  }

  @Override
  public Symbol within(double least, double greatest) {
    return require(least, greatest).constant(0);
  }

  @Override
  public Symbol require(double least, double greatest) {
    double[] a = entries();
    boolean holds = true;
    for (int i = 0, n = batch().count(); i < n; i++) {
      holds &= a[i] >= least && a[i] <= greatest;
    }
    pool.holds &= holds;
    return this;
  }

  @Override
  public Symbol apply(
      DoubleBinaryOperator function, Partial byFirst, Partial bySecond, Symbol second) {
    if (isConstant() && second.isConstant()) {
      return constant(function.applyAsDouble(number, second.value()));
    }
    double[] a = entries();
    double[] b = ((ColumnSymbol) second).entries();
    ColumnSymbol result = result();
    for (int i = 0, n = batch().count(); i < n; i++) {
      result.own[i] = function.applyAsDouble(a[i], b[i]);
    }
    return result;
  }
}
