package org.arcbound.routing.internal.flows;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.FlowNetwork;

/**
 * One way to move a commodity: a path, or a flow of all of it where one path will not do. A path
 * with no arcs leaves its amount unserved. Immutable.
 */
public final class Route {
  public final int commodity;
  public final int from;
  public final int to;

  /** On a path, the last first. */
  public final int[] arcs;

  /** The capacity rows of those arcs, and then any further limits that it takes of. */
  public final int[] rows;

  /** Tells routes apart quickly: the sum of {@link #keyOf} over its arcs. */
  public final long key;

  /** With the cost of what it leaves unserved, where that is allowed. */
  public final double unitCost;

  /** Unless it is a path: the amounts by arc, and what is unserved, of a whole amount. */
  private final double[] amounts;

  private final double unserved;
  private final double whole;

  private Route(
      FlowNetwork network,
      int commodity,
      int from,
      int to,
      int[] arcs,
      int[] rows,
      double[] amounts,
      double unserved) {
    this.commodity = commodity;
    this.from = from;
    this.to = to;
    this.arcs = arcs;
    this.rows = rows;
    this.amounts = amounts;
    whole = isPath() ? 1 : network.demands.amount[commodity];
    this.unserved = arcs.length == 0 ? 1 : unserved;
    double cost =
        this.unserved > 0 && network.demands.isOptional(commodity)
            ? this.unserved * network.demands.unservedCost[commodity]
            : 0;
    long sum = 0;
    for (int i = 0; i < arcs.length; i++) {
      cost += on(i, whole) * network.cost(arcs[i], commodity);
      sum += keyOf(arcs[i]);
    }
    unitCost = cost / whole;
    key = sum;
  }

  /**
   * Returns a path. With no arcs, it runs from the commodity's largest source to its largest sink.
   */
  public static Route along(FlowNetwork network, int commodity, int[] path) {
    return along(network, commodity, path, rowsOf(network, path));
  }

  public static Route along(FlowNetwork network, int commodity, int[] path, int[] rows) {
    return path.length == 0
        ? none(
            network, commodity, network.demands.source(commodity), network.demands.sink(commodity))
        : new Route(
            network,
            commodity,
            network.tail[path[path.length - 1]],
            network.head[path[0]],
            path,
            rows,
            DoubleArrays.EMPTY_ARRAY,
            0);
  }

  /** Returns the path with no arcs between two nodes. */
  public static Route none(FlowNetwork network, int commodity, int from, int to) {
    return new Route(
        network,
        commodity,
        from,
        to,
        IntArrays.EMPTY_ARRAY,
        IntArrays.EMPTY_ARRAY,
        DoubleArrays.EMPTY_ARRAY,
        0);
  }

  /** Returns a flow of all of a commodity. */
  public static Route spread(
      FlowNetwork network, int commodity, int[] arcs, double[] amounts, double unserved) {
    return new Route(
        network,
        commodity,
        network.demands.source(commodity),
        network.demands.sink(commodity),
        arcs,
        rowsOf(network, arcs),
        amounts,
        unserved);
  }

  /** Returns the same on other arcs, for a commodity of another network. */
  Route moved(FlowNetwork network, int otherCommodity, IntUnaryOperator arc) {
    int[] others = Arrays.stream(arcs).map(arc).toArray();
    return isPath()
        ? along(network, otherCommodity, others)
        : spread(network, otherCommodity, others, amounts, unserved);
  }

  /** Returns the arcs themselves where each is its own row, which saves a copy of most paths. */
  public static int[] rowsOf(FlowNetwork network, int[] arcs) {
    int[] rows = arcs;
    for (int i = 0; i < arcs.length; i++) {
      if (network.capacityRow[arcs[i]] != arcs[i]) {
        rows = rows == arcs ? arcs.clone() : rows;
        rows[i] = network.capacityRow[arcs[i]];
      }
    }
    return rows;
  }

  public static long keyOf(int arc) {
    return HashCommon.murmurHash3(arc + 1L);
  }

  public boolean isPath() {
    return amounts.length == 0;
  }

  public boolean isNone() {
    return arcs.length == 0;
  }

  /** Returns what an amount on this route puts on the arc, or the row, at a place. */
  public double on(int place, double amount) {
    return isPath() ? amount : amounts[place] * (amount / whole);
  }

  /** Returns the share of it that passes a capacity row. */
  public double shareOn(int row) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += rows[i] == row ? on(i, 1) : 0;
    }
    return sum;
  }

  /** Returns what a unit pays at some prices by capacity row. */
  public double payment(double[] price) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += on(i, whole) * price[rows[i]];
    }
    return isPath() ? sum : sum / whole;
  }

  public void addLoad(double amount, double[] load) {
    for (int i = 0; i < rows.length; i++) {
      load[rows[i]] += on(i, amount);
    }
  }

  /** Returns whether all its arcs have some capacity. */
  public boolean liesWithin(double[] capacity) {
    boolean within = true;
    for (int arc : arcs) {
      within &= capacity[arc] > 0;
    }
    return within;
  }

  public boolean uses(int arc) {
    for (int own : arcs) {
      if (own == arc) {
        return true;
      }
    }
    return false;
  }

  public boolean sameAs(Route other) {
    return key == other.key
        && from == other.from
        && to == other.to
        && Arrays.equals(arcs, other.arcs)
        && Arrays.equals(amounts, other.amounts);
  }

  CoreSolution.Flow carrying(double amount) {
    double[] own = new double[arcs.length];
    Arrays.setAll(own, i -> on(i, amount));
    return new CoreSolution.Flow(commodity, arcs, own, unserved * (amount / whole));
  }
}
