package dev.fermiac.internal.options;

/** The ways to turn weights into numbers of copies. */
public enum Scheme {
  MULTINOMIAL,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
