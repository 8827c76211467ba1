package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.internal.posterior.tally.Weights;
import java.nio.DoubleBuffer;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One thread's buffers, and the sums of the chunk that it last drew. */
final class ChunkWorker {
  final BlockSource source;
  final Tally tally;
  final Draws draws;
  final Weights weights;
  final @Nullable AcceptReject acceptance;

  /** How many of the wanted samples the chunk holds. */
  long gained;

  /** Whether the time limit ended the chunk. */
  boolean cutShort;

  ChunkWorker(
      BlockSource source,
      Evidence base,
      Schedule schedule,
      boolean plain,
      OptionalDouble logEnvelope) {
    this.source = source;
    int size = schedule.blockSize();
    tally = new Tally(base, size, schedule.samples(), plain);
    draws = new Draws(base);
    weights = new Weights(size, schedule.lanesPerBatch(), plain);
    acceptance = logEnvelope.isPresent() ? new AcceptReject(logEnvelope.getAsDouble(), size) : null;
  }

  Chunk pack(boolean drawn) {
    DoubleStream.Builder sums = DoubleStream.builder();
    tally.write(sums);
    return new Chunk(sums.build().toArray(), gained, drawn ? new Draws(draws) : null);
  }

  /** Takes a chunk as if it had drawn it. Returns false if drawing it failed. */
  boolean unpack(Chunk chunk, Evidence evidence) {
    if (chunk.sums() == null) {
      return false;
    }
    tally.clear(evidence, Double.NEGATIVE_INFINITY);
    tally.read(DoubleBuffer.wrap(chunk.sums()));
    gained = chunk.gained();
    draws.clear();
    if (chunk.draws() != null) {
      draws.add(chunk.draws(), 0, chunk.draws().size());
    }
    return true;
  }
}
