package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** What a kernel sees while it evaluates one element of one node in a single joint state. */
public interface Site {
  /** Returns the index in the node's plate at this position. */
  int index(int position);

  /** Returns a scalar argument. A boolean is 0 or 1, and an enum constant is its ordinal. */
  double value(int argument);

  Object array(int argument);

  /** Returns i, if a node in one plate may read that element of itself. */
  int earlier(int i);

  Arena arena();

  /** Returns the law to set, for a node that gives a distribution. */
  Law law();

  /** Takes a copy of an array result. */
  void arrayResult(@Nullable Object array);
}
