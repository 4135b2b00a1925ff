package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.jspecify.annotations.Nullable;

/**
 * The structure that all lanes share: each capacity row's bundle, which is the union of what they
 * want, and the balance rows that those touch.
 */
final class SharedBundles {
  /** By variable. The last one owns the bypass, and is always 1. */
  final Variable[] variables;

  final RowBundle[] rows;

  /** By arc, that of its capacity row. On corridors, an arc that is always open has none. */
  final @Nullable RowBundle[] ofArc;

  final BalanceRows balances;

  /** What a lone lane's subproblem bars. No member is for such a flow. */
  Bars bars = Bars.NONE;

  private final FlowNetwork network;
  private final Weights weights;
  private final Bank main;
  private final int lanes;

  /** By item of one row at a time, its member plus one. */
  private final int[] memberOf;

  SharedBundles(Problem problem, boolean dense, Kernels kernels, Bank main, Weights weights) {
    this.weights = weights;
    this.main = main;
    network = problem.network;
    lanes = kernels.lanes;
    balances =
        new BalanceRows(network, dense ? network.commodities : 0, kernels, main.nodes, weights);
    int banks = lanes == 1 && dense ? Master.MARKED + 1 : Master.MARKED;
    // A commodity gains by one of two arcs that mirror each other at most, and so needs one member.
    boolean mirrors =
        dense && !network.rules.exist && problem.space.rows.stream().noneMatch(LinearRow::hasFlows);
    List<RowBundle> all = new ArrayList<>();
    ofArc = new RowBundle[network.arcs];
    variables = new Variable[problem.space.size + 1];
    for (int j = 0; j < problem.space.size; j++) {
      int first = all.size();
      for (int row :
          dense || problem.space.least[j] == 0 ? network.rowsOf[j] : IntArrays.EMPTY_ARRAY) {
        int back = network.sharesRow(row) ? network.reverse[row] : row;
        Way[] ways =
            back == row || mirrors
                ? new Way[] {new Way(network, row, back != row, () -> bars)}
                : new Way[] {
                  new Way(network, row, false, () -> bars),
                  new Way(network, back, false, () -> bars)
                };
        FlowNetwork.Layer layer = network.layers.get(network.layerAt(network.tail[row]));
        all.add(
            new RowBundle(
                kernels,
                all.size(),
                j,
                network.unitCapacity[row] / weights.amountUnit,
                ways,
                layer.firstCommodity(),
                layer.network().commodities,
                banks));
        ofArc[row] = all.get(all.size() - 1);
        ofArc[back] = ofArc[row];
      }
      variables[j] =
          new Variable(kernels, j, all.subList(first, all.size()).toArray(new RowBundle[0]));
      variables[j].counted = problem.space.most[j] > 1;
    }
    Way bypass = new Way(network, Way.BYPASS, false, () -> bars);
    double optional =
        dense
            ? IntStream.range(0, network.commodities).mapToDouble(bypass::limit).sum()
                / weights.amountUnit
            : 0;
    RowBundle last =
        new RowBundle(
            kernels,
            all.size(),
            problem.space.size,
            2 * optional,
            new Way[] {bypass},
            0,
            network.commodities,
            banks);
    all.add(last);
    variables[problem.space.size] =
        new Variable(
            kernels, problem.space.size, optional > 0 ? new RowBundle[] {last} : new RowBundle[0]);
    rows = all.toArray(new RowBundle[0]);
    memberOf = new int[dense ? 2 * network.commodities : 0];
    clear();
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
      int k = row.commodity(item);
      Way way = row.way(item);
      memberOf[item] =
          1
              + add(
                  row,
                  item,
                  balances.acquire(way.tail(k), k),
                  balances.acquire(way.head(k), k),
                  way.cost(k));
    }
    return memberOf[item] - 1;
  }

  /** Adds a member with no flow, given where the lanes of the prices at its ends begin. */
  int add(RowBundle row, int item, int tail, int head, double cost) {
    int member = row.add(item, lanes);
    row.ends[2 * member] = tail;
    row.ends[2 * member + 1] = head;
    row.setConstant(member, Members.COST, cost / weights.priceUnit);
    row.setConstant(
        member, Members.LIMIT, row.way(item).limit(row.commodity(item)) / weights.amountUnit);
    // On corridors, only the price at its tail moves.
    weigh(row, member, balances.size > 0 ? 1 : 0.5, 0);
    return member;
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
        if (memberOf[item] > 0 || row.way(item).limit(row.commodity(item)) > 0) {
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
