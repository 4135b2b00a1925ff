package org.arcbound.bnb.internal.workers;

import java.util.function.Function;
import org.arcbound.bnb.internal.explore.LaneExplorer;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.dense.LaneGroup;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.network.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a worker explores in lanes. It goes by counted work alone, so that a run on one
 * thread repeats.
 */
final class LaneSwitch {
  /**
   * Warming up the vector kernels would only slow a short proof. So it waits for so many open
   * subproblems, or for so much work below the root.
   */
  private static final int MANY_OPEN = 200;

  private static final long MUCH_WORK = 40_000_000;

  /** The work that the warm-up takes about as long as. */
  private static final long WARM_UP = 20_000_000;

  /** The open subproblems that are worth filling the lanes for. */
  private static final int LEAST_OPEN = 16;

  /** No vector has more lanes. */
  private static final int MOST_LANES = 16;

  private final Tree tree;
  private final WorkerContext context;
  private final Function<Kernels, LaneExplorer> maker;
  private boolean possible;
  private @Nullable LaneExplorer lanes;

  /**
   * The worker's work from which the lanes may be used; negative until the warm-up has been asked
   * for.
   */
  private long from = -1;

  /** Prepares for lanes that may take so many bytes. */
  LaneSwitch(Tree tree, WorkerContext context, long memory, Function<Kernels, LaneExplorer> maker) {
    this.tree = tree;
    this.context = context;
    this.maker = maker;
    possible =
        context.network.layout == Layout.DENSE
            && tree.recorder().isEmpty()
            && LaneGroup.bytes(context.network, MOST_LANES) <= memory;
  }

  /** Returns the lanes while they hold subproblems. */
  @Nullable LaneExplorer busy() {
    return lanes != null && lanes.isBusy() ? lanes : null;
  }

  /**
   * Returns the lanes if they are to take the next subproblems, given the work that has gone into
   * the tree below its root.
   */
  @Nullable LaneExplorer wanted(long treeWork) throws InterruptedException {
    boolean forced = KernelChoice.isVectorForced();
    if (busy() != null
        || !possible
        || Double.isInfinite(tree.cutoff())
        || !tree.hasWaiting()
        || (!forced
            && tree.openSubproblems()
                < (from < 0 && treeWork < MUCH_WORK ? MANY_OPEN : LEAST_OPEN))) {
      return busy();
    }
    if (from < 0) {
      KernelChoice.prepare();
      from = forced ? 0 : context.work() + WARM_UP;
    }
    if (lanes != null && !lanes.pays()) {
      // Each rest is as long as the run so far, so that the trials cost little.
      lanes.retry();
      from = 2 * context.work();
    }
    if (context.work() < from) {
      return null;
    }
    if (lanes == null) {

      lanes = KernelChoice.vector(context::stopped).map(maker).orElse(null);
      possible = lanes != null;
    }
    return lanes;
  }
}
