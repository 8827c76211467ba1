package dev.fermiac;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.Summary;
import org.jspecify.annotations.Nullable;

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
    int before = logged;
    for (Warning warning : summary.warnings()) {
      if (!Warnings.has(before, warning.kind())) {
        write(warning);
      }
    }
  }

  void report(@Nullable Warning warning) {
    if (warning != null && !Warnings.has(logged, warning.kind())) {
      write(warning);
    }
  }

  private void write(Warning warning) {
    System.getLogger("dev.fermiac").log(System.Logger.Level.WARNING, model + ": " + warning);
    logged |= Warnings.bit(warning.kind());
  }
}
