package dev.fermiac.internal.model;

/** A program, and the evidence that its data and its inputs' defaults give. */
public record Binding(Program program, Evidence evidence) {}
