package org.arcbound.lagrangian.internal.bundle;

import java.util.List;
import org.arcbound.core.internal.problem.LinearRow;

/** A bundle's state, frozen, for another of the same kind and network to start from. */
public interface WarmStart {
  /** Returns the cuts that it prices. */
  List<LinearRow> cuts();

  /** Returns about how much memory it takes. */
  long bytes();
}
