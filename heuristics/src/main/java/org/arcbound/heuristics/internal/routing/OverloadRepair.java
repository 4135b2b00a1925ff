package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.routing.PathEquilibrium.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes a routing of paths that overload some capacities. It takes the excess off, and gives it the
 * cheapest paths that still have room.
 */
final class OverloadRepair {
  /**
   * The share of each capacity that is left for rounding, and below which a rest of a demand is
   * that.
   */
  private static final double MARGIN = 1e-12;

  private static final double DUST = 1e-14;

  /** New paths for one commodity, after which it is given up. */
  private static final int MOST_PATHS = 50;

  private final Network network;

  /** By capacity row, in the design that is routed. */
  private final double[] capacity;

  private final Clock clock;
  private final ShortestPaths search;

  /** By capacity row. */
  private final double[] room;

  /** By directed arc; infinite where there is no room. */
  private final double[] length;

  private int searchedFrom;

  OverloadRepair(Network network, double[] capacity, Clock clock) {
    this.network = network;
    this.capacity = capacity;
    this.clock = clock;
    search = new ShortestPaths(network);
    room = new double[network.directedArcs];
    length = new double[network.directedArcs];
  }

  /**
   * Returns the routing, or null if a demand that must be carried finds no room.
   *
   * @param unitPrice by capacity row, what steers the new paths beside the unit costs
   */
  @Nullable Routing fit(List<List<Path>> given, boolean[] open, double[] unitPrice) {
    List<List<Path>> paths = withoutExcess(given);
    Arrays.setAll(
        length,
        a ->
            open[a] && hasRoom(a)
                ? network.leastUnitCost[a] + unitPrice[network.capacityRow[a]]
                : Double.POSITIVE_INFINITY);
    searchedFrom = -1;
    int[] order = network.demands.bySource();
    // What must be carried has the first choice.
    IntArrays.stableSort(
        order,
        (j, k) -> Boolean.compare(network.demands.isOptional(j), network.demands.isOptional(k)));
    Routing routing = new Routing(network);
    for (int k : order) {
      if (!complete(k, paths.get(k))) {
        return null;
      }
      double total = carried(paths.get(k));
      paths.get(k).forEach(path -> routing.add(path.column, path.amount / total));
    }
    return routing.fits(capacity) ? routing : null;
  }

  private List<List<Path>> withoutExcess(List<List<Path>> given) {
    Arrays.setAll(
        room,
        row ->
            capacity[row] < network.problem.totalDemand
                ? (1 - MARGIN) * capacity[row]
                : Double.POSITIVE_INFINITY);
    given.forEach(own -> own.forEach(path -> take(path.column, path.amount)));
    List<List<Path>> kept = new ArrayList<>(given.size());
    for (List<Path> own : given) {
      List<Path> rest = new ArrayList<>(own.size());
      for (Path path : own) {
        double excess = 0;
        for (int row : path.column.capacityRows) {
          excess = Math.max(excess, -room[row]);
        }
        take(path.column, -Math.min(excess, path.amount));
        if (excess < path.amount) {
          rest.add(new Path(path.column, path.amount - excess));
        }
        clock.check(10 + 3L * path.column.capacityRows.length);
      }
      kept.add(rest);
    }
    return kept;
  }

  private void take(Column column, double amount) {
    for (int row : column.capacityRows) {
      room[row] -= amount;
    }
  }

  private boolean hasRoom(int directed) {
    return room[network.capacityRow[directed]] > MARGIN * capacity[directed];
  }

  private static double carried(List<Path> own) {
    double sum = 0;
    for (Path path : own) {
      sum += path.amount;
    }
    return sum;
  }

  private boolean complete(int k, List<Path> own) {
    double demand = network.demands.amount[k];
    double left = demand - carried(own);
    for (int added = 0; left > DUST * demand; added++) {
      int[] arcs = added < MOST_PATHS ? pathWithRoom(k) : new int[0];
      if (arcs.length == 0 && !network.demands.isOptional(k)) {
        return false;
      }
      Path path = new Path(Column.along(k, arcs, demand, network), left);
      for (int row : path.column.capacityRows) {
        path.amount = Math.min(path.amount, room[row]);
      }
      take(path.column, path.amount);
      own.add(path);
      left -= path.amount;
      for (int directed : arcs) {
        if (!hasRoom(directed)) {
          close(directed);
        }
      }
    }
    return true;
  }

  private void close(int directed) {
    length[directed] = Double.POSITIVE_INFINITY;
    if (network.opposite[directed] >= 0 && !hasRoom(network.opposite[directed])) {
      length[network.opposite[directed]] = Double.POSITIVE_INFINITY;
    }
    searchedFrom = -1;
  }

  /** Returns the cheapest path's directed arcs, or none if there is none worth taking. */
  private int[] pathWithRoom(int k) {
    if (searchedFrom != network.demands.source(k)) {
      searchedFrom = network.demands.source(k);
      search.begin(true, length, searchedFrom);
    }
    int sink = network.demands.sink(k);
    clock.check(search.extendTo(sink, Double.POSITIVE_INFINITY));
    int[] arcs = search.pathTo(sink);
    return Arrays.stream(arcs).mapToDouble(a -> network.leastUnitCost[a]).sum()
            < network.demands.unservedCost[k]
        ? arcs
        : new int[0];
  }
}
