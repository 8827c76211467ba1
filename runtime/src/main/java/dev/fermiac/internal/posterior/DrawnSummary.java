package dev.fermiac.internal.posterior;

import dev.fermiac.internal.model.Layout;

/** Answers that come from draws alone. */
public interface DrawnSummary extends Summary, Sample {
  Layout layout();

  @Override
  default double mean(int slot) {
    return Summary.finite(average(draws().column(slot)), layout(), slot);
  }

  @Override
  default double meanError(int slot) {
    return error(draws().column(slot));
  }

  @Override
  default double sd(int slot) {
    return Summary.finite(
        Math.sqrt(average(squaredDeviations(draws().column(slot)))), layout(), slot);
  }

  @Override
  default double sdError(int slot) {
    return errorOfSd(draws().column(slot));
  }

  @Override
  default long samples() {
    return draws().size();
  }

  @Override
  default Sample sample() {
    return this;
  }
}
