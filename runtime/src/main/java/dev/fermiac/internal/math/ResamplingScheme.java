package dev.fermiac.internal.math;

/** The ways to turn weights into numbers of copies. */
public enum ResamplingScheme {
  MULTINOMIAL,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
