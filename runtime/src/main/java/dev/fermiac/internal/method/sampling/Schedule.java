package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Draws;
import java.util.stream.IntStream;

/**
 * Cuts a run into blocks, which are drawn at once, and chunks of blocks, which one thread sums and
 * which merge in order. It depends on the model and the options, and never on the threads.
 *
 * @param samples how many samples are wanted at most; for rejection, how many accepted ones
 */
record Schedule(long samples, int blockSize, int blocksPerChunk, int lanesPerBatch) {

  /** Where a run that waits for an error gives up. */
  private static final long PATIENT_SAMPLES = 1_000_000_000;

  private static final long ENDLESS = 1L << 60;

  /** Standard errors from this many batches are within about 6% themselves. */
  private static final int BATCHES = 128;

  private static final long BYTES_PER_BLOCK = 32 << 20;
  private static final int MOST_CHUNKS_WORTH = 16;

  private static long samples(
      SamplingOptions options, Design design, boolean timed, Evidence base) {
    if (options.samples() != null) {
      return options.samples();
    }
    if (!timed && options.target() == null) {
      return design.defaultSamples();
    }
    long most = timed ? ENDLESS : PATIENT_SAMPLES;
    return options.keepDraws() ? Math.min(most, new Draws(base).limit() - Block.FULL) : most;
  }

  static Schedule of(SamplingOptions options, Design design, boolean timed, Evidence base) {
    boolean rejecting = design instanceof Design.Rejection;
    long samples = Math.min(samples(options, design, timed, base), ENDLESS);
    long columns =
        IntStream.range(0, base.layout().slots())
            .filter(s -> ForwardPass.needsColumn(base, s))
            .count();
    // An annealed sample costs so much that the smallest block is work enough.
    long affordable =
        design.movesSamples()
            ? Columns.LANES
            : BYTES_PER_BLOCK / Double.BYTES / Math.max(1, columns);
    long wanted = samples / (BATCHES / Columns.LANES);
    int blockSize =
        (int)
            Math.max(
                Columns.LANES, Math.min(Block.FULL, Math.min(affordable, wanted)) & -Columns.LANES);
    long blocks = samples / blockSize;
    boolean mayStopEarly = rejecting || timed || options.target() != null;
    int lanes = mayStopEarly || blocks < BATCHES / 4 ? 1 : blocks < BATCHES ? 4 : Columns.LANES;
    long perChunk = affordable < Block.FULL ? 1 : rejecting ? blocks : blocks / 8;
    return new Schedule(
        samples, blockSize, (int) Math.max(1, Math.min(MOST_CHUNKS_WORTH, perChunk)), lanes);
  }

  long chunkSize() {
    return (long) blockSize * blocksPerChunk;
  }
}
