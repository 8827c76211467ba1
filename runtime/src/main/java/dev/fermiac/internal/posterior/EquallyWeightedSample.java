package dev.fermiac.internal.posterior;

import java.util.stream.IntStream;

/** Draws that all count equally. */
public interface EquallyWeightedSample extends Sample {
  @Override
  default double weight(int draw) {
    return 1.0 / draws().size();
  }

  @Override
  default int[] equallyWeighted() {
    return IntStream.range(0, draws().size()).toArray();
  }
}
