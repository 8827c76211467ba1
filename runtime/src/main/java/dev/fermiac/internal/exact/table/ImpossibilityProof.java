package dev.fermiac.internal.exact.table;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.JunctionTree;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import java.util.Optional;

/** Tries to prove evidence impossible, from the finite part of a model and at a bounded cost. */
public final class ImpossibilityProof {
  private static final long ENTRIES = 1 << 20;
  private static final int MOST_SLOTS = 1 << 16;

  private ImpossibilityProof() {}

  public static Optional<ImpossibleEvidenceException> of(Program program, Evidence evidence) {
    if (program.layout().slots() > MOST_SLOTS) {
      return Optional.empty();
    }
    FactorGraph graph;
    try {
      graph = Conditioning.factorize(program, evidence, evidence, ENTRIES).graph();
    } catch (InferenceException e) {
      return Optional.empty();
    }
    JunctionTree tree = JunctionTree.plan(graph, Conditioning.unobserved(graph), 16 * ENTRIES);
    boolean possible =
        Conditioning.mayBePossible(graph)
            && (!tree.fits()
                || tree.newWorkspace().logEvidence(Conditioning.unobserved(graph))
                    > Double.NEGATIVE_INFINITY);
    return possible ? Optional.empty() : Optional.of(Conditioning.impossible(evidence));
  }
}
