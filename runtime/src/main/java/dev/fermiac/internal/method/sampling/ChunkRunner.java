package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.internal.work.RemoteExecutor;
import dev.fermiac.internal.work.SpinWait;
import dev.fermiac.internal.work.WorkerThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws chunks on any number of threads and merges them in index order. Every decision to stop or
 * fail is taken at a merge, so the threads change no bit of the result.
 */
final class ChunkRunner {
  /** Looks at the total after each merge. */
  interface Supervisor {
    /** Returns whether to stop before all the samples are in. It may also throw. */
    boolean satisfied(long gained);
  }

  private final Schedule schedule;
  private final Supplier<ChunkWorker> newWorker;
  private final List<ChunkWorker> workers = new ArrayList<>();
  private final int threads;
  private final @Nullable Executor executor;
  private final ProgressMeter meter;
  private final @Nullable RemoteExecutor remote;
  private final Tally total;
  private final boolean rejecting;
  private final AtomicLong nextChunk = new AtomicLong();

  private Evidence evidence;
  private long seed;
  private long wanted;
  private long started;
  private long nanosAllowed;
  private Supervisor supervisor = gained -> false;
  private @Nullable Consumer<Draws> sink;

  private volatile long turn;
  private volatile boolean done;
  private volatile long gained;
  private long runs;
  private @Nullable Throwable failure;

  ChunkRunner(
      Schedule schedule, Supplier<ChunkWorker> newWorker, Run run, Tally total, Evidence base) {
    this.schedule = schedule;
    this.newWorker = newWorker;
    threads = run.threads();
    executor = run.team().executor();
    meter = run.meter();
    remote = run.remote();
    this.total = total;
    evidence = base;
    workers.add(newWorker.get());
    rejecting = workers.get(0).acceptance != null;
  }

  /** Fills the total, and passes each chunk's draws to the sink. Returns the samples gained. */
  long run(
      Evidence evidence,
      long seed,
      long wanted,
      long nanosAllowed,
      Supervisor supervisor,
      @Nullable Consumer<Draws> sink) {
    this.evidence = evidence;
    this.seed = seed;
    this.wanted = wanted;
    this.nanosAllowed = nanosAllowed;
    this.supervisor = supervisor;
    this.sink = sink;
    runs++;
    started = System.nanoTime();
    total.clear(evidence, Double.NEGATIVE_INFINITY);
    nextChunk.set(0);
    turn = 0;
    gained = 0;
    failure = null;
    done = false;
    int count =
        (int) Math.min(threads, rejecting ? threads : (wanted - 1) / schedule.chunkSize() + 1);
    if (remote != null) {
      work(workers.get(0), remote);
    } else if (count == 1) {
      work(workers.get(0));
    } else {
      workInParallel(count);
    }
    Columns.finished();
    if (failure != null) {
      throw WorkerThreads.unchecked(failure);
    }
    return gained;
  }

  private void workInParallel(int count) {
    while (workers.size() < count) {
      workers.add(newWorker.get());
    }
    WorkerThreads helpers = new WorkerThreads(executor);
    try {
      for (ChunkWorker worker : workers.subList(1, count)) {
        helpers.start(() -> work(worker));
      }
      work(workers.get(0));
    } finally {
      stop(null);
      helpers.interrupt();
      helpers.join();
    }
  }

