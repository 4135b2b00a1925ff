package org.arcbound.bnb.internal.search;

import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.jspecify.annotations.Nullable;

/** Hears of a search, on the thread that runs it. */
@FunctionalInterface
public interface Observer {
  Observer DEAF = (progress, better) -> {};

  /** Is called about once a second, and with the result of stopping now at each better design. */
  void observe(Progress progress, @Nullable Result better);

  /** Takes a sentence for the user. */
  default void note(String note) {}
}
