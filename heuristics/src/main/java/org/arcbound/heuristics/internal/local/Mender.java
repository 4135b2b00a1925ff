package org.arcbound.heuristics.internal.local;

import org.arcbound.core.internal.problem.Design;
import org.arcbound.heuristics.internal.designs.DesignEvaluator;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Makes designs of routings that split whole demands. It packs them into the same design, builds
 * more for those that do not fit, and descends.
 */
public final class Mender implements DesignEvaluator.Mending {
  /** Its share of all work, once there is a design. */
  private static final double SHARE = 0.4;

  /** Packing gets up to so many times the work of the descent. */
  private static final int PACKING = 4;

  /** The share by which packing may still lower the cost of flows that no LP has given. */
  private static final double HOPE = 0.005;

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
  public void mend(Flows rough, Design design, Method method) {
    boolean promising =
        !context.designs.exist()
            || (design.overshoot() == 0
                && design.cost() + (1 - HOPE) * rough.cost() < context.designs.bestCost()
                && (double) spent <= SHARE * (double) context.work());
    if (promising && !busy) {
      long before = context.work();
      busy = true;
      Packing packing = new Packing(context, rough, design);
      Flows packed = packing.run(PACKING * work);
      if (packed != null) {
        context.evaluator.offer(new Routing(context.problem, packed), method);
      }
      search.complete((packed == null ? packing.flows() : packed).toList(), method, work);
      busy = false;
      spent += context.work() - before;
    }
  }
}
