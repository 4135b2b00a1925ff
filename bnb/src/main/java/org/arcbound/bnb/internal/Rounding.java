package org.arcbound.bnb.internal;

import java.util.Arrays;
import org.arcbound.heuristics.internal.LagrangianHeuristic;
import org.arcbound.heuristics.internal.Method;
import org.arcbound.heuristics.internal.Workbench;
import org.jspecify.annotations.Nullable;

/** Decides at which nodes of a tree the Lagrangian heuristic runs. */
final class Rounding {
  /** Its share of the work in the tree: earlier designs against fewer nodes. */
  private static final double SHARE = 0.015;

  private final Workbench bench;
  private final LagrangianHeuristic lagrangian;
  private boolean[] lastRoutable = {};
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

  /**
   * Where an integral y has no routing, returns closed arcs of which every design opens one. The
   * relaxation cannot see a shortage that is tiny beside the flows, so branching has to.
   */
  int @Nullable [] remedies() {
    boolean[] open = new boolean[bench.network.arcs];
    for (int a = 0; a < open.length; a++) {
      open[a] = bench.bundle.opening(a) > 0.5;
    }
    if (Arrays.equals(open, lastRoutable)) {
      return null;
    }
    bench.suggestPrices(bench.bundle);
    bench.routeAndOffer(open, Double.POSITIVE_INFINITY, Method.TREE);
    if (Double.isInfinite(bench.router.bound())) {
      return bench.router.remedies();
    }
    lastRoutable = open;
    return null;
  }
}
