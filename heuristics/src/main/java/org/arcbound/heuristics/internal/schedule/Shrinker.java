package org.arcbound.heuristics.internal.schedule;

import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Pool;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Looks for small designs, in a copy of the problem where flow is free and a design costs what it
 * uses of its limit. Nothing there holds an arc open but the need for it.
 */
public final class Shrinker implements Heuristic {
  private static final double HEAT = 0.2;

  private final WorkerContext owner;
  private final WorkerContext copy;
  private final LocalSearch local;
  private final ExchangeSearch exchange;

  public Shrinker(WorkerContext owner) {
    this.owner = owner;
    copy =
        new WorkerContext(
            owner.problem.withCostOfLimit().withoutLimits(),
            new Designs(),
            owner.random.nextLong(),
            owner::stopped);
    owner.count(copy::work);
    local = new LocalSearch(copy);
    exchange = new ExchangeSearch(copy);
  }

  /** Goes on from the smallest design known, and offers the owner what comes of it. */
  @Override
  public void run(long work) {

    Pool pool = copy.designs.pool();
    Routing known = owner.designs.nearest().routing();
    if (known != null) {
      copy.evaluator.offer(known.on(copy.problem), Method.FEW_ARCS);
    } else {
      local.construct(0);
    }
    if (pool.size() == 0) {
      copy.evaluator.routeAndOfferAll(Method.FEW_ARCS);
    }
    if (pool.size() > 0) {
      local.anneal(work / 3);
      exchange.run(pool.best().units, pool.best(), HEAT, work - work / 3, Method.FEW_ARCS);
      owner.evaluator.routeIfNew(pool.best().units, Method.FEW_ARCS);
    }
  }
}
