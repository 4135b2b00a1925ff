package org.arcbound.heuristics.internal.exchange;

import java.util.SplittableRandom;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;

/** Makes {@link Move#PATH}, for networks so sparse that one new arc leads nowhere. */
final class PathMover {
  /** The most that a full arc costs the new path, over a typical unit cost on an arc. */
  private static final double CROWDING = 2;

  /** A typical unit cost on an arc, and what the limits add to the cost of opening one. */
  double unitCost;

  double surcharge;

  private final Network network;
  private final Traffic traffic;
  private final OpenArcs open;
  private final ArcSampler sampler;
  private final SplittableRandom random;
  private final ShortestPaths paths;
  private final double[] length;

  PathMover(Network network, Traffic traffic, ArcSampler sampler, SplittableRandom random) {
    this.network = network;
    this.traffic = traffic;
    this.sampler = sampler;
    this.random = random;
    open = traffic.open;
    paths = new ShortestPaths(network);
    length = new double[network.directedArcs];
  }

  boolean make() {
    Shipment demand = traffic.demands[random.nextInt(traffic.demands.length)];
    int index = random.nextInt(demand.size);
    Route route = demand.routes[index];
    double amount = demand.flow[index];
    int arc = OpenArcs.NONE;
    if (!route.isNone()) {
      CapacityPrices pricing = traffic.pricing;
      int one = route.directedArcs[random.nextInt(route.directedArcs.length)];
      int other = route.directedArcs[random.nextInt(route.directedArcs.length)];
      arc = pricing.flow(one) < pricing.flow(other) ? one : other;
      amount = random.nextBoolean() ? amount : Math.max(amount, pricing.flow(arc));
      if (!open.close(arc)) {
        return false;
      }
      closeDeadEnd(route, network.head[arc], true, pricing.flow(arc));
      closeDeadEnd(route, network.tail[arc], false, pricing.flow(arc));
    }
    setLengths(demand, route, amount * random.nextDouble(0.5, 1.2));
    if (arc != OpenArcs.NONE) {
      length[arc] = Double.POSITIVE_INFINITY;
      if (network.opposite[arc] >= 0) {
        length[network.opposite[arc]] = Double.POSITIVE_INFINITY;
      }
    }
    paths.from(demand.from, length);
    traffic.clock.work += 4L * network.arcs + 20L * network.nodes;
    for (int a = paths.via(demand.to); a >= 0; a = paths.via(network.tail[a])) {
      open.open(a);
    }
    return true;
  }

  /** Closes the route's arcs from a node on, while they carry nothing but the flow that is cut. */
  private void closeDeadEnd(Route route, int start, boolean forward, double cut) {
    int[] behind = forward ? open.enteringCount : open.leavingCount;
    int[] ahead = forward ? open.leavingCount : open.enteringCount;
    for (int node = start; behind[node] == 0 && ahead[node] == 1; ) {
      int next = (forward ? open.leaving : open.entering)[node][0];
      if (!route.uses(next) || traffic.pricing.flow(next) > cut * 1.001 || !open.close(next)) {
        return;
      }
      node = forward ? network.head[next] : network.tail[next];
    }
  }

  private void setLengths(Shipment demand, Route route, double amount) {
    double crowding = CROWDING * unitCost * random.nextDouble();
    CapacityPrices pricing = traffic.pricing;
    for (int a = 0; a < length.length; a++) {
      length[a] = network.unitCost(a, demand.commodity);
      if (open.isOpen[a]) {
        double over =
            (pricing.load[pricing.rows.ofDirected[a]] + amount - network.capacity[a]) / amount;
        length[a] +=
            pricing.priceOf(a) + (over > 0 && !route.uses(a) ? Math.min(1, over) * crowding : 0);
      } else if (sampler.allows(a)) {
        double charge =
            (network.fixedCost[network.arcOf[a]] + surcharge) * random.nextDouble(0.6, 1.2);
        length[a] += charge / Math.min(amount, network.capacity[a]);
      } else {
        length[a] = Double.POSITIVE_INFINITY;
      }
    }
  }
}
