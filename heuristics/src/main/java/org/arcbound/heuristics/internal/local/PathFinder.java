package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.annealing.Occupancy;
import org.arcbound.routing.internal.flows.Route;

/**
 * Finds a path for an amount q over a loading, by A*. A unit pays the unit cost on each arc, a
 * share of the entry charge on a closed one, and a price for what it would displace from a full
 * one. On an arc with units it pays a share of those that it adds.
 */
final class PathFinder {
  /** What a path does about an arc whose units may lack room for it. */
  enum Remedy {
    NONE,
    PART,
    DISPLACE,
    MORE_UNITS
  }

  /** Less room than this share of an amount is not worth splitting it for. */
  private static final double LEAST_PART = 0.1;

  /** By variable, what opening it or a unit more seems to cost; infinite bars that. */
  final double[] entryCharge;

  /** The flow over which a charge is spread, if the arc has room for it. */
  double spread;

  /** Arcs with no more room than this are full. */
  double leastRoom;

  /**
   * The price of displacing a unit from an arc that lacks room; infinite if that is not allowed.
   */
  double displacement;

  private final FlowNetwork network;
  private final DesignSpace space;
  private final Loading loading;
  private final Occupancy occupancy;
  private final Clock clock;
  private final ShortestPaths paths;
  private final AllowedPaths allowed;
  private final double[][] toNode;

  /** What the commodity's own capacities leave of each arc, unless the network is uniform. */
  private final double[] ownRoom;

  private final double[] ownCost;
  private int[][] outgoing;

  /**
   * By variable, the first that the rows treat alike. Those share a surcharge, which lasts for one
   * search.
   */
  private final int[] alike;

  private final double[] surcharges;
  private final long[] pricedIn;
  private long searches;

  PathFinder(Problem problem, Loading loading, Clock clock) {
    this.loading = loading;
    this.clock = clock;
    network = problem.network;
    space = problem.space;
    occupancy = loading.occupancy;
    entryCharge = space.cost.clone();
    paths = new ShortestPaths(network, clock);
    allowed = new AllowedPaths(network, clock);
    toNode = new double[network.nodes][];
    ownRoom = network.capacity.clone();
    ownCost = network.leastCost.clone();
    outgoing = network.outgoing;
    alike = space.firstAlike();
    surcharges = new double[space.size];
    pricedIn = new long[space.size];
  }

  /** Keeps later paths to the arcs of some variables. */
  void restrictTo(IntPredicate usable) {
    outgoing = new int[network.nodes][];
    for (int node = 0; node < outgoing.length; node++) {
      IntArrayList kept = new IntArrayList();
      for (int arc : network.outgoing[node]) {
        if (usable.test(network.owner[arc])) {
          kept.add(arc);
        }
      }
      outgoing[node] = kept.toIntArray();
    }
  }

  /** Returns, for each node, a unit cost that no path from it to this node is below. */
  double[] leastCostsTo(int node) {
    if (toNode[node] == null) {
      paths.to(node, network.leastCost);
      toNode[node] = paths.distances();
    }
    return toNode[node];
  }

  /** Returns the most of the last path's commodity that an arc would take if others made way. */
  double ownRoom(int arc) {
    return ownRoom[arc];
  }

  /**
   * Returns the arcs of the best path between a route's ends, the last first, or none if each seems
   * to cost over the limit.
   */
  int[] find(Route demand, double amount, double limit) {
    if (!network.uniform) {
      takeTermsOf(demand);
    }
    searches++;
    if (network.demands.rules[demand.commodity].isLimited()) {
      allowed.find(demand.commodity, arc -> ownCost[arc] + unitPrice(arc, amount), limit);
      return allowed.path;
    }
    double[] ahead = leastCostsTo(demand.to);
    paths.between(
        demand.from, demand.to, outgoing, ownCost, arc -> unitPrice(arc, amount), ahead, limit);
    return paths.pathTo(demand.to);
  }

  private double unitPrice(int arc, double amount) {
    int variable = network.owner[arc];
    double most = ownRoom[arc];
    if (most <= leastRoom) {
      return Double.POSITIVE_INFINITY;
    } else if (space.most[variable] > 1) {
      return priceOfUnits(network.capacityRow[arc], amount);
    } else if (occupancy.users[variable] == 0) {
      return openingCharge(variable) / (most < spread ? most : spread);
    }
    double room = occupancy.room(network.capacityRow[arc]);
    if (room >= amount || room >= most) {
      return 0;
    } else if (displacement < Double.POSITIVE_INFINITY) {
      return displacement * (1 - room / (most < amount ? most : amount));
    }
    return room > leastRoom ? 0 : Double.POSITIVE_INFINITY;
  }

  private double openingCharge(int variable) {
    double charge = entryCharge[variable];
    if (loading.design.units[variable] == space.most[variable]) {
      return charge < Double.POSITIVE_INFINITY ? 0 : charge;
    }
    charge += surcharge(variable);
    return charge > 0 ? charge : 0;
  }

  private double surcharge(int variable) {
    int first = alike[variable];
    if (pricedIn[first] != searches) {
      pricedIn[first] = searches;
      surcharges[first] = loading.design.surcharge(variable);
    }
    return surcharges[first];
  }

  private double priceOfUnits(int row, double amount) {
    return switch (remedy(row, amount)) {
      case NONE, PART -> Math.max(0, loading.rebates.loss(row, amount)) / amount;
      case DISPLACE -> displacing(row, amount);
      case MORE_UNITS ->
          Math.max(
              0,
              buying(row, amount) + loading.rebates.loss(row, amount) / Math.max(amount, spread));
    };
  }

  Remedy remedy(int row, double amount) {
    double spare = occupancy.spare(row);
    if (spare >= amount * (1 - 1e-12)) {
      return Remedy.NONE;
    } else if (spare > leastRoom && spare >= LEAST_PART * amount) {
      return Remedy.PART;
    }
    return displacing(row, amount) < buying(row, amount) ? Remedy.DISPLACE : Remedy.MORE_UNITS;
  }

  private double displacing(int row, double amount) {
    double spare = occupancy.spare(row);
    return occupancy.load[row] + spare >= amount
        ? displacement * (1 - spare / amount)
        : Double.POSITIVE_INFINITY;
  }

  private double buying(int row, double amount) {
    double room = occupancy.room(row);
    if (room <= leastRoom) {
      return Double.POSITIVE_INFINITY;
    }
    double spare = occupancy.spare(row);
    double unit = network.unitCapacity[row];
    double more = Math.max(1, Math.ceil((Math.min(amount, room) - spare) / unit - 1e-9));
    return more * openingCharge(network.owner[row]) / Math.min(spread, spare + more * unit);
  }

  private void takeTermsOf(Route demand) {
    int k = demand.commodity;
    FlowNetwork.Layer layer = network.layers.get(network.layerAt(demand.from));
    for (int a = layer.firstArc(); a < layer.firstArc() + layer.network().arcs; a++) {
      double limit = network.limit(a, k);
      ownRoom[a] = limit < network.demands.amount[k] ? limit : network.capacity[a];
      ownCost[a] = network.cost(a, k);
    }
    deduct(loading.ofCommodity.get(k), k);
    deduct(loading.laid, k);
    clock.work += 3L * layer.network().arcs;
  }

  private void deduct(List<PathFlow> pathFlows, int k) {
    for (PathFlow pathFlow : pathFlows) {
      if (pathFlow.route.commodity == k && !pathFlow.lifted) {
        for (int arc : pathFlow.route.arcs) {
          ownRoom[arc] -= pathFlow.amount;
        }
      }
    }
  }
}
