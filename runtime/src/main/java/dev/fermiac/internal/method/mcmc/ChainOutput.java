package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.work.Team;
import java.util.List;

/**
 * What all the chains of a run found.
 *
 * @param draws those of each chain
 * @param team the threads that may diagnose them
 * @param cutShort whether the time limit ended the warm-up or the draws
 */
public record ChainOutput(
    ChainSetup setup, List<ChainResult> results, long draws, Team team, boolean cutShort) {}
