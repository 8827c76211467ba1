package dev.fermiac.spi.family;

/**
 * A parameter overflowed, or one that must be positive underflowed to zero. A chain that probes
 * that far out takes it for a density of zero.
 */
public final class SaturationException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  SaturationException(String message) {
    super(message);
  }
}
