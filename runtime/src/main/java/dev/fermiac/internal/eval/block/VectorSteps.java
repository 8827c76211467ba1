package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;

/** Draws and weighs vector variables, one particle at a time. */
public final class VectorSteps {
  private final Block block;
  private final Layout layout;
  private final Arena arena = new Arena();

  public VectorSteps(Block block) {
    this.block = block;
    layout = block.layout();
  }

  private double[] buffer(int slot) {
    arena.release(0);
    return arena.doubles(layout.valueSize(layout.owner(slot), layout.element(slot)));
  }

  void draw(Cpds cpds, int slot, Rng rng) {
    double[] x = buffer(slot);
    for (int p = 0; p < block.count(); p++) {
      cpds.law(p).draw(rng, x);
      for (int k = 0; k < x.length; k++) {
        block.set(slot + k, p, x[k]);
      }
    }
  }

  void logDensity(Cpds cpds, int slot, Evidence evidence, double sign, double[] out) {
    double[] x = buffer(slot);
    for (int p = 0; p < block.count(); p++) {
      for (int k = 0; k < x.length; k++) {
        x[k] = evidence.known(slot) ? evidence.value(slot + k) : block.get(slot + k, p);
      }
      out[p] = sign * KernelChecks.logDensity(cpds.law(p), x);
    }
  }

  /** Returns the log density of the vector that a particle has from this slot on. */
  public double logDensity(Law law, int slot, int particle) {
    double[] x = buffer(slot);
    for (int k = 0; k < x.length; k++) {
      x[k] = block.get(slot + k, particle);
    }
    return KernelChecks.logDensity(law, x);
  }
}
