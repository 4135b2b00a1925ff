package org.arcbound.core.internal.network;

import java.util.Arrays;

/**
 * By how much a changing design breaks the rules, in typical arcs. A broken rule counts at least
 * half an arc.
 */
public final class RuleUsage {
  private final Rules rules;
  private final double[] used;

  private double overshoot;
  private double shortfall;
  private double mendingCost;

  RuleUsage(Rules rules) {
    this.rules = rules;
    used = new double[rules.list.size()];
    clear();
  }

  void clear() {
    Arrays.fill(used, 0);
    overshoot = 0;
    shortfall = 0;
    mendingCost = 0;
    for (int r = 0; r < used.length; r++) {
      count(r, 1);
    }
  }

  void add(int arc, double change) {
    int[] own = rules.of[arc];
    for (int i = 0; i < own.length; i++) {
      count(own[i], -1);
      used[own[i]] += change * rules.weights[arc][i];
      count(own[i], 1);
    }
  }

  private void count(int rule, int sign) {
    double breach = breach(rule, 0);
    if (breach > 0) {

      overshoot = settled(overshoot + (rules.asksForArcs[rule] ? 0 : sign * breach));
      shortfall = settled(shortfall + (rules.asksForArcs[rule] ? sign * breach : 0));
      mendingCost = shortfall == 0 ? 0 : mendingCost + sign * breach * rules.mendingCost[rule];
    }
  }

  /** What is left of a sum whose terms have all been taken out again is rounding. */
  private static double settled(double sum) {
    return sum < 0.25 ? 0 : sum;
  }

  private double breach(int rule, double more) {
    double over = over(rule) + more;
    return over > 0 ? Math.max(0.5, over / rules.unit[rule]) : 0;
  }

  /** Returns by how much a rule's left side is over its right. */
  public double over(int rule) {
    return used[rule] - rules.list.get(rule).most();
  }

  /** Returns the breach of the rules that only building less can mend. */
  public double overshoot() {
    return overshoot;
  }

  /** Returns the breach of those that building more can mend. */
  public double shortfall() {
    return shortfall;
  }

  /** Returns about what that mending would cost. */
  public double mendingCost() {
    return mendingCost;
  }

  /** Returns what a change in an arc's units would add to the overshoot. */
  public double overshootOf(int arc, int change) {
    double sum = 0;
    for (int i = 0; i < rules.of[arc].length; i++) {
      int rule = rules.of[arc][i];
      sum +=
          rules.asksForArcs[rule]
              ? 0
              : breach(rule, change * rules.weights[arc][i]) - breach(rule, 0);
    }
    return sum;
  }

  /** Returns what a unit more of an arc would save of the mending's cost. */
  public double mendingSavedBy(int arc) {
    double sum = 0;
    for (int i = 0; i < rules.of[arc].length; i++) {
      int rule = rules.of[arc][i];
      sum +=
          Math.max(0, breach(rule, 0) - breach(rule, rules.weights[arc][i]))
              * rules.mendingCost[rule];
    }
    return sum;
  }

  /** Returns whether more of an arc would lessen the shortfall. */
  public boolean asksFor(int arc) {
    for (int i = 0; i < rules.of[arc].length; i++) {
      if (rules.weights[arc][i] < 0 && over(rules.of[arc][i]) > 0) {
        return true;
      }
    }
    return false;
  }
}
