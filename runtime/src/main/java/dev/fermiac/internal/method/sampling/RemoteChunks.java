package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.work.RemoteExecutor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The chunks of one run that other machines draw, in index order. */
final class RemoteChunks {
  /**
   * Each round of requests doubles up to the most, so that a run which stops early wastes little.
   */
  private static final int FEWEST_CHUNKS = 32;

  private static final int MOST_CHUNKS = 2048;

  private final RemoteExecutor remote;
  private final long wanted;
  private final boolean drawn;
  private final Deque<Chunk> arrived = new ArrayDeque<>();
  private int size = FEWEST_CHUNKS;

  /** Takes the samples that the run wants, and whether their draws must come too. */
  RemoteChunks(RemoteExecutor remote, long wanted, boolean drawn) {
    this.remote = remote;
    this.wanted = wanted;
    this.drawn = drawn;
  }

  /**
   * Returns the next chunk, given its index, the most that can still be needed, and the tail's
   * floor.
   */
  Chunk next(long index, long needed, double floor) {
    if (arrived.isEmpty()) {
      int width = remote.width();
      long count = Math.min((long) size * width, needed);
      List<Chunk.Request> requests =
          IntStream.range(0, width)
              .mapToObj(
                  k ->
                      new Chunk.Request(
                          index + count * k / width,
                          (int) (count * (k + 1) / width - count * k / width),
                          wanted,
                          drawn,
                          floor))
              .filter(request -> request.count() > 0)
              .toList();
      remote.serve(requests).forEach(reply -> arrived.addAll(List.of((Chunk[]) reply)));
      size = Math.min(2 * size, drawn ? FEWEST_CHUNKS : MOST_CHUNKS);
    }
    return arrived.remove();
  }
}
