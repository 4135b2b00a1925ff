package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.function.Rows;

/**
 * The arcs' half of a sweep. Each candidate takes the step of {@link CapacitySearch} towards the
 * targets x + h w, and what it does not let through raises the prices w. The limits and the cuts
 * are rows with prices of their own, and the budget is the last of them.
 */
final class Openings {
  Rows rows;

  /** The rows without any cut. */
  final Rows ownRows;

  final int[] candidates;

  /** By arc. */
  final double[] y;

  /** By capacity row. */
  final double[] capacityPrice;

  /** By row. */
  double[] rowPrice = {};

  double[] meanRowPrice = {};

  /** How far each row is from being met. */
  private double[] shortfall = {};

  /** The proximal weight of y, and the step of the rows' prices. */
  double tau;

  private final Network network;
  private final Fixings fixings;
  private final LinkingMultipliers linking;
  private int budgetRow;
  private double[] floor = {};

  /** By row, the share of τ that its price moves by. */
  private double[] stepShare = {};

  private final double meanDemand;
  private final CapacitySearch forward;
  private final CapacitySearch back;

  Openings(Network network, Fixings fixings, Corridors corridors, LinkingMultipliers linking) {
    this.network = network;
    this.fixings = fixings;
    this.linking = linking;
    meanDemand = network.demands.mean();
    ownRows = new Rows(network, network.limits.rows());
    rows = ownRows;
    candidates =
        IntStream.range(0, network.arcs)
            .filter(a -> network.capacity[a] > 0 && !network.existing[a])
            .toArray();
    y = new double[network.arcs];
    capacityPrice = new double[network.directedArcs];
    use(ownRows);
    boolean twoWay = network.directedArcs > network.arcs;
    forward = new CapacitySearch((twoWay ? 2 : 1) * corridors.affected.length);
    back = new CapacitySearch(twoWay ? corridors.affected.length : 0);
  }

  /** Changes to other rows, all with the price 0. */
  void use(Rows other) {
    rows = other;
    budgetRow = rows.size();
    if (rowPrice.length != budgetRow + 1) {
      rowPrice = new double[budgetRow + 1];
      meanRowPrice = new double[rowPrice.length];
      shortfall = new double[rowPrice.length];
      floor = new double[rowPrice.length];
      stepShare = new double[rowPrice.length];
    }
    System.arraycopy(rows.stepShare, 0, stepShare, 0, budgetRow);
    stepShare[budgetRow] = 1;
    Arrays.fill(rowPrice, 0);
    Arrays.fill(floor, 0);
    for (int row = 0; row < rows.firstCut; row++) {
      floor[row] = rows.list.get(row).kind() == Row.Kind.TIE ? Double.NEGATIVE_INFINITY : 0;
    }
  }

  /**
   * Takes up the rows and prices of a state. One from a network with other limits gives only its
   * cuts.
   */
  void adopt(Rows given, double[] prices) {
    use(
        given.beginsWith(ownRows.list)
            ? new Rows.Change(given, prices)
            : given.behind(network, ownRows.list, prices),
        network.limits.budget < network.arcs ? prices[given.size()] : 0);
  }

  /** Adds cuts, and drops those that have no price and some slack. */
  void renewRows(List<Row> added) {
    List<Row> withoutFlows = added.stream().filter(row -> !row.hasFlows()).toList();
    use(rows.renewed(network, rowPrice, row -> -shortfall[row], withoutFlows), budgetPrice());
  }

  private void use(Rows.Change change, double budgetPrice) {
    use(change.rows());
    System.arraycopy(change.prices(), 0, rowPrice, 0, budgetRow);
    rowPrice[budgetRow] = budgetPrice;
  }

  double budgetPrice() {
    return rowPrice[budgetRow];
  }

  /** Holds y to the fixings, and counts the rows afresh. */
  void follow() {
    System.arraycopy(rows.least, 0, shortfall, 0, budgetRow);
    shortfall[budgetRow] = -network.limits.budget;
    for (int a = 0; a < y.length; a++) {
      y[a] = fixings.clamp(a, y[a]);
      count(a, y[a]);
    }
  }

