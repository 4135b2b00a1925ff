package org.arcbound.model.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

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

  /** Each path as its commodity, its set of arcs and its unit cost. */
  private final List<long[]> paths = new ArrayList<>();

  private double best = Double.POSITIVE_INFINITY;

  private ExactOracle(Instance instance, Limits limits) {
    this.instance = instance;
    arcs = instance.arcs().size();
    budget = limits.budget().orElse(arcs);
    for (int k = 0; k < instance.commodities().size(); k++) {
      int origin = instance.commodities().get(k).terminals().get(0);
      extend(k, origin, 1 << origin, 0, 0);
    }
  }

  /** Returns the optimum, rounded only at the end; infinite if there is no design. */
  public static double optimum(Instance instance, Limits limits) {
    ExactOracle oracle = new ExactOracle(instance, limits);
    long all = (1L << oracle.arcs) - 1;
    oracle.search(0, all, 0, oracle.routingCost(all));
    return oracle.best;
  }

  private void extend(int k, int node, int visited, long used, long cost) {
    if (node == instance.commodities().get(k).terminals().get(1)) {
      paths.add(new long[] {k, used, cost});
      return;
    }
    for (int a = 0; a < arcs; a++) {
      Arc arc = instance.arcs().get(a);
      if (arc.tail() == node && (visited >> arc.head() & 1) == 0) {
        extend(
            k,
            arc.head(),
            visited | 1 << arc.head(),
            used | 1L << a,
            cost + (long) arc.unitCost(k));
      }
    }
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
    search(next + 1, open, fixedCost + instance.arcs().get(next).fixedCost(), routingCost);
  }

  /** Maximises what the paths save against leaving all demand unserved. */
  private double routingCost(long open) {
    List<long[]> usable = paths.stream().filter(path -> (path[1] & ~open) == 0).toList();
    int commodities = instance.commodities().size();
    int rows = arcs + commodities;
    int columns = usable.size();
    BigInteger total = whole(instance.commodities().sumOfDouble(Commodity::demand));
    BigInteger[][] table = new BigInteger[rows + 1][columns + 1];
    for (int j = 0; j < columns; j++) {
      long[] path = usable.get(j);
      for (int i = 0; i < rows; i++) {
        boolean counts = i < arcs ? (path[1] >> i & 1) != 0 : i - arcs == path[0];
        table[i][j] = counts ? BigInteger.ONE : BigInteger.ZERO;
      }
      table[rows][j] = BigInteger.valueOf(path[2]).subtract(UNSERVED);
    }
    for (int i = 0; i < rows; i++) {
      table[i][columns] =
          i < arcs
              ? whole(Math.min(total.doubleValue(), instance.arcs().get(i).capacity()))
              : whole(instance.commodities().get(i - arcs).demand());
    }
    table[rows][columns] = total.multiply(UNSERVED).negate();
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
