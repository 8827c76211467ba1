package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of the log evidence, and any reason to doubt it that does not bear on other answers.
 */
public record LogEvidence(double value, double error, @Nullable Warning warning) {}
