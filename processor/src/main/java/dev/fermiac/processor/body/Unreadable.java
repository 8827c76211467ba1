package dev.fermiac.processor.body;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A body uses something that the expression form does not have. The library's message quotes it.
 */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether it is an outright mistake, and not only beyond the reader. */
  final boolean impure;

  final transient Tree culprit;

  Unreadable(Tree culprit) {
    this(culprit, false);
  }

  Unreadable(Tree culprit, boolean impure) {
    this(culprit, impure, "");
  }

  Unreadable(Tree culprit, boolean impure, String quotation) {
    super(quotation, null, false, false);
    this.culprit = culprit;
    this.impure = impure;
  }

  static void unless(boolean condition, Tree culprit) {
    if (!condition) {
      throw new Unreadable(culprit);
    }
  }

  static <T> T ifNull(@Nullable T value, Tree culprit) {
    if (value == null) {
      throw new Unreadable(culprit);
    }
    return value;
  }
}
