package dev.fermiac.internal.math;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
  @Test
  void noTwoPurposesShareAKey() {
    List<Long> keys = new ArrayList<>();
    for (RandomStream purpose : RandomStream.values()) {
      LongStream.of(0, 1, 1L << 40, (1L << 58) - 1).map(purpose::key).forEach(keys::add);
    }
    assertThat(keys).containsNoDuplicates();
    // The rest belong to blocks, chains and a filter's steps.
    assertThat(Collections.max(keys)).isLessThan(0);
  }

  @Test
  void laddersDoNotShareWalkers() {
    assertThat(RandomStream.RUNG.key(Integer.MAX_VALUE - 1, 1_000_000))
        .isLessThan(RandomStream.RUNG.key(Integer.MAX_VALUE, 0));
    assertThat(RandomStream.RUNG.key(Integer.MAX_VALUE, 1_000_000))
        .isLessThan(RandomStream.BRIDGE_SAMPLING.key(0));
  }

  @Test
  void aFiltersKeysAreThoseOfSavedFilters() {
    assertThat(RandomStream.ofFilterBlock(3, 5)).isEqualTo(25_165_829);
    assertThat(RandomStream.ofFilterResampling(3)).isEqualTo(33_554_431);
  }
}
