package org.arcbound.heuristics.internal;

import java.util.Arrays;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.Network;

/**
 * Spreads each arc's fixed cost over its last flow, routes at those unit costs, and repeats to a
 * fixed point. It starts from the bundle's convex-combination flows. Opening an arc also costs the
 * budget price σ, which rises while the routing uses too many arcs.
 */
public final class SlopeScaling {
  private static final int MAX_ROUNDS = 12;

  /** The flow, over the capacity, that an arc unused in the relaxation is assumed to get. */
  private static final double UNUSED_SHARE = 0.02;

  /** The rise of σ in a round over the budget, as a share of the cost per open arc. */
  private static final double BUDGET_PRESSURE = 0.2;

  private final Workbench bench;
  private final Network network;
  private final double[] assumedFlow;
  private final double[] slope;

  public SlopeScaling(Workbench bench) {
    this.bench = bench;
    network = bench.network;
    assumedFlow = new double[network.arcs];
    slope = new double[network.arcs];
  }

  /** Runs from the bundle's present state, over the arcs that are not closed. */
  public void run() {
    boolean[] usable = new boolean[network.arcs];
    for (int a = 0; a < usable.length; a++) {
      usable[a] = !bench.fixings.isClosed(a);
      assumedFlow[a] = Math.max(bench.bundle.load(a), UNUSED_SHARE * network.capacity[a]);
    }
    bench.suggestBundlePrices();
    double budgetPrice = bench.bundle.budgetPrice();
    boolean[] last = {};
    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (int a = 0; a < usable.length; a++) {
        slope[a] = usable[a] ? (network.fixedCost[a] + budgetPrice) / assumedFlow[a] : 0;
      }
      Routing routing = bench.router.route(usable, slope, Double.POSITIVE_INFINITY);
      if (routing == null) {
        return;
      }
      bench.incumbent.offer(routing, Method.SLOPE_SCALING);
      boolean[] design = routing.design();
      if (routing.arcCount() > network.budget) {
        budgetPrice = 2 * budgetPrice + BUDGET_PRESSURE * routing.cost() / routing.arcCount();
      } else if (Arrays.equals(design, last)) {
        break;
      }
      last = design;
      for (int a = 0; a < usable.length; a++) {
        assumedFlow[a] = design[a] ? routing.load(a) : assumedFlow[a];
      }
    }
    // The slopes distort the flows, so the final design is routed once more at the true costs.
    if (bench.incumbent.isNew(last)) {
      bench.routeAndOffer(last, Double.POSITIVE_INFINITY, Method.SLOPE_SCALING);
    }
  }
}