  /** Returns only when the run is over. */
  private void work(ChunkWorker worker) {
    try {
      worker.source.prepare(evidence);
      while (!done) {
        long chunk = nextChunk.getAndIncrement();
        InferenceException error = null;
        try {
          draw(worker, chunk, limit(chunk));
        } catch (InferenceException e) {
          error = e;
        }
        if (awaitTurn(chunk)) {
          if (error != null) {
            throw error;
          }
          merge(worker, chunk);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(new CancellationException("The run was interrupted"));
    } catch (RuntimeException | Error e) {
      stop(e);
    }
  }

  /** Merges the chunks that other machines draw, just as if they were drawn here. */
  private void work(ChunkWorker worker, RemoteExecutor machines) {
    try {
      worker.source.prepare(evidence);
      RemoteChunks remote = new RemoteChunks(machines, wanted, sink != null);
      while (!done) {
        Chunk chunk =
            remote.next(
                turn,
                rejecting ? Long.MAX_VALUE : (wanted - gained - 1) / schedule.chunkSize() + 1,
                total.tail().threshold());
        if (!worker.unpack(chunk, evidence)) {
          draw(worker, turn, limit(turn)); // to fail here as it did there
        }
        merge(worker, turn);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(new CancellationException("The run was interrupted"));
    }
  }

  /** Draws chunks for a runner on another machine. */
  Chunk[] serve(Evidence evidence, long seed, Chunk.Request request) {
    this.evidence = evidence;
    this.seed = seed;
    wanted = request.wanted();
    nanosAllowed = Long.MAX_VALUE;
    sink = request.drawn() ? draws -> {} : null;
    total.clear(evidence, request.floor());
    ChunkWorker worker = workers.get(0);
    worker.source.prepare(evidence);
    Chunk[] chunks = new Chunk[request.count()];
    for (int k = 0; k < chunks.length; k++) {
      try {
        draw(worker, request.first() + k, limit(request.first() + k));
        chunks[k] = worker.pack(request.drawn());
        total.tail().merge(worker.tally.tail());
      } catch (InferenceException e) {
        chunks[k] = new Chunk(null, 0, null);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Interrupts.check();
      }
    }
    Columns.finished();
    return chunks;
  }

  private long limit(long chunk) {
    return rejecting ? Long.MAX_VALUE : wanted - chunk * schedule.chunkSize();
  }

  private void draw(ChunkWorker worker, long chunk, long limit) throws InterruptedException {
    long before = System.nanoTime();
    worker.tally.clear(evidence, total.tail().threshold());
    worker.draws.clear();
    worker.gained = 0;
    worker.cutShort = false;
    for (int k = 0;
        k < schedule.blocksPerChunk() && worker.gained < limit && !worker.cutShort && !done;
        k++) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      long index = chunk * schedule.blocksPerChunk() + k;
      long left = limit - worker.gained;
      int count = rejecting ? schedule.blockSize() : (int) Math.min(schedule.blockSize(), left);
      Block block = worker.source.draw(seed, index, count, worker.tally.explained());
      worker.gained +=
          worker.acceptance == null ? count : worker.acceptance.decide(block, seed, index, left);
      worker.tally.add(block, worker.weights);
      if (sink != null) {
        worker.draws.add(block);
      }
      worker.cutShort =
          nanosAllowed != Long.MAX_VALUE && System.nanoTime() - started > nanosAllowed;
    }
    long spent = System.nanoTime() - before;
    double toCome =
        Math.min(
            (double) nanosAllowed * threads,
            (double) spent * (double) (wanted - gained) / (double) Math.max(1, worker.gained));
    // Only a prepared query runs many times, and it is made to be kept.
    Columns.worked(spent, runs > 3 ? Double.POSITIVE_INFINITY : toCome);
  }

  /** Chunks take about equally long, so the wait is usually shorter than falling asleep. */
  private boolean awaitTurn(long chunk) throws InterruptedException {
    if (turn != chunk) {
      SpinWait.until(() -> turn == chunk || done);
      synchronized (this) {
        while (turn != chunk && !done) {
          wait();
        }
      }
    }
    return !done;
  }

  private void merge(ChunkWorker worker, long chunk) throws InterruptedException {
    if (rejecting && gained + worker.gained >= wanted) {
      draw(worker, chunk, wanted - gained); // again, to end at the last sample wanted
    }
    total.merge(worker.tally);
    long sum = gained + worker.gained; // only the thread whose turn it is writes
    gained = sum;
    meter.add(worker.gained);
    if (sink != null) {
      sink.accept(worker.draws);
    }
    if (gained == wanted || worker.cutShort || supervisor.satisfied(gained)) {
      stop(null);
    } else {
      pass(chunk + 1);
    }
  }

  private synchronized void pass(long next) {
    turn = next;
    notifyAll();
  }

  private synchronized void stop(@Nullable Throwable cause) {
    if (!done) {
      failure = cause;
      done = true;
    }
    notifyAll();
  }
}
