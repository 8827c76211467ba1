package dev.fermiac.internal.independent;

/** The ways to turn weights into numbers of copies. */
public enum Scheme {
  MULTINOMIAL,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
