package dev.fermiac.random;

import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.random.Reference.Answer;
import dev.fermiac.random.Reference.Quantity;
import java.util.function.IntFunction;

/**
 * Holds a run's estimates against the reference, in two stages.
 *
 * <p>Both errors are estimated, from about 30 batches or more, so a miss in standard errors is no
 * wider than Student's t with 30 degrees of freedom. That passes 3.5 once in 700 times, 5 once in
 * 40,000, and 10 once in 2e10. A run that misses by 3.5 is repeated, reference and all, with a new
 * seed and 16 times the effort, which makes a bias four times as plain; it then must be within 5.
 * With 15 estimates in a run, the 25,000 runs of 2,000 models raise 0.2 false alarms at the most. A
 * miss by 10 needs no second look: that error was wrong, whatever more effort would show.
 */
final class Judge {
  /** What else a run can be asked. */
  enum Reach {
    MEANS,
    EVIDENCE,
    LAST_STEP
  }

  private static final double SUSPECT = 3.5;
  private static final double WRONG = 5;
  private static final double GROSS = 10;
  private static final int MORE_EFFORT = 16;

  private final Subject subject;
  private final Ledger ledger;
  private final String method;
  private final Reach reach;
  private double worst;
  private String culprit;
  private boolean excused;
  private boolean compared;

  Judge(Subject subject, Ledger ledger, String method, Reach reach) {
    this.subject = subject;
    this.ledger = ledger;
    this.method = method;
    this.reach = reach;
  }

  /** Takes the run as a function of the effort. */
  void judge(IntFunction<Posterior<?>> run) {
    ledger.count(method, "runs");
    measure(run.apply(1), 1);
    // A warning on every estimate hides as much as one on the run.
    if (excused && !compared) {
      ledger.count(method, "excused");
    }
    boolean again = worst > SUSPECT && worst <= GROSS;
    if (again) {
      ledger.count(method, "repeated");
      measure(run.apply(MORE_EFFORT), MORE_EFFORT);
    }
    if (!(worst <= WRONG)) {
      throw new AssertionError((again ? "on a second look, " : "") + culprit);
    }
  }

  private void measure(Posterior<?> posterior, int effort) {
    worst = 0;
    if (!posterior.warnings().isEmpty()) {
      excused = true;
      ledger.count(method, "warned");
      ledger.count("warnings", posterior.warnings().get(0).kind().name());
      return;
    }
    Reference reference = subject.reference(effort);
    for (int q = 0; q < reference.quantities.size(); q++) {
      Quantity quantity = reference.quantities.get(q);
      Cell cell = subject.plan.cells.get(quantity.cell());
      String name = cell.names().get(quantity.position());
      if (reach == Reach.LAST_STEP && cell.step() >= 0) {
        if (cell.step() < subject.plan.steps - 1) {
          continue;
        }
        name = name.replaceFirst("\\[\\d+]", "");
      }
      compare(
          name,
          quantity.state() < 0
              ? posterior.estimate(name)
              : posterior.estimate(name, subject.text(cell, quantity.state())),
          reference.answer(q));
    }
    if (reach != Reach.MEANS) {
      compare("the log evidence", posterior.estimateLogEvidence(), reference.logEvidence());
    }
  }

  private void compare(String name, Estimate estimate, Answer answer) {
    if (!estimate.warnings().isEmpty()) {
      excused = true;
      ledger.count(method, "estimates that warned");
      return;
    }
    compared = true;
    String found =
        name
            + " is "
            + estimate.value()
            + " +- "
            + estimate.standardError()
            + ", but should be "
            + answer;
    if (!(estimate.standardError() <= 0.25 * answer.sd() + 0.1)) {
      throw new AssertionError("so wide an error would pass anything: " + found);
    }
    double error = Math.hypot(estimate.standardError(), answer.error());
    double miss = Math.abs(estimate.value() - answer.value()) / (error + 1e-10);
    ledger.count(method, error == 0 ? "equalities" : "estimates");
    if (miss > 3) {
      ledger.count(method, "beyond 3 errors");
    }
    if (!(miss <= worst)) {
      worst = miss;
      culprit = found;
    }
  }
}
