package org.arcbound.bnb.internal;

import org.arcbound.heuristics.internal.LagrangianHeuristic;
import org.arcbound.heuristics.internal.Method;
import org.arcbound.heuristics.internal.Workbench;

/** Decides at which nodes of a tree the Lagrangian heuristic runs. */
final class Rounding {
  /** Its share of the work in the tree: earlier designs against fewer nodes. */
  private static final double SHARE = 0.015;

  private final Workbench bench;
  private final LagrangianHeuristic lagrangian;
  private long spent;
  private final long start;

  Rounding(Workbench bench) {
    this.bench = bench;
    lagrangian = new LagrangianHeuristic(bench);
    start = bench.bundle.work();
  }

  void atNode() {
    long before = bench.work();
    if (spent >= SHARE * (bench.bundle.work() - start)
        || !bench.commons.methods.contains(Method.LAGRANGIAN)) {
      return;
    }
    if (Double.isInfinite(bench.costToBeat())) {
      lagrangian.fillBudget();
    } else {
      lagrangian.round(bench.random.nextDouble(Brancher.INTEGRAL, 0.5));
    }
    spent += bench.work() - before;
  }

  /** Routes the design of a node whose y is integral. */
  void atIntegralNode() {
    lagrangian.routeIntegral();
  }
}
