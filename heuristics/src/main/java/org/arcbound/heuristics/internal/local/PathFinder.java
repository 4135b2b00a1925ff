package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;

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

  /** What opening each arc, or a unit more of it, seems to cost; infinite bars that. */
  final double[] entryCharge;

  /** Charged with an entry charge, for each arc by which the design would pass its limits. */
  double arcPenalty;

  /** The flow over which a charge is spread, if the arc has room for it. */
  double spread;

  /** Arcs with no more room than this are full. */
  double leastRoom;

  /**
   * The price of displacing a unit from an arc that lacks room; infinite if that is not allowed.
   */
  double displacement;

  /** Arcs looked at, as a measure of work. */
  long work;

  private final Network network;
  private final Loading loading;
  private final ShortestPaths paths;
  private final double[][] toNode;

  /** What the commodity's own capacities leave of each arc, unless the network is uniform. */
  private final double[] ownRoom;

  private final double[] ownCost;
  private int[][] outgoing;

  /** That of the last path's scenario; see {@link Network#rowOffset}. */
  private int rowOffset;

  PathFinder(Network network, Loading loading) {
    this.network = network;
    this.loading = loading;
    entryCharge = IntStream.range(0, network.arcs).mapToDouble(network::openingCost).toArray();
    paths = new ShortestPaths(network);
    toNode = new double[network.nodes][];

    ownRoom = network.capacity.clone();
    ownCost = network.leastUnitCost.clone();
    outgoing = network.outgoing;
  }

  /** Keeps later paths to some arcs. */
  void restrictTo(boolean[] usable) {
    outgoing = new int[network.nodes][];
    for (int node = 0; node < outgoing.length; node++) {
      IntArrayList kept = new IntArrayList();
      for (int arc : network.outgoing[node]) {
        if (usable[network.leaderOf[arc]]) {
          kept.add(arc);
        }
      }
      outgoing[node] = kept.toIntArray();
    }
  }

  /** Returns, for each node, a unit cost that no path from it to this node is below. */
  double[] leastCostsTo(int node) {
    if (toNode[node] == null) {
      paths.to(node, network.leastUnitCost);
      toNode[node] = paths.distances();
    }
    return toNode[node];
  }

  /** Returns the most of the last path's commodity that an arc would take if others made way. */
  double ownRoom(int arc) {
    return ownRoom[arc];
  }

  /**
   * Returns the best path's directed arcs, last first, or none if each seems to cost over the
   * limit.
   */
  int[] find(PathFlow demand, double amount, double limit) {
    rowOffset = network.rowOffset(demand.commodity);
    if (!network.uniform) {
      takeTermsOf(demand.commodity);
    }
    double[] ahead = leastCostsTo(demand.to);
    work +=
        paths.between(
            demand.from,
            demand.to,
            outgoing,
            ownCost,
            directed -> unitPrice(directed, amount),
            ahead,
            limit);
    return paths.pathTo(demand.to);
  }

  /** Returns a directed arc's capacity row in the last path's scenario. */
  int row(int directed) {
    return rowOffset + network.capacityRow[directed];
  }

  private double unitPrice(int directed, double amount) {
    int arc = network.leaderOf[directed];
    double most = ownRoom[directed];
    if (most <= leastRoom) {
      return Double.POSITIVE_INFINITY;
    } else if (network.units[arc] > 1) {
      return priceOfUnits(directed, amount);
    } else if (loading.pathCount[arc] == 0) {
      return openingCharge(arc) / (most < spread ? most : spread);
    }
    double room = loading.room[row(directed)];
    if (room >= amount || room >= most) {
      return 0;
    } else if (displacement < Double.POSITIVE_INFINITY) {
      return displacement * (1 - room / (most < amount ? most : amount));
    }
    return room > leastRoom ? 0 : Double.POSITIVE_INFINITY;
  }

  private double openingCharge(int arc) {
    if (loading.units[arc] > 0 && network.units[arc] == 1) {
      return entryCharge[arc] < Double.POSITIVE_INFINITY ? 0 : entryCharge[arc];
    } else if (loading.usage.isBarred(arc)) {
      return Double.POSITIVE_INFINITY;
    }
    double charge =
        network.limits.rules.isEmpty() || loading.units[arc] > 0
            ? entryCharge[arc]
            : Math.max(0, entryCharge[arc] + loading.ruleCost(arc));
    return charge + arcPenalty * loading.usage.excessOf(arc);
  }

  private double priceOfUnits(int directed, double amount) {
    return switch (remedy(directed, amount)) {
      case NONE, PART -> 0;
      case DISPLACE -> displacing(directed, amount);
      case MORE_UNITS -> buying(directed, amount);
    };
  }

  Remedy remedy(int directed, double amount) {
    double spare = loading.spare(directed, row(directed));
    if (spare >= amount * (1 - 1e-12)) {
      return Remedy.NONE;
    } else if (spare > leastRoom && spare >= LEAST_PART * amount) {
      return Remedy.PART;
    }
    return displacing(directed, amount) < buying(directed, amount)
        ? Remedy.DISPLACE
        : Remedy.MORE_UNITS;
  }

  private double displacing(int directed, double amount) {
    int capacityRow = row(directed);
    double spare = loading.spare(directed, capacityRow);
    return loading.load[capacityRow] + spare >= amount
        ? displacement * (1 - spare / amount)
        : Double.POSITIVE_INFINITY;
  }

  private double buying(int directed, double amount) {
    int capacityRow = row(directed);
    double room = loading.room[capacityRow];
    if (room <= leastRoom) {
      return Double.POSITIVE_INFINITY;
    }
    double spare = loading.spare(directed, capacityRow);
    double unit = network.unitCapacity[directed];
    double more = Math.max(1, Math.ceil((Math.min(amount, room) - spare) / unit - 1e-9));
    return more * openingCharge(network.arcOf[directed]) / Math.min(spread, spare + more * unit);
  }

  private void takeTermsOf(int k) {
    for (int a = 0; a < ownRoom.length; a++) {
      double limit = network.flowLimit(a, k);
      ownRoom[a] = limit < network.demands.amount[k] ? limit : network.rowCapacity[rowOffset + a];
      ownCost[a] = network.unitCost(a, k);
    }
    deduct(loading.ofCommodity.get(k), k);
    deduct(loading.laid, k);
    work += 3L * ownRoom.length;
  }

  private void deduct(List<PathFlow> pathFlows, int k) {
    for (PathFlow pathFlow : pathFlows) {
      if (pathFlow.commodity == k && !pathFlow.lifted) {
        for (int arc : pathFlow.directedArcs) {
          ownRoom[arc] -= pathFlow.amount;
        }
      }
    }
  }
}
