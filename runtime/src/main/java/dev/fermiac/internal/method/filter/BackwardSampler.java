package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The backward pass of a particle smoother. Each path starts from its particle's true ancestor, and
 * tries a few others by Metropolis-Hastings (Dau and Chopin, 2023). That takes time linear in the
 * particles and needs no bound on the transition's density.
 */
final class BackwardSampler {
  private static final int TRIES = 2;

  /** By step, each path's particle. */
  final int[][] paths;

  final NormalPaths normals;

  private final FilterHistory history;
  private final StepLayout stepLayout;
  private final ForwardPass forward;
  private final Rng rng;
  private final Resampler resampler;
  private final int[] rivals;
  private final double[] scores;
  private final double[] rivalScores;
  private final double[] explained;

  /** The cloud whose step is being scored. */
  private ParticleCloud scored;

  BackwardSampler(FilterHistory history, int count, Rng rng) {
    this.history = history;
    this.rng = rng;
    stepLayout = history.filter.stepLayout;
    paths = new int[history.clouds.length][count];
    forward =
        new ForwardPass(
            stepLayout.timeline.later,
            new Evidence(stepLayout.layout),
            Math.min(count, Block.FULL),
            stepLayout.laterOrder,
            false);
    forward.score();
    scored = history.clouds[0];
    forward.intercept(this::simulatedLater);
    normals = new NormalPaths(history, count, rng);
    resampler = new Resampler(ResamplingScheme.MULTINOMIAL, history.filter.size, count, rng);
    rivals = new int[count];
    scores = new double[count];
    rivalScores = new double[count];
    explained = new double[stepLayout.layout.slots()];
    Arrays.fill(explained, Double.POSITIVE_INFINITY);
  }

  private boolean simulatedLater(Node node, int element) {
    return node.role().valued()
        && stepLayout.layout.valueSize(node) > 0
        && scored.held[stepLayout.layout.slot(node, element)].barren();
  }

  void draw() {
    ParticleCloud[] clouds = history.clouds;
    resampler.choose(clouds[clouds.length - 1], paths[clouds.length - 1]);
    normals.draw(clouds.length - 1, paths[clouds.length - 1]);
    for (int step = clouds.length - 2; step >= 0; step--) {
      int[] after = paths[step + 1];
      int[] chosen = paths[step];
      for (int path = 0; path < chosen.length; path++) {
        chosen[path] = clouds[step + 1].ancestors[after[path]];
      }
      forward.prepare(clouds[step + 1].evidence);
      scored = clouds[step + 1];
      normals.inherit(step);
      score(step, chosen, scores);
      for (int attempt = 0; attempt < TRIES && history.filter.size > 1; attempt++) {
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
    ParticleCloud from = history.clouds[step];
    ParticleCloud to = history.clouds[step + 1];
    int[] after = paths[step + 1];
    for (int start = 0; start < out.length; start += Block.FULL) {
      Block block = forward.begin(0, 0, Math.min(Block.FULL, out.length - start));
      for (int slot = 0; slot < to.held.length; slot++) {
        if (stepLayout.next[slot] >= 0 && from.held[slot] == ParticleCloud.Held.SAMPLED) {
          from.gather(slot, particles, start, block, stepLayout.next[slot]);
        }
        if (to.held[slot] == ParticleCloud.Held.SAMPLED
            && stepLayout.layout.owner(slot).role() == Role.VARIABLE) {
          to.gather(slot, after, start, block, slot);
        }
        if (to.held[slot] == ParticleCloud.Held.NORMAL) {
          System.arraycopy(normals.of(step + 1, slot), start, block.reals(slot), 0, block.count());
        }
      }
      forward.finish(explained);
      System.arraycopy(block.logWeights(), 0, out, start, block.count());
      // The rest of the path was built on its derived values, so they must stay the same.
      for (int slot : stepLayout.carried) {
        boolean normal = to.held[slot] == ParticleCloud.Held.NORMAL;
        boolean derived =
            (normal || to.held[slot] == ParticleCloud.Held.SAMPLED)
                && stepLayout.layout.owner(slot).role() == Role.DERIVED;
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
            history.clouds[step].held[slot] == ParticleCloud.Held.NORMAL
                ? normals.of(step, slot)[path]
                : history.clouds[step].get(slot, paths[step][path]),
        state,
        rng);
  }

  /** Returns how many distinct particles the paths effectively go through at a step. */
  double variety(int step) {
    if (history.filter.collapse.complete) {
      return paths[step].length;
    }
    int[] counts = new int[history.filter.size];
    double squares = 0;
    for (int particle : paths[step]) {
      squares += 2 * counts[particle]++ + 1;
    }
    return (double) paths[step].length * paths[step].length / squares;
  }
}
