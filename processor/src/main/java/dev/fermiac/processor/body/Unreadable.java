package dev.fermiac.processor.body;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/** A body uses something that the expression form does not have. The message names it. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST = 60;

  /** Whether it is an outright mistake, and not only beyond the reader. */
  final boolean impure;

  Unreadable(Tree culprit) {
    this(culprit, false);
  }

  Unreadable(Tree culprit, boolean impure) {
    super(excerpt(culprit), null, false, false);
    this.impure = impure;
  }

  private static String excerpt(Tree tree) {
    String text = tree.toString().strip().replaceAll("\\s+", " ");
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "...";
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
