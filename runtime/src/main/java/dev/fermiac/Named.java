package dev.fermiac;

/** A handle of one value, or of all the values of something that is repeated. */
public sealed interface Named permits Handle, ArrayHandle, SeriesHandle {
  /** Returns the name by which it can also be reached. */
  String name();
}
