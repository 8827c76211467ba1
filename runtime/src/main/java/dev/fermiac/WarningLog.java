package dev.fermiac;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.result.Summary;

/** Logs each kind of warning once, so that a busy service does not flood its log. */
final class WarningLog {
  private final String model;
  private int logged;

  WarningLog(String model) {
    this.model = model;
  }

  void report(Summary summary) {
    if ((summary.warningKinds() & ~logged) == 0) {
      return;
    }
    for (Warning warning : summary.warnings()) {
      if ((logged >> warning.kind().ordinal() & 1) == 0) {
        System.getLogger("dev.fermiac").log(System.Logger.Level.WARNING, model + ": " + warning);
      }
    }
    logged |= summary.warningKinds();
  }
}
