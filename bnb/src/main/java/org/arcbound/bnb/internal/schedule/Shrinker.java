package org.arcbound.bnb.internal.schedule;

import java.util.SplittableRandom;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Desk;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Nearest;
import org.arcbound.heuristics.internal.designs.Pool;
import org.arcbound.heuristics.internal.designs.WorkClock;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.guided.Guides;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * Looks for small designs, in a copy of the network where flow is free and a design costs what it
 * uses of its limit. Nothing there holds an arc open but the need for it.
 */
public final class Shrinker {
  private static final double HEAT = 0.2;

  private final Nearest nearest;
  private final Desk owner;
  private final WorkClock ownerClock;

  // The same again for the copy.
  private final Network network;
  private final Desk desk;
  private final WorkClock clock;
  private final Pool pool;
  private final LocalSearch local;
  private final ExchangeSearch exchange;

  public Shrinker(Network original, Nearest nearest, Desk owner, WorkClock ownerClock, long seed) {
    this.nearest = nearest;
    this.owner = owner;
    this.ownerClock = ownerClock;
    network = original.withCostOfLimit().unlimitedCopy();
    Designs designs = new Designs();
    SplittableRandom random = new SplittableRandom(seed);
    Guides none = new Guides();
    desk = new Desk(network, designs, ownerClock::stopped);
    clock = new WorkClock(ownerClock::stopped, desk::work);
    pool = designs.pool();
    local = new LocalSearch(network, desk, pool, none, clock, random);
    exchange = new ExchangeSearch(network, designs, desk, none, clock, random);
  }

  /** Goes on from the smallest design known, and offers the owner what comes of it. */
  public void run(long work) {
    long before = clock.work();
    Routing known = nearest.routing();
    if (known != null) {
      desk.offer(known.on(network), Method.FEW_ARCS);
    } else {
      local.construct(0);
    }
    if (pool.size() == 0) {
      desk.routeAndOfferAll(Method.FEW_ARCS);
    }
    if (pool.size() > 0) {
      local.anneal(work / 3);
      exchange.run(pool.members().get(0).routing, HEAT, work - work / 3, Method.FEW_ARCS);
      boolean[] smallest = pool.members().get(0).open;
      if (owner.isNew(smallest)) {
        owner.routeAndOffer(smallest, Double.POSITIVE_INFINITY, Method.FEW_ARCS);
      }
    }
    ownerClock.addWork(clock.work() - before);
  }
}
