package dev.fermiac.internal.work;

import java.io.Serializable;
import java.util.List;

/** Other machines, each of which sets up the same engine and has it serve requests. */
public interface RemoteExecutor {
  /** Returns about how many requests they can serve at once. */
  int width();

  /** Returns the replies in the order of their requests. */
  List<Serializable> serve(List<? extends Serializable> requests);
}
