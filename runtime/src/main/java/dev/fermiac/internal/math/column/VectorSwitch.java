package dev.fermiac.internal.math.column;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when the vector implementation takes over. Until the JIT has compiled it, it is very slow
 * and allocates, so work starts on the plain one. Once enough work has been seen or foreseen to
 * repay the trouble, a background thread warms up the vector one, and hands over only once it is
 * compiled.
 *
 * <p>The system property {@code fermiac.vector} may be {@code off}, or {@code eager} to warm it up
 * on the first use and before anything else.
 */
final class VectorSwitch {
  /** The warm-up and its compilations take about this much processor time. */
  private static final long COST = TimeUnit.SECONDS.toNanos(3);

  /** The work after which something that is made to be kept is believed to be in use. */
  private static final long IN_USE = TimeUnit.MILLISECONDS.toNanos(300);

  /**
   * A forecast must hold for this much work, since a busy JIT or one pause makes it far too high.
   */
  private static final long SETTLING = TimeUnit.SECONDS.toNanos(1);

  private static final String MODE = System.getProperty("fermiac.vector", "");
  private static final boolean AVAILABLE =
      !MODE.equals("off")
          && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && ModuleLayer.boot().findModule("jdk.management").isPresent();

  private static final Columns PLAIN = new PlainColumns();
  private static final AtomicLong work = new AtomicLong();
  private static final AtomicLong promisingWork = new AtomicLong();
  private static volatile boolean warmupStarted = !AVAILABLE;
  private static volatile Columns current = PLAIN;

  static {
    if (AVAILABLE && MODE.equals("eager")) {
      warmupStarted = true;
      Columns vector = loadVector();
      compiles(vector);
      current = vector;
    }
  }

  private VectorSwitch() {}

  static Columns current() {
    return current;
  }

  static void worked(long nanos, double nanosToCome) {
    if (warmupStarted) {
      return;
    }
    boolean inUse = work.addAndGet(nanos) > IN_USE && nanosToCome == Double.POSITIVE_INFINITY;
    if (nanosToCome <= 4.0 * COST) {
      promisingWork.set(0);
    } else if (inUse || promisingWork.addAndGet(nanos) > SETTLING) {
      startWarmup();
    }
  }

  static void finished() {
    if (!warmupStarted && work.get() > COST / 2) {
      startWarmup();
    }
  }

  private static synchronized void startWarmup() {
    if (!warmupStarted) {
      warmupStarted = true;
      Thread thread = new Thread(VectorSwitch::warmUp, "fermiac-vector-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void warmUp() {
    Columns vector = loadVector();
    if (compiles(vector)) {
      current = vector;
    }
  }

  private static boolean compiles(Columns columns) {
    return columns instanceof VectorColumns vector && JitWarmup.untilCompiled(vector);
  }

  /** Returns the plain implementation if a later JDK has changed the incubating API. */
  static Columns loadVector() {
    try {
      ModuleLayer.boot()
          .findModule("jdk.incubator.vector")
          .ifPresent(Columns.class.getModule()::addReads);
      return new VectorColumns();
    } catch (LinkageError e) {
      System.getLogger("dev.fermiac")
          .log(System.Logger.Level.INFO, "The Vector API is not usable", e);
      return PLAIN;
    }
  }
}
