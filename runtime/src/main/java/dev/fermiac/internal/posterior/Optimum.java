package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;

/** The best joint state that a search found, by slot, and the log of the target there. */
public record Optimum(
    IntToDoubleFunction values, double logDensity, List<Warning> warnings, OptionalLong seed) {}
