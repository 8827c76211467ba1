package dev.fermiac.internal.method.mcmc.start;

import dev.fermiac.internal.model.Evidence;
import java.io.Serializable;

/** Gives some starting values, as if they were observed. */
public interface StartingValues extends Serializable {
  void apply(Evidence starts);
}
