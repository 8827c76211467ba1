package dev.fermiac.internal.filter;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Scheme;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Sweep;
import dev.fermiac.internal.state.State;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Draws paths backwards through a history. Each path starts from its particle's true ancestor, and
 * tries a few others by Metropolis-Hastings, as Dau and Chopin suggest. That takes time linear in
 * the particles and needs no bound on the transition's density.
 */
final class Backward {
  private static final int TRIES = 2;

  /** By step, each path's particle. */
  final int[][] paths;

  final NormalPaths normals;

  private final History history;
  private final Wiring wiring;
  private final Sweep sweep;
  private final Rng rng;
  private final Resampler resampler;
  private final int[] rivals;
  private final double[] scores;
  private final double[] rivalScores;
  private final double[] explained;

  /** The cloud whose step is being scored. */
  private Cloud scored;

  Backward(History history, int count, Rng rng) {
    this.history = history;
    this.rng = rng;
    wiring = history.stepper.wiring;
    paths = new int[history.clouds.length][count];
    sweep =
        new Sweep(
            wiring.timeline.later,
            new Evidence(wiring.layout),
            Math.min(count, Block.FULL),
            wiring.laterOrder,
            false);
    sweep.score();
    scored = history.clouds[0];
    sweep.divert(this::simulatedLater);
    normals = new NormalPaths(history, count, rng);
    resampler = new Resampler(Scheme.MULTINOMIAL, history.stepper.size, count, rng);
    rivals = new int[count];
    scores = new double[count];
    rivalScores = new double[count];
    explained = new double[wiring.layout.slots()];
    Arrays.fill(explained, Double.POSITIVE_INFINITY);
  }

  private boolean simulatedLater(Node node, int element) {
    return node.role().valued()
        && wiring.layout.valueSize(node) > 0
        && scored.held[wiring.layout.slot(node, element)].barren();
  }

  void draw() {
    Cloud[] clouds = history.clouds;
    resampler.choose(clouds[clouds.length - 1], paths[clouds.length - 1]);
    normals.draw(clouds.length - 1, paths[clouds.length - 1]);
    for (int step = clouds.length - 2; step >= 0; step--) {
      int[] after = paths[step + 1];
      int[] chosen = paths[step];
      for (int path = 0; path < chosen.length; path++) {
        chosen[path] = clouds[step + 1].ancestors[after[path]];
      }
      sweep.prepare(clouds[step + 1].evidence);
      scored = clouds[step + 1];
      normals.inherit(step);
      score(step, chosen, scores);
      for (int attempt = 0; attempt < TRIES && history.stepper.size > 1; attempt++) {
        resampler.choose(clouds[step], rivals);
        ArraySampler.shuffle(rng, rivals);
        score(step, rivals, rivalScores);
        for (int path = 0; path < chosen.length; path++) {
          if (Math.log(rng.uniform()) < rivalScores[path] - scores[path]) {
            chosen[path] = rivals[path];
            scores[path] = rivalScores[path];
          }
        }
      }
      normals.draw(step, chosen);
    }
  }

  /** Writes the log density of each path's next step, were this its particle. */
  private void score(int step, int[] particles, double[] out) {
    Cloud from = history.clouds[step];
    Cloud to = history.clouds[step + 1];
    int[] after = paths[step + 1];
    for (int start = 0; start < out.length; start += Block.FULL) {
      Block block = sweep.begin(0, 0, Math.min(Block.FULL, out.length - start));
      for (int slot = 0; slot < to.held.length; slot++) {
        if (wiring.next[slot] >= 0 && from.held[slot] == Cloud.Held.SAMPLED) {
          from.gather(slot, particles, start, block, wiring.next[slot]);
        }
        if (to.held[slot] == Cloud.Held.SAMPLED
            && wiring.layout.owner(slot).role() == Role.VARIABLE) {
          to.gather(slot, after, start, block, slot);
        }
        if (to.held[slot] == Cloud.Held.NORMAL) {
          System.arraycopy(normals.of(step + 1, slot), start, block.reals(slot), 0, block.count());
        }
      }
      sweep.finish(explained);
      System.arraycopy(block.logWeights(), 0, out, start, block.count());
      // The rest of the path was built on its derived values, so they must stay the same.
      for (int slot : wiring.carried) {
        boolean normal = to.held[slot] == Cloud.Held.NORMAL;
        boolean derived =
            (normal || to.held[slot] == Cloud.Held.SAMPLED)
                && wiring.layout.owner(slot).role() == Role.DERIVED;
        for (int p = 0; derived && step + 2 < paths.length && p < block.count(); p++) {
          double stored =
              normal ? normals.of(step + 1, slot)[start + p] : to.get(slot, after[start + p]);
          if (!(Math.abs(block.get(slot, p) - stored)
              <= (normal ? 1e-10 : 1e-14) * Math.abs(stored))) {
            out[start + p] = Double.NEGATIVE_INFINITY;
          }
        }
      }
    }
    normals.score(step, particles, out);
  }

  /** Sets a state of the whole series to one of the paths. */
  void write(int path, State state) {
    history.write(
        (step, slot) ->
            history.clouds[step].held[slot] == Cloud.Held.NORMAL
                ? normals.of(step, slot)[path]
                : history.clouds[step].get(slot, paths[step][path]),
        state,
        rng);
  }

  /** Returns how many distinct particles the paths effectively go through at a step. */
  double variety(int step) {
    if (history.stepper.collapse.complete) {
      return paths[step].length;
    }
    int[] counts = new int[history.stepper.size];
    double squares = 0;
    for (int particle : paths[step]) {
      squares += 2 * counts[particle]++ + 1;
    }
    return (double) paths[step].length * paths[step].length / squares;
  }
}
