package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Route;

/** Makes {@link Move#PATH}, for networks so sparse that one new arc leads nowhere. */
final class PathMover {
  /** The most that a full arc costs the new path, over a typical unit cost on an arc. */
  private static final double CROWDING = 2;

  /** A typical unit cost on an arc. */
  double unitCost;

  private final FlowNetwork network;
  private final Traffic traffic;
  private final OpenArcs open;
  private final ArcSampler sampler;
  private final SplittableRandom random;
  private final ShortestPaths paths;
  private final double[] length;

  PathMover(Traffic traffic, ArcSampler sampler, SplittableRandom random) {
    this.traffic = traffic;
    this.sampler = sampler;
    this.random = random;
    network = traffic.network;
    open = traffic.open;
    paths = new ShortestPaths(network, traffic.clock);
    length = new double[network.arcs];
  }

  boolean make() {
    Trip trip = traffic.flows.trips[random.nextInt(traffic.flows.trips.length)];
    int index = random.nextInt(trip.size);
    Route route = trip.routes[index];
    double amount = trip.flow[index];
    int arc = OpenArcs.NONE;
    if (!route.isNone()) {
      int one = route.arcs[random.nextInt(route.arcs.length)];
      int other = route.arcs[random.nextInt(route.arcs.length)];
      arc = load(one) < load(other) ? one : other;
      amount = random.nextBoolean() ? amount : Math.max(amount, load(arc));
      if (!open.lower(
          network.owner[arc],
          open.design.units[network.owner[arc]] == 1 ? 0 : unitsFor(arc, -amount))) {
        return false;
      }
      closeDeadEnd(route, network.head[arc], true, load(arc));
      closeDeadEnd(route, network.tail[arc], false, load(arc));
    }
    setLengths(route, amount * random.nextDouble(0.5, 1.2));
    for (int barred :
        arc == OpenArcs.NONE ? IntArrays.EMPTY_ARRAY : network.arcsOf[network.owner[arc]]) {
      length[barred] = Double.POSITIVE_INFINITY;
    }
    paths.extendFrom(route.from, route.to, length, Double.POSITIVE_INFINITY);
    paths.forget();
    for (int a : paths.pathTo(route.to)) {
      open.raise(network.owner[a], unitsFor(a, route.uses(a) ? 0 : amount));
    }
    return true;
  }

  private double load(int arc) {
    return traffic.pricing.load[network.capacityRow[arc]];
  }

  private int unitsFor(int arc, double more) {
    return network.unitsFor(network.capacityRow[arc], load(arc) + more);
  }

  /** Closes the route's arcs from a node on, while they carry nothing but the flow that is cut. */
  private void closeDeadEnd(Route route, int start, boolean forward, double cut) {
    int[] behind = forward ? open.enteringCount : open.leavingCount;
    int[] ahead = forward ? open.leavingCount : open.enteringCount;
    for (int node = start; behind[node] == 0 && ahead[node] == 1; ) {
      int next = (forward ? open.leaving : open.entering)[node][0];
      if (!route.uses(next) || load(next) > cut * 1.001 || !open.close(next)) {
        return;
      }
      node = forward ? network.head[next] : network.tail[next];
    }
  }

  private void setLengths(Route route, double amount) {
    double crowding = CROWDING * unitCost * random.nextDouble();
    Design design = open.design;
    double surcharge = design.isTight() ? design.penalty : 0;
    FlowNetwork.Layer layer = network.layers.get(network.layerAt(route.from));
    for (int a = layer.firstArc(); a < layer.firstArc() + layer.network().arcs; a++) {
      int variable = network.owner[a];
      double over =
          route.uses(a) && open.isOpen(a)
              ? 0
              : Math.min(1, (load(a) + amount - open.capacity[a]) / amount);
      length[a] =
          network.limit(a, route.commodity) > 0 && (open.isOpen(a) || sampler.allows(a))
              ? network.cost(a, route.commodity) + traffic.pricing.price[network.capacityRow[a]]
              : Double.POSITIVE_INFINITY;
      if (over > 0 && design.units[variable] == design.space.most[variable]) {
        length[a] += over * crowding;
      } else if (over > 0 && length[a] < Double.POSITIVE_INFINITY) {
        int more = Math.max(1, unitsFor(a, amount) - design.units[variable]);
        length[a] +=
            more
                * (design.space.cost[variable] + surcharge)
                * random.nextDouble(0.6, 1.2)
                / Math.min(amount, network.capacity[a]);
      }
    }
    traffic.clock.work += 4L * layer.network().arcs;
  }
}
