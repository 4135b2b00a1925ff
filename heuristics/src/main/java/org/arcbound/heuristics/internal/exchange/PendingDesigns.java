package org.arcbound.heuristics.internal.exchange;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;

/** A run's best designs by their estimates. They count only once they are routed exactly. */
final class PendingDesigns {
  /** An estimate may be wrong, even about whether there is a routing, so a few are held. */
  private static final int HELD = 6;

  /** Within a run, exact routings may take this share of the work. */
  private static final double ROUTING_SHARE = 0.1;

  private static final Comparator<Pending> BETTER =
      Comparator.comparingDouble((Pending find) -> find.excess)
          .thenComparingDouble(find -> find.cost);

  private static final class Pending {
    final long key;
    final double excess;
    final double cost;
    final double fixedCost;
    final int[] units;
    final double[] prices;

    Pending(Traffic traffic, double cost) {
      Design design = traffic.open.design;
      this.cost = cost;
      key = traffic.open.key;
      excess = design.excess();
      fixedCost = design.cost();
      units = design.units.clone();
      prices = traffic.pricing.price.clone();
    }
  }

  private final WorkerContext context;
  private final Traffic traffic;
  private final Method method;
  private final List<Pending> waiting = new ArrayList<>();

  /** The best that has been routed: how far over the limits it is, and its cost. */
  private double excess = Double.POSITIVE_INFINITY;

  private double cost = Double.POSITIVE_INFINITY;
  private long nextRouting;

  PendingDesigns(WorkerContext context, Traffic traffic, Method method) {
    this.context = context;
    this.traffic = traffic;
    this.method = method;
  }

  /** Takes note of the kept design, which serves all demand at about a cost. */
  void note(double estimate) {
    double over = traffic.open.design.excess();
    Pending last = waiting.size() < HELD ? null : waiting.get(HELD - 1);
    if ((over == 0 || !context.designs.exist())
        && beats(over, estimate, excess, cost)
        && (last == null || beats(over, estimate, last.excess, last.cost))) {
      waiting.removeIf(find -> find.key == traffic.open.key);
      waiting.add(new Pending(traffic, estimate));
      waiting.sort(BETTER);
      waiting.subList(Math.min(HELD, waiting.size()), waiting.size()).clear();
      traffic.clock.work += 4L * traffic.open.count;
    }
  }

  private static boolean beats(double excess, double cost, double itsExcess, double itsCost) {
    return excess < itsExcess || (excess == 0 && cost < itsCost);
  }

  /** Routes the best find if it is news, so that little is lost if the run is stopped. */
  void routeNews() {
    if (!waiting.isEmpty()
        && waiting.get(0).cost < context.designs.bestCost()
        && traffic.clock.work >= nextRouting) {
      long before = traffic.clock.work;
      route(waiting.remove(0));
      nextRouting = traffic.clock.work + (long) ((traffic.clock.work - before) / ROUTING_SHARE);
    }
  }

  /** Routes the finds that may be the best so far, and starts afresh. */
  void routeAll(double mostCost) {
    while (!waiting.isEmpty() && waiting.get(0).cost < mostCost && !traffic.clock.isUp(0)) {
      route(waiting.remove(0));
    }
    waiting.clear();
    cost = Double.POSITIVE_INFINITY;
  }

  private void route(Pending find) {
    if (!context.evaluator.isNew(find.units)) {
      return;
    }
    context.evaluator.router.suggestPrices(row -> find.prices[row]);
    Routing routing =
        context.evaluator.reinforceAndOffer(find.units, cost - find.fixedCost, method);
    if (routing != null && beats(find.excess, routing.cost(), excess, cost)) {
      excess = find.excess;
      cost = excess == 0 ? routing.cost() : cost;
      waiting.removeIf(other -> !beats(other.excess, other.cost, excess, cost));
    }
  }
}
