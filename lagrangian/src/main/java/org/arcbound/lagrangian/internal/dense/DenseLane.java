package org.arcbound.lagrangian.internal.dense;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.network.CoreView;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.BestBound;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.master.DualPoint;
import org.arcbound.lagrangian.internal.master.FrozenLane;
import org.arcbound.lagrangian.internal.master.LaneSolution;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.lagrangian.internal.master.Trials;

/**
 * One lane of a master, in the terms of its network: what heuristics, cuts and branching read, and
 * the bounds of its evaluations.
 */
public abstract class DenseLane implements Lane {
  final Network network;
  final Fixings fixings;
  final Master master;
  final int lane;
  final BestBound best;

  private final LaneSolution solution;
  private final Trials trials;
  private final Evaluation evaluation;

  /** By directed arc, its capacity rows in the core; none if it shares another's. */
  private final int[][] rowsOf;

  /** What the lanes of one master have in common. */
  static final class Shared {
    final Master master;
    private final Trials trials;
    private final double ceiling;
    private final int[][] rowsOf;

    Shared(Network network, Kernels kernels) {
      master = masterOf(network, kernels);
      trials = new Trials(master);
      ceiling = network.costCeiling();
      rowsOf = rowsByArc(master.network);
    }
  }

  DenseLane(Network network, Fixings fixings, Shared shared, int lane) {
    this.network = network;
    this.fixings = fixings;
    this.lane = lane;
    master = shared.master;
    solution = new LaneSolution(master, lane);
    trials = shared.trials;
    rowsOf = shared.rowsOf;
    evaluation = new Evaluation(network);
    best = new BestBound(shared.ceiling);
  }

  /** Returns a master of a network, with costs of its own. */
  static Master masterOf(Network network, Kernels kernels) {
    DesignSpace space = network.limits.space;
    return new Master(
        new DesignSpace(
            space.costs().clone(),
            space.constant(),
            space.most(),
            space.rows(),
            space.cardinality(),
            space.cliques()),
        CoreView.flowsOf(network),
        kernels);
  }

  private static int[][] rowsByArc(FlowNetwork flows) {
    int[][] rows = new int[flows.arcs().size()][0];
    for (int r = 0; r < flows.capacityRows().size(); r++) {
      int arc = flows.capacityRows().get(r).arcs()[0];
      rows[arc] = Arrays.copyOf(rows[arc], rows[arc].length + 1);
      rows[arc][rows[arc].length - 1] = r;
    }
    return rows;
  }

  /** Chooses the best design for the lane's values, and returns the bound. */
  static double complete(
      LaneValues values, int lane, DesignSpace space, Fixings fixings, Evaluation into) {
    for (int a = 0; a < space.size(); a++) {
      into.setValue(a, space.most()[a] > 0 ? values.value(lane, a) : 0);
      if (fixings.hasUnits(a) && !fixings.isClosed(a)) {
        boolean several = fixings.most(a) > 1;
        into.setCounts(
            a,
            several ? values.count(lane, a) : 1,
            several ? values.valueBeside(lane, a, false) : Double.POSITIVE_INFINITY,
            several ? values.valueBeside(lane, a, true) : Double.POSITIVE_INFINITY,
            fixings);
      }
    }
    return into.finishFrom(values.constant(lane), fixings);
  }

  /** Takes in an evaluation with costs at some prices, and returns its bound. */
  final double takeIn(LaneValues values, DualPoint point) {
    double value = complete(values, lane, master.space, fixings, evaluation);
    raise(value, values, point);
    return value;
  }

  final void raise(double value, LaneValues values, DualPoint point) {
    best.raise(value, proved -> new Evidence.OnNodes(proved, pricesOf(values, point)));
  }

