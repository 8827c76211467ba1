package dev.fermiac.internal.work;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Work on other threads, none of which goes on after {@link #join}. */
public final class WorkerThreads {
  private final @Nullable Executor executor;
  private final List<Thread> own = new ArrayList<>();

  private final Set<Thread> interrupted = new HashSet<>();
  private boolean closed;

  private final Set<Thread> busy = new HashSet<>();

  /** The size of that set, to be read without the lock. */
  private volatile int working;

  public WorkerThreads(@Nullable Executor executor) {
    this.executor = executor;
  }

  /** Offers work, which may never run. */
  public void start(Runnable work) {
    if (executor == null) {
      Thread thread = newThread(() -> help(work));
      thread.start();
      own.add(thread);
      return;
    }
    try {
      executor.execute(() -> help(work));
    } catch (RejectedExecutionException e) {
      // The caller does this share too.
    }
  }

  static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "fermiac-sampler");
    thread.setDaemon(true);
    return thread;
  }

  private void help(Runnable work) {
    synchronized (this) {
      if (closed) {
        return;
      }
      busy.add(Thread.currentThread());
      working = busy.size();
    }
    try {
      work.run();
    } finally {
      synchronized (this) {
        busy.remove(Thread.currentThread());
        working = busy.size();
        if (interrupted.remove(Thread.currentThread())) {
          Thread.interrupted(); // it was ours, and the executor's next task must not see it
        }
        notifyAll();
      }
    }
  }

  public synchronized void interrupt() {
    closed = true;
    interrupted.addAll(busy);
    busy.forEach(Thread::interrupt);
  }

  /** Waits for the work that has begun. An interrupt is passed on to it, and kept. */
  public void join() {
    SpinWait.until(() -> working == 0);
    boolean caught = false;
    while (true) {
      try {
        await();
        break;
      } catch (InterruptedException e) {
        caught = true;
        interrupt();
      }
    }
    if (caught) {
      Thread.currentThread().interrupt();
    }
  }

  private void await() throws InterruptedException {
    synchronized (this) {
      closed = true;
      while (!busy.isEmpty()) {
        wait();
      }
    }
    for (Thread thread : own) {
      thread.join();
    }
  }

  /** Takes what a thread caught, which is an error or a runtime exception. */
  public static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }
}
