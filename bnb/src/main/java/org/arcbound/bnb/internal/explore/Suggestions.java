package org.arcbound.bnb.internal.explore;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcbound.heuristics.internal.designs.Desk;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkClock;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Routes the designs that a tree's subproblems suggest, and decides when the Lagrangian heuristic
 * runs.
 */
final class Suggestions {
  /** Its share of the work in the tree: earlier designs against fewer subproblems. */
  private static final double SHARE = 0.015;

  private final Bundle bundle;
  private final Desk desk;
  private final WorkClock clock;
  private final SplittableRandom random;
  private final LagrangianHeuristic lagrangian;

  /** Whether fractional y are rounded; a benchmark may switch that off. */
  private final boolean lagrangianOn;

  private boolean[] lastRoutable = {};
  private long spent;
  private final long start;

  Suggestions(
      Bundle bundle, Desk desk, WorkClock clock, SplittableRandom random, boolean lagrangianOn) {
    this.lagrangianOn = lagrangianOn;
    this.bundle = bundle;
    this.desk = desk;
    this.clock = clock;
    this.random = random;
    lagrangian = new LagrangianHeuristic(bundle, desk, random);
    start = bundle.work();
  }

  void atSubproblem() {
    long before = clock.work();
    if (spent >= SHARE * (bundle.work() - start) || !lagrangianOn) {
      return;
    }
    if (Double.isInfinite(desk.costToBeat())) {
      lagrangian.fillBudget();
    } else {
      lagrangian.openAbove(random.nextDouble(Brancher.INTEGRAL, 0.5));
    }
    spent += clock.work() - before;
  }

  /** Routes the design of a subproblem whose y is integral. */
  void atIntegralSubproblem() {
    lagrangian.routeIntegral();
  }

  /**
   * Where an integral y has no routing, returns closed arcs of which every design opens one. The
   * relaxation cannot see a shortage that is tiny beside the flows, so branching has to.
   */
  int @Nullable [] remedies() {
    boolean[] open = new boolean[bundle.network().arcs];
    for (int a = 0; a < open.length; a++) {
      open[a] = bundle.opening(a) > 0.5;
    }
    if (Arrays.equals(open, lastRoutable)) {
      return null;
    }
    desk.suggestPrices(bundle);
    desk.routeAndOffer(open, Double.POSITIVE_INFINITY, Method.TREE);
    if (Double.isInfinite(desk.lastBound())) {
      return desk.remedies();
    }
    lastRoutable = open;
    return null;
  }

  /** Rounds the root's y. */
  void atRoot() {
    if (lagrangianOn) {
      lagrangian.openAbove(Brancher.INTEGRAL);
    }
  }

  /** Routes the design of a subproblem with every arc fixed, and returns its exact bound. */
  double atLeaf() {
    Network network = bundle.network();
    boolean[] open = new boolean[network.arcs];
    double fixedCost = 0;
    for (int a = 0; a < open.length; a++) {
      open[a] = bundle.fixings().isOpen(a);
      fixedCost += open[a] ? network.fixedCost[a] : 0;
    }
    desk.suggestPrices(bundle);
    desk.routeAndOffer(open, desk.costToBeat() - fixedCost, Method.TREE);
    return (fixedCost + desk.lastBound()) * (1 - 0x1p-52 * open.length);
  }
}
