package org.arcbound.bnb.internal.tasks;

import java.util.List;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.tree.Holding;

/**
 * The result of a task.
 *
 * @param appetite the subproblems that the worker would like next
 * @param designs those that have passed the checker
 * @param records what it has added to a proof
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Report(
    int worker,
    Clocks clocks,
    Activity activity,
    int appetite,
    Holding holding,
    RootState root,
    List<CheckedDesign> designs,
    News news,
    byte[] records) {

  /**
   * A worker's counted work so far.
   *
   * @param time the longest chain of work that leads to this report, through any workers
   * @param work all its own
   * @param onTree the part of that which went into bounds
   */
  public record Clocks(long time, long work, long onTree) {}

  /** How far the root is. Only the worker that has it reports anything but the first. */
  public enum RootState {
    OPEN,
    CALLING_FOR_HELP,
    BOUNDED
  }
}
