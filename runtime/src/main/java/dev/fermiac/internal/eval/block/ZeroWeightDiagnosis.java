package dev.fermiac.internal.eval.block;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.stream.IntStream;

/**
 * Finds the observation or factor that gave every particle zero weight, and whether that proves the
 * evidence impossible.
 */
public final class ZeroWeightDiagnosis implements ForwardPass.Watcher {
  private static final int PARTICLES = 64;

  private final Program program;
  private final Evidence evidence;
  private final Layout layout;
  private final ForwardPass forward;
  private String cause = "";
  private boolean proved;

  private ZeroWeightDiagnosis(Program program, Evidence evidence, Node[] order, boolean proposing) {
    this.program = program;
    this.evidence = evidence;
    layout = program.layout();
    forward = new ForwardPass(program, evidence, PARTICLES, order, proposing);
  }

  /** Returns the error for a run of this many samples, all of weight zero. */
  public static InferenceException of(
      Program program, Evidence evidence, Node[] order, boolean proposing, long samples) {
    ZeroWeightDiagnosis diagnosis = new ZeroWeightDiagnosis(program, evidence, order, proposing);
    diagnosis.forward.watch(diagnosis);
    diagnosis.forward.prepare(evidence);
    diagnosis.forward.draw(0, 0, PARTICLES, new double[program.layout().slots()]);
    if (diagnosis.proved) {
      return new ImpossibleEvidenceException("The evidence is impossible. " + diagnosis.cause);
    }
    return new NoSampleFittedException(
        "No sample fitted the evidence, out of "
            + samples
            + ". "
            + diagnosis.cause
            + "It is either impossible, so check the data, or too unlikely for this method: for finite variables, try exact(), or guidedImportance() with a large tableLimit");
  }

  /** Throws if a few particles prove the evidence impossible. */
  public static void requirePossible(Program program, Evidence evidence) {
    InferenceException verdict;
    try {
      verdict = of(program, evidence, NodeOrder.ofModel(program), false, PARTICLES);
    } catch (InferenceException e) {
      return; // a prior that cannot be drawn from proves nothing
    }
    if (verdict instanceof ImpossibleEvidenceException) {
      throw verdict;
    }
  }

  @Override
  public boolean after(Node node, int element) {
    if (forward.block().firstAlive() >= 0) {
      return true;
    }
    int slot = layout.slot(node, element);
    boolean observed = node.role() != Role.FACTOR && evidence.known(slot);
    Table table = program.table(node, element);
    Cpds cpds = table == null ? forward.latest() : null;
    cause =
        (observed ? evidence.describe(slot) : layout.name(node, element))
            + " ruled out the last samples"
            + (cpds == null ? "" : ", having no density under " + cpds.law(0))
            + ". ";
    if (table != null && (observed || node.role() == Role.FACTOR)) {
      proved =
          table.greatest(observed ? (int) evidence.value(slot) : 0, evidence, node, element) == 0;
    } else {
      proved =
          (observed || node.role() == Role.FACTOR)
              && (parentsKnown(node, element)
                  || (observed && cpds != null && cpds.alwaysExcludes(evidence.value(slot))));
    }
    return false;
  }

  private boolean parentsKnown(Node node, int element) {
    for (int k = 0; k < node.argumentCount(); k++) {
      Node parent = node.argument(k).parent();
      int first = layout.argumentSlot(node, element, k);
      int size = layout.argumentSize(node, element, k);
      if (program.random(parent)
          && !IntStream.range(first, first + size).allMatch(evidence::known)) {
        return false;
      }
    }
    return true;
  }
}
