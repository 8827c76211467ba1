package dev.fermiac.internal.work;

import static com.google.common.truth.Truth.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void aLingeringTeamsThreadsServeManyJobsAndThenEnd() throws InterruptedException {
    Team team = new Team(2, null).lingering();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Phaser both = new Phaser(2);
    int rounds = 200;
    for (int round = 0; round < rounds; round++) {
      team.forEach(
          2,
          index -> {
            threads.add(Thread.currentThread());
            both.arriveAndAwaitAdvance();
          });
    }
    threads.remove(Thread.currentThread());

    assertThat(threads).isNotEmpty();
    assertThat(threads.size()).isLessThan(rounds / 2);
    for (Thread thread : threads) {
      thread.join(60_000);
      assertThat(thread.isAlive()).isFalse();
    }
  }
}
