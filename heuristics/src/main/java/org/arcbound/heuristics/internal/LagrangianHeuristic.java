package org.arcbound.heuristics.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.lagrangian.internal.QrBundle;
import org.arcbound.lagrangian.internal.QrFunction;
import org.arcbound.model.Solution.Flow;

/**
 * Opens the arcs that the relaxation likes best, by y and then by f + g, up to the budget. It
 * routes them exactly, and the arcs that stay empty close again.
 */
public final class LagrangianHeuristic {
  /** An arc with less y is not counted on to carry flow. */
  private static final double LIKELY_USED = 0.05;

  private final Workbench bench;

  public LagrangianHeuristic(Workbench bench) {
    this.bench = bench;
  }

  /** Opens the arcs whose y is above a threshold. */
  public void round(double threshold) {
    round(threshold, Method.LAGRANGIAN);
  }

  /** Routes the design of a relaxation whose y is integral. */
  public void routeIntegral() {
    round(0.5, Method.TREE);
  }

  private void round(double threshold, Method method) {
    IntArrayList ranked = rankedArcs();
    int count = 0;
    while (count < ranked.size() && bench.bundle.opening(ranked.getInt(count)) > threshold) {
      count++;
    }
    tryFirst(ranked, count, method);
  }

  /** Opens as many arcs as the budget allows: the likeliest way to any design at all. */
  public void fillBudget() {
    IntArrayList ranked = rankedArcs();
    tryFirst(ranked, ranked.size(), Method.LAGRANGIAN);
  }

  /**
   * Returns the master's flows on the arcs that rounding opens. What they leave of the demands
   * needs paths, and that gives a design long before a dive or an LP could.
   */
  public List<Flow> roundedFlows() {
    IntArrayList ranked = rankedArcs();
    double opened = ranked.intStream().mapToDouble(bench.bundle::opening).sum();
    List<Flow> flows = new ArrayList<>();
    for (int i = 0; i < ranked.size() && i < Math.min(opened, bench.network.budget); i++) {
      double[] amounts = new double[bench.network.commodities];
      bench.bundle.flows(ranked.getInt(i), amounts);
      for (int k = 0; k < amounts.length; k++) {
        if (amounts[k] > 0) {

          flows.add(new Flow(ranked.getInt(i), bench.network.original[k], amounts[k]));
        }
      }
    }
    return flows;
  }

  private IntArrayList rankedArcs() {
    QrBundle bundle = bench.bundle;
    QrFunction evaluation = bundle.lastEvaluation();
    IntArrayList arcs = new IntArrayList();
    for (int a = 0; a < bench.network.arcs; a++) {
      if (!bench.fixings.isClosed(a)) {
        arcs.add(a);
      }
    }
    arcs.sort(
        (a, b) -> {
          int byOpening = Double.compare(bundle.opening(b), bundle.opening(a));
          return byOpening != 0
              ? byOpening
              : Double.compare(evaluation.arcValue(a), evaluation.arcValue(b));
        });
    return arcs;
  }

  private void tryFirst(IntArrayList ranked, int count, Method method) {
    boolean[] open = new boolean[bench.network.arcs];
    double fixedCost = 0;
    double spend = 0;
    for (int i = 0; i < Math.min(count, bench.network.budget); i++) {
      int arc = ranked.getInt(i);
      if (spend + bench.network.spend[arc] > bench.network.spendLimit) {
        continue;
      }
      spend += bench.network.spend[arc];
      open[arc] = true;
      fixedCost += bench.bundle.opening(arc) > LIKELY_USED ? bench.network.fixedCost[arc] : 0;
    }
    if (bench.commons.isNew(open)) {
      bench.suggestPrices(bench.bundle);
      bench.routeAndOffer(open, bench.costToBeat() - fixedCost, method);
    }
  }
}
