package dev.fermiac.internal.gradient;

/** Many observations whose work on the data alone has been done. All chains share them. */
interface Reduced {
  /** Returns the term of one of them. */
  int example();

  int count();

  /** Returns their log density, and seeds its derivatives. */
  double logDensity(Recorder recorder, double[] values);
}
