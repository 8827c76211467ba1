package dev.fermiac.internal.work;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its helpers, which are new threads or else tasks of the user's executor.
 * The caller can do all the work alone, so a busy executor slows a run but cannot block it.
 */
public record Team(int size, @Nullable Executor executor) {

  private static final long LINGER_MILLIS = 50;

  /** Bounds a number of threads: far more than the cores would only take memory. */
  public static int useful(int threads) {
    return Math.min(threads, Math.max(64, 4 * Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Returns a team for many short jobs in a row. Starting a thread for each would take longer than
   * the job, so its own threads wait a moment for the next.
   */
  public Team lingering() {
    if (executor != null || size < 2) {
      return this;
    }
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size - 1,
            size - 1,
            LINGER_MILLIS,
            TimeUnit.MILLISECONDS,
            new WakefulQueue(),
            WorkerThreads::newThread);
    pool.allowCoreThreadTimeOut(true);
    return new Team(size, pool);
  }

  /**
   * Does one job for each index. Throws the failure with the lowest index, so that the threads do
   * not decide which is seen.
   */
  public void forEach(int count, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    @Nullable Throwable[] failures = new Throwable[count];
    WorkerThreads helpers = new WorkerThreads(executor);
    Runnable work =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              Interrupts.check();
              job.accept(index);
            } catch (RuntimeException | Error e) {
              failures[index] = e;
              next.set(count);
            }
          }
        };
    try {
      for (int k = 1; k < Math.min(size, count); k++) {
        helpers.start(work);
      }
      work.run();
    } finally {
      helpers.join();
    }
    for (Throwable failure : failures) {
      if (failure != null) {
        throw WorkerThreads.unchecked(failure);
      }
    }
  }

  private static final class WakefulQueue extends LinkedBlockingQueue<Runnable> {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
      SpinWait.until(() -> !isEmpty());
      return super.poll(timeout, unit);
    }
  }
}
