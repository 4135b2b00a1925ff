package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;

/**
 * The structure that all lanes share: each capacity row's bundle, which is the union of what they
 * want, and the balance rows that those touch.
 */
final class SharedBundles {
  /** By variable. The last one owns the bypass, and is always 1. */
  final Variable[] variables;

  final RowBundle[] rows;
  final BalanceRows balances;

  private final FlowNetwork network;
  private final Weights weights;
  private final Bank main;
  private final int lanes;

  /** By item of one row at a time, its member plus one. */
  private final int[] memberOf;

  SharedBundles(
      DesignSpace space,
      FlowNetwork network,
      Kernels kernels,
      Bank main,
      int banks,
      Weights weights) {
    this.network = network;
    this.weights = weights;
    this.main = main;
    lanes = kernels.lanes;
    balances = new BalanceRows(network, kernels, main.nodes, weights);
    rows = new RowBundle[network.capacityRows().size() + 1];
    int[] owned = new int[space.size() + 1];
    boolean hasRowsOnFlows = space.rows().stream().anyMatch(LinearRow::hasFlows);
    int mostItems = network.commodities().size();
    for (int r = 0; r < rows.length - 1; r++) {
      FlowNetwork.CapacityRow row = network.capacityRows().get(r);
      int first = network.firstCommodity()[row.layer()];
      int end = network.firstCommodity()[row.layer() + 1];
      boolean eitherWay = !hasRowsOnFlows && isSymmetric(row);
      Way[] ways = new Way[eitherWay ? 1 : row.arcs().length];
      for (int i = 0; i < ways.length; i++) {
        ways[i] = new Way(network.arcs().get(row.arcs()[i]), row.arcs()[i], first, end);
      }
      rows[r] =
          new RowBundle(
              kernels,
              r,
              row.owner(),
              row.capacity() / weights.amountUnit,
              ways,
              first,
              end - first,
              banks);
      rows[r].eitherWay = eitherWay;
      ways[0].back = eitherWay ? row.arcs()[1] : -1;
      owned[row.owner()]++;
      mostItems = Math.max(mostItems, ways.length * (end - first));
    }
    Way bypass = Way.bypass(network);
    double optional = Arrays.stream(bypass.arc.limits()).sum() / weights.amountUnit;
    rows[rows.length - 1] =
        new RowBundle(
            kernels,
            rows.length - 1,
            space.size(),
            2 * optional,
            new Way[] {bypass},
            0,
            network.commodities().size(),
            banks);
    owned[space.size()] = optional > 0 ? 1 : 0;
    variables = new Variable[owned.length];
    for (int j = 0; j < variables.length; j++) {
      variables[j] = new Variable(kernels, j, new RowBundle[owned[j]]);
      variables[j].counted = j < space.size() && space.most()[j] > 1;
    }
    for (int r = rows.length - 1; r >= 0; r--) {
      if (owned[rows[r].owner] > 0) {
        variables[rows[r].owner].rows[--owned[rows[r].owner]] = rows[r];
      }
    }

    memberOf = new int[mostItems];
    clear();
  }

  /**
   * Returns whether a row has just two arcs, which mirror each other. A commodity then gains by one
   * of them at most, and needs only one member.
   */
  private boolean isSymmetric(FlowNetwork.CapacityRow row) {
    FlowNetwork.Arc one = network.arcs().get(row.arcs()[0]);
    FlowNetwork.Arc other = network.arcs().get(row.arcs()[row.arcs().length - 1]);
    return row.arcs().length == 2
        && one.tail() == other.head()
        && one.head() == other.tail()
        && one.leastCost() == other.leastCost()
        && one.leastCost() >= 0
        && Arrays.equals(one.costs(), other.costs())
        && Arrays.equals(one.limits(), other.limits());
  }

  /** Empties every bundle, whatever flows its members have. */
  void clear() {
    for (RowBundle row : rows) {
      row.size = 0;
    }
    for (Variable variable : variables) {
      variable.wanted = false;
    }
    balances.clear();
  }

  /** Prepares to look up a row's members. */
  void open(RowBundle row) {
    for (int member = 0; member < row.size; member++) {
      memberOf[row.item[member]] = member + 1;
    }
  }

  void close(RowBundle row) {
    for (int member = 0; member < row.size; member++) {
      memberOf[row.item[member]] = 0;
    }
  }

  /** Returns the member for an item of the row that is open, and adds it if it is new. */
  int member(RowBundle row, int item) {
    if (memberOf[item] == 0) {
      int member = row.add(item, lanes);
      int k = row.commodity(item);
      Way way = row.way(item);
      row.ends[2 * member] = balances.acquire(way.tail(network, k), k);
      row.ends[2 * member + 1] = balances.acquire(way.head(network, k), k);
      double cost = way.arc.cost(k) / weights.priceUnit;
      double limit = way.arc.limits()[k] / weights.amountUnit;
      row.setConstant(member, Members.COST, cost);
      row.setConstant(member, Members.LIMIT, limit);

      weigh(row, member, 1, 0);
      memberOf[item] = member + 1;
    }
    return memberOf[item] - 1;
  }

  /**
   * Sets the constants of a member that depend on the weights, given how many of its variable's
   * members share each of its balance rows, and how far linear rows resist a unit of its flow, over
   * ρ.
   */
  void weigh(RowBundle row, int member, double crowding, double resistance) {
    double limit = row.constant(member, Members.LIMIT);
    double step = weights.rho / weights.inertia[row.commodity(row.item[member])];
    double stiffness = 2 * limit * (crowding * step + weights.rho * resistance);
    row.setConstant(member, Members.SHIFT, step * limit);
    row.setConstant(member, Members.STIFFNESS, stiffness);
    row.setConstant(member, Members.REACH, 1 / stiffness);
  }

  /**
   * Admits the items that an evaluation wants, and drops the members that have been idle for so
   * many evaluations.
   */
  void refresh(RowBundle row, Kernels kernels, int patience) {
    kernels.age(main, row);
    if (row.wantedCount > 0) {
      row.reserve(row.wantedCount, lanes);
      open(row);
      for (int i = 0; i < row.wantedCount; i++) {
        int item = row.wanted[i];
        if (memberOf[item] > 0 || row.way(item).arc.limits()[row.commodity(item)] > 0) {
          int member = member(row, item);
          row.idle[member] = 0;
        }
      }
      close(row);
      row.wantedCount = 0;
    }
    for (int member = row.size - 1; member >= 0; member--) {
      if (row.idle[member] >= patience) {
        balances.release(row.ends[2 * member]);
        balances.release(row.ends[2 * member + 1]);
        row.remove(member, lanes);
      }
    }
    if (row.size == 0) {
      main.capacityPrice.fill(row.at, lanes, 0);
    }
  }
}
