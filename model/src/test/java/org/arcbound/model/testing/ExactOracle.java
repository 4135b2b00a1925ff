package org.arcbound.model.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * Solves tiny instances of whole numbers and single origins with no rounding at all: it enumerates
 * designs, and routes each by the simplex method on all paths, in integer arithmetic.
 */
public final class ExactOracle {
  /** The cost of an unserved unit. Tiny networks have no vertex at which that would pay. */
  private static final BigInteger UNSERVED = BigInteger.TEN.pow(60);

  private final Instance instance;
  private final int budget;
  private final int arcs;

  /**
   * A path's sets of arcs and of capacities. Capacity {@code arcs + a} is that of arc a's way back.
   */
  private record Path(int commodity, long arcs, long capacities, long cost) {}

  private final List<Path> paths = new ArrayList<>();

  private double best = Double.POSITIVE_INFINITY;

  private ExactOracle(Instance instance, Limits limits) {
    this.instance = instance;
    arcs = instance.arcs().size();
    budget = limits.budget().orElse(arcs);
    for (int k = 0; k < instance.commodities().size(); k++) {
      int origin = instance.commodities().get(k).terminals().get(0);
      extend(new Path(k, 0, 0, 0), origin, 1 << origin);
    }
  }

  /** Returns the optimum, rounded only at the end; infinite if there is no design. */
  public static double optimum(Instance instance, Limits limits) {
    ExactOracle oracle = new ExactOracle(instance, limits);
    long all = (1L << oracle.arcs) - 1;
    oracle.search(0, all, 0, oracle.routingCost(all));
    return oracle.best;
  }

  private void extend(Path path, int node, int visited) {
    int k = path.commodity;
    if (node == instance.commodities().get(k).terminals().get(1)) {
      paths.add(path);
      return;
    }
    for (int a = 0; a < arcs; a++) {
      Arc arc = instance.arcs().get(a);
      boolean back = arc.head() == node && arc.twoWay() != TwoWay.NO;
      int next = back ? arc.tail() : arc.head();
      if ((back || arc.tail() == node) && (visited >> next & 1) == 0) {
        int capacity = back && arc.twoWay() == TwoWay.YES ? arcs + a : a;
        extend(
            new Path(
                k,
                path.arcs | 1L << a,
                path.capacities | 1L << capacity,
                path.cost + (long) arc.unitCost(k)),
            next,
            visited | 1 << next);
      }
    }
  }

  private boolean hasOpenRival(int arc, long open) {
    String group = instance.arcs().get(arc).oneOf();
    return !group.isEmpty()
        && IntStream.range(0, arc)
            .anyMatch(a -> (open >> a & 1) != 0 && instance.arcs().get(a).oneOf().equals(group));
  }

  private BigInteger unservedCost(int k) {
    OptionalDouble cost = instance.commodities().get(k).unservedCost();
    return cost.isPresent() ? whole(cost.getAsDouble()) : UNSERVED;
  }

  /** Decides the arcs from {@code next} on, which are still among the open ones. */
  private void search(int next, long open, double fixedCost, double routingCost) {
    if (fixedCost + routingCost >= best || Long.bitCount(open & (1L << next) - 1) > budget) {
      return;
    } else if (next == arcs) {
      best = fixedCost + routingCost;
      return;
    }
    long without = open & ~(1L << next);
    search(next + 1, without, fixedCost, routingCost(without));
    if (!hasOpenRival(next, open)) {
      search(next + 1, open, fixedCost + instance.arcs().get(next).fixedCost(), routingCost);
    }
  }

  /** Maximises what the paths save against leaving all demand unserved. */
  private double routingCost(long open) {
    List<Path> usable = paths.stream().filter(path -> (path.arcs & ~open) == 0).toList();
    int[] capacities =
        IntStream.range(0, 2 * arcs)
            .filter(i -> usable.stream().anyMatch(path -> (path.capacities >> i & 1) != 0))
            .toArray();
    int first = capacities.length;
    int rows = first + instance.commodities().size();
    int columns = usable.size();
    double total = instance.commodities().sumOfDouble(Commodity::demand);
    BigInteger[][] table = new BigInteger[rows + 1][columns + 1];
    for (int j = 0; j < columns; j++) {
      Path path = usable.get(j);
      for (int i = 0; i < rows; i++) {
        boolean counts =
            i < first ? (path.capacities >> capacities[i] & 1) != 0 : i - first == path.commodity;
        table[i][j] = counts ? BigInteger.ONE : BigInteger.ZERO;
      }
      table[rows][j] = BigInteger.valueOf(path.cost).subtract(unservedCost(path.commodity));
    }
    table[rows][columns] = BigInteger.ZERO;
    for (int i = 0; i < first; i++) {
      table[i][columns] =
          whole(Math.min(total, instance.arcs().get(capacities[i] % arcs).capacity()));
    }
    for (int i = first; i < rows; i++) {
      table[i][columns] = whole(instance.commodities().get(i - first).demand());
      table[rows][columns] =
          table[rows][columns].subtract(table[i][columns].multiply(unservedCost(i - first)));
    }
    BigInteger denominator = new IntegerSimplex(table).solve();
    double cost = -table[rows][columns].doubleValue() / denominator.doubleValue();
    return cost > 1e40 ? Double.POSITIVE_INFINITY : cost;
  }

  private static BigInteger whole(double value) {
    return new BigDecimal(value).toBigIntegerExact();
  }

  /** Bland's rule on a condensed tableau, whose entries share one denominator. */
  private static final class IntegerSimplex {
    private final BigInteger[][] table;
    private final int rows;
    private final int columns;

    /** The variables of the columns, and then of the rows. */
    private final int[] variable;

    private BigInteger denominator = BigInteger.ONE;

    IntegerSimplex(BigInteger[][] table) {
      this.table = table;
      rows = table.length - 1;
      columns = table[0].length - 1;
      variable = IntStream.range(0, rows + columns).toArray();
    }

    BigInteger solve() {
      while (true) {
        int column = -1;
        for (int j = 0; j < columns; j++) {
          if (table[rows][j].signum() < 0 && (column < 0 || variable[j] < variable[column])) {
            column = j;
          }
        }
        if (column < 0) {
          return denominator;
        }
        pivot(leaving(column), column);
      }
    }

    private int leaving(int column) {
      int row = -1;
      for (int i = 0; i < rows; i++) {
        if (table[i][column].signum() > 0) {
          int order =
              row < 0
                  ? -1
                  : table[i][columns]
                      .multiply(table[row][column])
                      .compareTo(table[row][columns].multiply(table[i][column]));
          boolean first = order == 0 && variable[columns + i] < variable[columns + row];
          row = order < 0 || first ? i : row;
        }
      }
      return row;
    }

    private void pivot(int row, int column) {
      BigInteger pivot = table[row][column];
      for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns && i != row; j++) {
          if (j != column) {
            BigInteger cross = table[i][column].multiply(table[row][j]);
            table[i][j] = table[i][j].multiply(pivot).subtract(cross).divide(denominator);
          }
        }
        table[i][column] = i == row ? denominator : table[i][column].negate();
      }
      denominator = pivot;
      int held = variable[column];
      variable[column] = variable[columns + row];
      variable[columns + row] = held;
    }
  }
}