  /** Returns the lane's prices for the network's own rows, which a certificate knows. */
  private Prices pricesOf(LaneValues values, DualPoint point) {
    double[] nodes = new double[network.balanceRows()];
    for (int row = 0; row < nodes.length; row++) {
      nodes[row] = point.nodes().get(row * master.lanes + lane) * master.weights.priceUnit;
    }
    List<Row> rows = new ArrayList<>();
    DoubleArrayList prices = new DoubleArrayList();
    List<Row> own = network.limits.rows();
    for (int row = master.rows.firstRow; row < master.rows.size(); row++) {
      double price = values.rowPrice(lane, row);
      if (price > 0 && row >= master.rows.firstCut) {
        rows.add(((Cut) master.rows.get(row)).row);
        prices.add(price);
      } else if (price > 0) {
        Row scaled = own.get(own.size() - master.rows.firstCut + row);
        LinearRow given = master.space.rows().get(row - master.rows.firstRow);
        rows.add(scaled);
        prices.add(
            given.weights().length == 0 ? price : price * given.weights()[0] / scaled.weights()[0]);
      }
    }
    return new Prices(nodes, new Rows(network, rows), prices.toDoubleArray());
  }

  @Override
  public final WarmStart save() {
    return new DenseState(new FrozenLane(master, lane));
  }

  @Override
  public final void fix(int decision, boolean open) {
    int mark = fixings.mark();
    fixings.fix(decision, open);
    fixings.forEachFixedSince(mark, arc -> master.restrict(lane, arc, fixings));
    if (fixings.alternatives().count() > 0) {
      fixings.forEachRequiredSince(mark, group -> master.require(lane, group));
    }
  }

  @Override
  public final int lanes() {
    return master.lanes;
  }

  @Override
  public final double[] tryOut(int[] literals, int sweeps) {
    double[] all = new double[literals.length];
    double[] estimates = new double[master.lanes];
    for (int from = 0; from < literals.length; from += master.lanes) {
      int count = Math.min(master.lanes, literals.length - from);
      trials.begin(lane);
      for (int i = 0; i < count; i++) {
        int trial = i;
        int mark = fixings.mark();
        fixings.fix(Fixings.decisionOf(literals[from + i]), Fixings.opens(literals[from + i]));
        fixings.forEachFixedSince(
            mark, arc -> trials.restrict(trial, network.ties.leader[arc], fixings));
        trials.requireCliques(trial, fixings);
        fixings.undoTo(mark);
      }
      trials.run(sweeps, estimates);
      System.arraycopy(estimates, 0, all, from, count);
    }
    return all;
  }

  @Override
  public final BestBound best() {
    return best;
  }

  @Override
  public final Evaluation lastEvaluation() {
    return evaluation;
  }

  @Override
  public final double opening(int arc) {
    return solution.opening(network.ties.leader[arc]);
  }

  private void forEachFlow(int arc, LaneSolution.FlowVisitor visitor) {
    for (int row : rowsOf[arc]) {
      solution.forEachFlow(row, visitor);
    }
    for (int i = 0; network.opposite[arc] >= 0 && i < rowsOf[network.opposite[arc]].length; i++) {
      solution.forEachFlow(rowsOf[network.opposite[arc]][i], visitor);
    }
  }

  @Override
  public final double load(int arc) {
    double[] load = {0};
    forEachFlow(arc, (directed, commodity, amount) -> load[0] += amount);
    return load[0];
  }

  @Override
  public final List<Share> flows(int arc) {
    List<Share> shares = new ArrayList<>();
    forEachFlow(
        arc,
        (directed, commodity, amount) ->
            shares.add(new Share(commodity, directed == arc ? amount : -amount)));
    return shares;
  }

  /** With several scenarios no one price stands for an arc. */
  @Override
  public final double capacityPrice(int capacityRow) {
    return network.scenarios > 1
            || rowsOf[capacityRow].length == 0
            || opening(network.arcOf[capacityRow]) == 0
        ? 0
        : solution.capacityPrice(rowsOf[capacityRow][0]);
  }

  @Override
  public final double charge(int arc, Row.Kind kind) {
    int firstRule = master.rows.firstCut - network.limits.rules.list.size();
    return switch (kind) {
      case LIMIT -> solution.charge(arc, master.rows.firstRow, firstRule);
      case RULE -> solution.charge(arc, firstRule, master.rows.firstCut);
      case GROUP ->
          solution.charge(
              arc, master.space.cardinality().isPresent() ? 1 : 0, master.rows.firstRow);
      case TIE, CUT -> 0;
    };
  }

  @Override
  public final double budgetPrice() {
    return master.space.cardinality().isPresent() ? solution.rowPrice(0) : 0;
  }

  @Override
  public final Network network() {
    return network;
  }

  @Override
  public final Fixings fixings() {
    return fixings;
  }
}