  private void count(int arc, double change) {
    shortfall[budgetRow] += network.isCounted(arc) ? change : 0;
    for (int i = 0; i < rows.withOpening[arc].length; i++) {
      shortfall[rows.withOpening[arc][i]] -= rows.weights[arc][i] * change;
    }
  }

  private double trialPrice(int row) {
    return Math.max(floor[row], rowPrice[row] + tau * stepShare[row] * shortfall[row]);
  }

  /** Steps every candidate. The running means take a share of the new prices. */
  void sweep(double meanShare) {
    for (int arc : candidates) {
      int other = network.backRow(arc);
      if (!fixings.isClosed(arc)) {
        step(arc, other);
      }
      movePrices(arc, y[arc], meanShare);
      if (other >= 0) {
        movePrices(other, y[arc], meanShare);
      }
    }
    for (int row = 0; row < rowPrice.length; row++) {
      rowPrice[row] = trialPrice(row);
      meanRowPrice[row] += meanShare * (rowPrice[row] - meanRowPrice[row]);
    }
  }

  private void step(int arc, int other) {
    double inertia = tau * network.inertia(arc, meanDemand);
    double charge = network.fixedCost[arc] + (network.isCounted(arc) ? trialPrice(budgetRow) : 0);
    for (int i = 0; i < rows.withOpening[arc].length; i++) {
      double weight = rows.weights[arc][i];
      charge -= weight * trialPrice(rows.withOpening[arc][i]);
      inertia += tau * stepShare[rows.withOpening[arc][i]] * weight * weight;
    }
    admit(forward, arc, y[arc]);
    double pull = inertia * y[arc] - charge;
    if (other < 0) {
      forward.search(network.unitCapacity[arc], pull, inertia);
    } else {
      admit(back, other, y[arc]);
      forward.searchWith(back, network.unitCapacity[arc], pull, inertia, false);
      capacityPrice[other] = back.capacityPrice;
    }
    capacityPrice[arc] = forward.capacityPrice;
    count(arc, forward.opening - y[arc]);
    y[arc] = forward.opening;
  }

  private void admit(CapacitySearch search, int capacityRow, double opening) {
    int arc = network.arcOf[capacityRow];
    search.begin(opening, fixings.least(arc), fixings.most(arc));
    search.capacityPrice = capacityPrice[capacityRow];
    for (int b = linking.first[capacityRow]; b < linking.first[capacityRow + 1]; b++) {
      double target = linking.flow[b] + linking.half[b] * linking.price[b];
      if (target > 0) {
        search.admit(target, linking.limit[b], linking.half[b], linking.limit[b] / linking.half[b]);
      }
    }
  }

  private void movePrices(int capacityRow, double opening, double meanShare) {
    double alpha = capacityPrice[capacityRow];
    double[] flow = linking.flow;
    double[] half = linking.half;
    double[] limit = linking.limit;
    double[] price = linking.price;
    double[] trial = linking.trial;
    double[] mean = linking.mean;
    int end = linking.first[capacityRow + 1];
    for (int b = linking.first[capacityRow]; b < end; b++) {
      double wish = flow[b] + half[b] * (price[b] - alpha);
      double rise = (flow[b] - Math.min(limit[b] * opening, Math.max(0, wish))) / half[b];
      double next = price[b] + rise;
      price[b] = next;
      trial[b] = next + rise;
      mean[b] += meanShare * (next - mean[b]);
    }
  }

  /** Returns the fixed costs, with the rows' shortfalls at their prices. */
  double cost() {
    double sum = 0;
    for (int arc : candidates) {
      sum += network.fixedCost[arc] * y[arc];
    }
    for (int row = 0; row < rowPrice.length; row++) {
      sum += rowPrice[row] * shortfall[row];
    }
    return sum;
  }

  /** Returns what the rows' shortfalls are worth, without their signs. */
  double imbalance() {
    double sum = 0;
    for (int row = 0; row < rowPrice.length; row++) {
      sum += Math.abs(trialPrice(row) * shortfall[row]);
    }
    return sum;
  }
}
