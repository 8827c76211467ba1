package dev.fermiac.internal.posterior;

import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.Map;

/** A summary of Markov chains. Its draws, if it kept any, come one chain after another. */
public interface ChainDiagnostics {
  int chains();

  Mixing mixing(int slot);

  /** Returns each variable's update, and the reason for it. */
  Map<String, String> updates();
}
