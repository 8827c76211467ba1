package dev.fermiac.internal.result;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does one job for each index, on several threads. */
public final class Team {
  private Team() {}

  /** Throws the failure with the lowest index, so that the threads do not decide which is seen. */
  public static void forEach(int count, int threads, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    @Nullable Throwable[] failures = new Throwable[count];
    Runnable work =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              job.accept(index);
            } catch (RuntimeException | Error e) {
              failures[index] = e;
              next.set(count);
            }
          }
        };
    List<Thread> helpers =
        Stream.generate(() -> Threads.start(work))
            .limit(Math.max(0, Math.min(threads, count) - 1))
            .toList();
    work.run();
    Threads.join(helpers);
    for (Throwable failure : failures) {
      if (failure != null) {
        throw Threads.unchecked(failure);
      }
    }
  }
}
