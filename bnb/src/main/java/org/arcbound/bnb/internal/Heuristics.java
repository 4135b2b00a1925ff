package org.arcbound.bnb.internal;

import org.arcbound.heuristics.internal.LagrangianHeuristic;
import org.arcbound.heuristics.internal.SlopeScaling;
import org.arcbound.heuristics.internal.Workbench;

/** Decides when a worker runs which heuristic. */
final class Heuristics {
  /** The heuristics' share of the work in the tree: earlier designs against fewer nodes. */
  private static final double SHARE = 0.05;

  /** Every so many tries in the tree is slope scaling, which costs several roundings. */
  private static final int SLOPE_SCALING_PERIOD = 16;

  private final Workbench bench;
  private final LagrangianHeuristic lagrangian;
  private final SlopeScaling slopeScaling;
  private long spent;
  private int tries;

  Heuristics(Workbench bench) {
    this.bench = bench;
    lagrangian = new LagrangianHeuristic(bench);
    slopeScaling = new SlopeScaling(bench);
  }

  void atRoot() {
    long before = bench.work();
    lagrangian.round(0.3);
    lagrangian.round(Brancher.INTEGRAL);
    if (bench.incumbent.best() == null) {
      lagrangian.fillBudget();
    }
    slopeScaling.run();
    spent += bench.work() - before;
  }

  void atNode() {
    long before = bench.work();
    if (spent > SHARE * before) {
      return;
    }
    if (++tries % SLOPE_SCALING_PERIOD == 0) {
      slopeScaling.run();
    } else if (bench.incumbent.best() == null) {
      lagrangian.fillBudget();
    } else {
      lagrangian.round(bench.random.nextDouble(Brancher.INTEGRAL, 0.5));
    }
    spent += bench.work() - before;
  }

  /** Routes the design of a node whose y is integral. */
  void atIntegralNode() {
    lagrangian.round(0.5);
  }
}
