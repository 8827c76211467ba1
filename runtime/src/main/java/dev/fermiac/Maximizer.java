package dev.fermiac;

/** A method that {@link Sampler#maximize} can use. */
public sealed interface Maximizer permits Annealing, ExactInference {}
