package org.arcbound.bnb.internal;

import java.util.function.DoubleConsumer;
import org.arcbound.heuristics.internal.Workbench;
import org.arcbound.lagrangian.internal.QrBundle;
import org.arcbound.lagrangian.internal.QrFunction;

/** Raises a node's bound for as long as that pays, and fixes arcs by their reduced costs. */
final class Bounder {
  /**
   * When to give up on a node: after {@code rounds}, once the last {@code span} rounds have closed
   * less than {@code progress} of the distance to the cutoff.
   */
  record Effort(int rounds, int span, double progress) {
    static final Effort NODE = new Effort(4, 2, 0.02);

    /** Every node inherits the root's prices, so they are worth more work. */
    static final Effort ROOT = new Effort(10, 6, 0.005);
  }

  /** With no design, or a poor one, progress is measured against this share of the bound. */
  private static final double WIDEST_GAP = 0.1;

  private final Workbench bench;
  private final QrBundle bundle;
  private final Tree tree;
  private final double[] recent = new double[Effort.ROOT.span];

  Bounder(Workbench bench, Tree tree) {
    this.bench = bench;
    this.tree = tree;
    bundle = bench.bundle;
  }

  /**
   * Iterates from the bundle's present state, and returns the best of its bound and a known one.
   */
  double raise(double known, Effort effort, DoubleConsumer onRound) {
    for (int round = 0; !bench.stopped(); round++) {
      double earlier = recent[round % effort.span];
      bundle.iterate();
      double bound = bundle.bound();
      if (Math.max(known, bound) >= tree.cutoff()) {
        break;
      }
      fixByReducedCost();
      onRound.accept(bound);
      recent[round % effort.span] = bound;
      if (round + 1 >= effort.rounds && bound - earlier <= effort.progress * distance(bound)) {
        break;
      }
    }
    return Math.max(known, bundle.bound());
  }

  /** Returns how far a bound is from closing its node, within reason. */
  double distance(double bound) {
    return Math.min(tree.cutoff() - bound, WIDEST_GAP * bound);
  }

  /** Fixes each free arc whose other setting would lift the last evaluation past the cutoff. */
  private void fixByReducedCost() {
    QrFunction evaluation = bundle.lastEvaluation();
    double cutoff = tree.cutoff();
    double discarded = Double.POSITIVE_INFINITY;
    for (int a = 0; a < bench.network.arcs; a++) {
      if (bench.fixings.isFree(a)) {
        double ifOpen = evaluation.boundIf(a, true);
        double ifClosed = evaluation.boundIf(a, false);
        if (Math.max(ifOpen, ifClosed) >= cutoff) {
          discarded = Math.min(discarded, Math.max(ifOpen, ifClosed));
          bundle.fix(a, ifClosed > ifOpen);
        }
      }
    }
    if (Double.isFinite(discarded)) {
      tree.discard(discarded);
    }
  }
}
