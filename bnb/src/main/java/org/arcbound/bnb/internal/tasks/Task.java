package org.arcbound.bnb.internal.tasks;

import java.util.List;
import org.arcbound.bnb.internal.tree.Deal;

/**
 * What a worker goes on with.
 *
 * @param time at which it was made; see {@link Report.Clocks}
 * @param length the counted work after which the worker reports again
 * @param news of the other workers, since its last task
 * @param doublings how often the work on the tree must still double for a proof; see {@link Trend}
 */
public record Task(
    long time,
    long length,
    Deal deal,
    double bestCost,
    double costToBeat,
    List<News> news,
    double doublings,
    Start start) {

  /**
   * What a worker must know while the search starts.
   *
   * @param helpWanted whether it should lend itself to the root
   * @param helpers the workers that have, which only the root's own is told
   * @param othersSeek whether some workers seek designs all through the root
   * @param rests whether it should leave its core to the JIT
   */
  public record Start(
      boolean rootBounded, boolean helpWanted, int helpers, boolean othersSeek, boolean rests) {}
}
