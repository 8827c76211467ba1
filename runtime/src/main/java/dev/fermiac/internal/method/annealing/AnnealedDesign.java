package dev.fermiac.internal.method.annealing;

import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.sampling.BlockSources;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Annealed importance sampling, as a way to draw independent samples.
 *
 * @param temperatures null to let a pilot run decide
 */
public record AnnealedDesign(@Nullable Integer temperatures) implements Design {
  @Override
  public long defaultSamples() {
    return 2000;
  }

  @Override
  public boolean movesSamples() {
    return true;
  }

  @Override
  public BlockSources sources(
      Program program, Evidence base, Run run, Supplier<ForwardPass> passes, BitSet collapsed) {
    return new AnnealedSources(program, base, run, temperatures);
  }
}
