package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import java.io.Serializable;
import java.util.List;

/**
 * Which updates a sweep is to be made of.
 *
 * @param usual the update for variables that have none assigned
 * @param assigned a later entry wins
 * @param added updates to make once in each sweep, after the others
 * @param collapsed the finite variables to sum out
 */
public record SweepOptions(
    UpdateSpec.Basic usual,
    List<Assignment> assigned,
    List<UpdateSpec> added,
    List<String> collapsed,
    HamiltonianOptions hamiltonian)
    implements Serializable {
  /** An update for the variable, or the one element, with this name. */
  public record Assignment(String name, UpdateSpec spec) implements Serializable {}

  public static SweepOptions of(UpdateSpec.Basic usual) {
    return new SweepOptions(usual, List.of(), List.of(), List.of(), HamiltonianOptions.NUTS);
  }

  public SweepOptions withAssigned(List<Assignment> assigned) {
    return new SweepOptions(usual, assigned, added, collapsed, hamiltonian);
  }

  public SweepOptions withAdded(List<UpdateSpec> added) {
    return new SweepOptions(usual, assigned, added, collapsed, hamiltonian);
  }

  public SweepOptions withCollapsed(List<String> collapsed) {
    return new SweepOptions(usual, assigned, added, collapsed, hamiltonian);
  }

  public SweepOptions withHamiltonian(HamiltonianOptions hamiltonian) {
    return new SweepOptions(usual, assigned, added, collapsed, hamiltonian);
  }
}
