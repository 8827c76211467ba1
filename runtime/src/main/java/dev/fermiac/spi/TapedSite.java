package dev.fermiac.spi;

/** What a kernel sees while it evaluates one element and records its derivatives. */
public interface TapedSite {
  Site site();

  /** Returns the same site in a state whose values are tape indices. */
  Site tapeIndices();

  Tape tape();
}
