package dev.fermiac.internal.result;

import java.util.List;

/** The threads that a run starts, and never leaves behind. */
public final class Threads {
  private Threads() {}

  public static Thread start(Runnable work) {
    Thread thread = new Thread(work, "fermiac-sampler");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for all. An interrupt is passed on to them, and kept. */
  public static void join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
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
