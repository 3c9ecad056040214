package dev.errand;

import java.util.Collections;
import java.util.List;

/** Whatever a cancel has to reach besides the run itself. */
interface Wait {
  /** Stops the timer or runs the user's abort actions. */
  void abort();

  /** Returns the runs to cancel along with this one; any started later are born cancelled. */
  default List<Run> sealChildren() {
    return Collections.emptyList();
  }
}
