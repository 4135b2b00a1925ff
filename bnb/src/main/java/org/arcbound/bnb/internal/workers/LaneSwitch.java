package org.arcbound.bnb.internal.workers;

import java.util.function.Function;
import org.arcbound.bnb.internal.explore.LaneExplorer;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a worker explores in lanes, and has them do so. It goes by counted work alone, so
 * that a run repeats.
 */
final class LaneSwitch {
  /**
   * Warming up the vector kernels would only slow a short proof. So it waits until the open
   * subproblems stand for so much work; the rest of the proof then usually takes five times that.
   */
  private static final long OPEN_WORK = 10_000_000;

  /** The open subproblems that are worth filling the lanes for. */
  private static final int LEAST_OPEN = 16;

  /** The lanes are judged after every so many subproblems. */
  private static final int TERM = 400;

  /**
   * They rest if a subproblem that they decide takes so many times the work of a lone one, since
   * they are more patient and branch less.
   */
  private static final double MOST_COST = 2;

  /** The subproblems that one kind of explorer has done with lately, and its work on them. */
  private static final class Tally {
    long work;
    long subproblems;

    double each() {
      return (double) work / (double) Math.max(1, subproblems);
    }

    void clear() {
      work = 0;
      subproblems = 0;
    }
  }

  private final Tree tree;
  private final WorkerContext context;
  private final Function<Kernels, LaneExplorer> maker;
  private final boolean forced = KernelChoice.isVectorForced();
  private final Tally alone = new Tally();
  private final Tally inLanes = new Tally();
  private boolean possible;
  private @Nullable LaneExplorer lanes;

  /** The worker's work from which the lanes may take subproblems again. */
  private long from;

  /** Prepares for lanes, if they fit in the memory. */
  LaneSwitch(Tree tree, WorkerContext context, boolean fit, Function<Kernels, LaneExplorer> maker) {
    this.tree = tree;
    this.context = context;
    this.maker = maker;
    possible = fit && context.problem.layout == Layout.DENSE && tree.recorder().isEmpty();
  }

  /** Notes the work on one subproblem outside the lanes. */
  void doneAlone(long work) {
    alone.work += work;
    alone.subproblems++;
  }

  /** Returns the lanes while they hold subproblems. */
  @Nullable LaneExplorer busy() {
    return lanes != null && lanes.isBusy() ? lanes : null;
  }

  /**
   * Takes a round in the lanes if one is due, and returns whether it was.
   *
   * @param mayWarmUp false where the designs have better use for that time
   */
  boolean takeRound(boolean mayWarmUp) {
    LaneExplorer due =
        busy() != null || ((mayWarmUp || forced || lanes != null) && areWanted()) ? lanes : null;
    if (due == null) {
      return false;
    }
    long before = context.work();
    inLanes.subproblems += due.round(before >= from);
    inLanes.work += context.work() - before;
    if (inLanes.subproblems >= TERM || (double) inLanes.work >= MOST_COST * TERM * alone.each()) {
      if (inLanes.each() > MOST_COST * alone.each() && !forced && before >= from) {
        // Each rest is twice as long as the run so far, so that further trials cost little.
        from = 3 * context.work();
        alone.clear();
      }
      inLanes.clear();
    }
    return true;
  }

  private boolean areWanted() {
    if (!possible || Double.isInfinite(tree.cutoff()) || !tree.hasWaiting()) {
      return false;
    }
    if (context.work() < from || (!forced && tree.share() < LEAST_OPEN)) {
      return false;
    }
    // To go on alone during the warm-up would have the JIT compile everything once more.
    if (lanes == null && (forced || looksLong())) {
      lanes = KernelChoice.LANES.get(context::stopped).map(maker).orElse(null);
      possible = lanes != null;
    }
    return true;
  }

  private boolean looksLong() {
    return alone.each() * (double) Math.min(tree.openSubproblems(), tree.subproblems())
        >= OPEN_WORK;
  }
}
