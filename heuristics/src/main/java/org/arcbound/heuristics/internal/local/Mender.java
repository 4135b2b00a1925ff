package org.arcbound.heuristics.internal.local;

import java.util.function.BiConsumer;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Makes designs of routings that split whole demands. It takes those demands out, puts them back
 * whole, and descends.
 */
public final class Mender implements BiConsumer<Routing, Method> {
  /** Its share of all work, once there is a design. */
  private static final double SHARE = 0.25;

  private final WorkerContext context;
  private final LocalSearch search;
  private final long work;
  private long spent;
  private boolean busy;

  /** Prepares to spend about so much work on each routing. */
  public Mender(WorkerContext context, long work) {
    this.context = context;
    this.work = work;
    search = new LocalSearch(context);
  }

  @Override
  public void accept(Routing split, Method method) {
    boolean promising =
        !context.designs.exist()
            || (split.design.isAllowed()
                && split.cost() < context.designs.bestCost()
                && (double) spent <= SHARE * (double) context.work());
    if (promising && !busy) {
      long before = context.work();
      busy = true;
      search.complete(split.flows.toList(), method, work);
      busy = false;
      spent += context.work() - before;
    }
  }
}
