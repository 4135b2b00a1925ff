package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import java.util.function.Consumer;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.BestBound;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Members;

/**
 * One lane of a master: what heuristics, cuts and branching read, and the bounds of its
 * evaluations.
 */
public abstract class MasterLane implements Lane {
  protected final Master master;
  protected final Fixings fixings;
  protected final int lane;
  protected final BestBound best;
  protected final Evaluation evaluation;

  protected MasterLane(Master master, int lane) {
    this.master = master;
    this.lane = lane;
    fixings = new Fixings(master.space);
    evaluation = new Evaluation(master.space);
    best = new BestBound(master.ceiling);
  }

  /**
   * Takes in an evaluation with costs at some prices of the balance rows, and returns its bound.
   */
  public final double takeIn(LaneValues values, DualPoint point) {
    double value = values.complete(lane, 0, fixings, evaluation);
    raise(value, values, point);
    return value;
  }

  protected final void raise(double value, LaneValues values, DualPoint point) {
    best.raise(
        value,
        proved -> {
          double[] nodes = new double[master.network.balanceRows()];
          Arrays.setAll(
              nodes,
              row -> point.nodes().get(row * master.lanes + lane) * master.weights.priceUnit);
          return new Evidence.OnNodes(proved, nodes, values.rowPrices(lane));
        });
  }

  @Override
  public WarmStart save() {
    return new FrozenLane(master, lane);
  }

  @Override
  public final void fix(int decision, boolean taken) {
    int mark = fixings.mark();
    fixings.fix(decision, taken);
    fixings.forEachSince(
        mark,
        variable -> master.restrict(lane, variable, fixings),
        clique -> master.require(lane, clique));
  }

  @Override
  public final int lanes() {
    return master.lanes;
  }

  @Override
  public double[] tryOut(int[] literals, int sweeps) {
    return tryOut(literals, sweeps, bank -> {});
  }

  /** Does so, with more to do on the trials' bank after each sweep. */
  protected final double[] tryOut(int[] literals, int sweeps, Consumer<Bank> afterEach) {
    Trials trials = master.trials();
    double[] all = new double[literals.length];
    double[] estimates = new double[master.lanes];
    for (int from = 0; from < literals.length; from += master.lanes) {
      int count = Math.min(master.lanes, literals.length - from);
      trials.begin(lane);
      for (int i = 0; i < count; i++) {
        int trial = i;
        int mark = fixings.mark();
        fixings.fix(Fixings.decisionOf(literals[from + i]), Fixings.takes(literals[from + i]));
        fixings.forEachSince(
            mark, variable -> trials.restrict(trial, variable, fixings), clique -> {});
        trials.requireCliques(trial, fixings);
        fixings.undoTo(mark);
      }
      trials.run(sweeps, afterEach, estimates);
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
  public final double opening(int variable) {
    Bank main = master.main;
    int at = variable * master.lanes + lane;
    double y = main.opening.get(at);
    return y < main.least.get(at)
        ? main.least.get(at)
        : y > main.most.get(at) ? main.most.get(at) : y;
  }

  @Override
  public final void forEachFlow(int number, FlowVisitor visitor) {
    RowBundle row = master.bundles.ofArc[number];
    for (int member = 0;
        row != null
            && member < row.size
            && master.main.most.get(row.owner * master.lanes + lane) > 0;
        member++) {
      double share = row.shares[0].get(member * master.lanes + lane);
      if (share != 0) {
        int arc = row.way(row.item[member]).arc;
        visitor.visit(
            share > 0 ? arc : master.network.reverse[arc],
            row.commodity(row.item[member]),
            Math.abs(share) * row.constant(member, Members.LIMIT) * master.weights.amountUnit);
      }
    }
  }

  @Override
  public double capacityPrice(int number) {
    RowBundle row = master.bundles.ofArc[number];
    return row == null || master.network.capacityRow[number] != number || opening(row.owner) == 0
        ? 0
        : master.main.capacityPrice.get(row.at + lane) * master.weights.priceUnit;
  }

  @Override
  public final double rowPrice(int row) {
    return master.main.rows.centre.get(master.rows.numberOf(row) * master.lanes + lane)
        * master.weights.costUnit();
  }

  @Override
  public final Problem problem() {
    return master.problem;
  }

  @Override
  public final Fixings fixings() {
    return fixings;
  }
}
