package dev.fermiac.internal.method.mcmc.update;

/** A way to update any one element of some node, in one chain. */
public interface SiteUpdate {
  void update(int term);
}
