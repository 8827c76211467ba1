package dev.fermiac.internal.result;

import java.util.function.IntToDoubleFunction;

/** The best joint state that a search found, by slot, and the log of the target there. */
public record Optimum(IntToDoubleFunction values, double logDensity) {}
