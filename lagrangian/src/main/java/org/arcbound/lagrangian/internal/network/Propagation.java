package org.arcbound.lagrangian.internal.network;

import org.arcbound.lagrangian.internal.problem.CoreRule;

/** Makes the decisions that the limits and the rules leave no choice in, given the fixings. */
public final class Propagation {
  /**
   * Rules on units could push each other for long, and nothing depends on their coming to an end.
   */
  private static final int MOST_ROUNDS = 20;

  /** Makes a decision in the fixings. */
  @FunctionalInterface
  public interface Fixer {
    void fix(int decision, boolean taken);
  }

  private Propagation() {}

  /** Returns false if no design keeps to the fixings. */
  public static boolean run(Network network, Fixings fixings, Fixer fixer) {
    for (int round = 0, mark = -1; round < MOST_ROUNDS && mark < fixings.mark(); round++) {
      mark = network.limits.rules.isEmpty() ? Integer.MAX_VALUE : fixings.mark();
      for (CoreRule rule : network.limits.all) {
        if (!tighten(rule, fixings, fixer)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean tighten(CoreRule rule, Fixings fixings, Fixer fixer) {
    int[] arcs = rule.arcs();
    double[] weights = rule.weights();
    double least = 0;
    for (int i = 0; i < arcs.length; i++) {
      least += weights[i] * (weights[i] > 0 ? fixings.least(arcs[i]) : fixings.most(arcs[i]));
    }
    // A design's own sum may round the other way.
    double slack = rule.most() - least + 0x1p-52 * arcs.length * Math.abs(least);
    for (int i = 0; i < arcs.length && slack >= 0; i++) {
      int arc = arcs[i];
      if (Math.abs(weights[i]) * (fixings.most(arc) - fixings.least(arc)) > slack) {
        int room = (int) (slack / Math.abs(weights[i]));
        int decision =
            fixings.atLeast(
                arc, weights[i] > 0 ? fixings.least(arc) + room + 1 : fixings.most(arc) - room);
        if (room < fixings.most(arc) - fixings.least(arc)) {
          fixer.fix(decision, weights[i] < 0);
        }
      }
    }
    return slack >= 0;
  }
}
