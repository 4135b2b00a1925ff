package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Level;
import org.arcbound.core.internal.work.Clock;

/**
 * A level for each site, held against the known metric inequalities. A step raises a site of one
 * that is violated, and lowers others until the design is below a target and within the limits
 * again. An inequality weighs more with each step that leaves it violated, which leads out of local
 * optima.
 */
final class Covering {

  /**
   * A site's start is dear if all its capacity costs so many times what its last does. Then it
   * would close, and not step down, with this chance.
   */
  private static final double DEAR_START = 1.5;

  private static final double CLOSING = 0.5;

  final Level[][] levels;
  final int[] level;
  final double[] capacity;

  /** What the levels build. */
  final Design design;

  /** A typical step of capacity, and a shortfall that counts as none. */
  private double scale;

  double tolerance;

  private final Clock clock;
  private final SplittableRandom random;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<Metric> violated = new ArrayList<>();

  /**
   * By site: the level that it would fall to, the capacity that it would lose, what that would add
   * to the violations, and the step until which it is not raised.
   */
  private final int[] below;

  private final double[] drop;

  private final double[] loss;
  private final long[] tabu;
  private long steps;

  Covering(DesignSpace space, int sites, Clock clock, SplittableRandom random) {
    design = new Design(space);
    levels = new Level[sites][];
    this.clock = clock;
    this.random = random;
    level = new int[levels.length];
    capacity = new double[levels.length];
    below = new int[levels.length];
    drop = new double[levels.length];
    loss = new double[levels.length];
    tabu = new long[levels.length];
  }

  /** Gives each site its levels, and of those the lowest with some capacity. */
  void reset(IntFunction<Level[]> levelsOf, double[] wanted) {
    int[] counts = design.space.least.clone();
    for (int site = 0; site < level.length; site++) {
      levels[site] = levelsOf.apply(site);
      level[site] = 0;
      for (Level lowest = levels[site][0]; lowest.below() != null; lowest = lowest.below()) {
        counts[lowest.variable()] = lowest.count();
      }
    }
    design.reset(counts);
    for (int site = 0; site < level.length; site++) {
      set(site, lowestWith(site, wanted[site] * (1 - 1e-9), 0));
    }
    double[] drops = Arrays.stream(drop).filter(one -> one > 0).sorted().toArray();
    scale = drops.length == 0 ? 1 : drops[drops.length / 2];
    tolerance = 1e-4 * scale;
  }

  private int lowestWith(int site, double wanted, int from) {
    int found = from;
    while (found + 1 < levels[site].length && levels[site][found].capacity() < wanted) {
      found++;
    }
    return found;
  }

  /** Takes in an inequality that the present levels violate. */
  void add(Metric metric) {
    if (metrics.size() >= MetricTuning.USUAL.mostMetrics()) {
      metrics.sort(Comparator.comparingLong(one -> -one.lastViolated));
      metrics.subList(MetricTuning.USUAL.mostMetrics() * 9 / 10, metrics.size()).clear();
    }
    metric.lastViolated = steps;
    metric.slack = Math.min(metric.slack, -2 * tolerance);
    metrics.add(metric);
  }

  private void set(int site, int other) {
    Level now = levels[site][other];
    double change = now.capacity() - capacity[site];
    levels[site][level[site]].addTo(design, -1);
    now.addTo(design, 1);
    design.keep();
    level[site] = other;
    capacity[site] = now.capacity();
    below[site] = Math.max(0, other - 1);
    // Where the first capacity is dear, giving all of it up may save more than any single step.
    if (other > 1
        && rate(site, other, 0) > DEAR_START * rate(site, other, other - 1)
        && random.nextDouble() < CLOSING) {
      below[site] = 0;
    }
    drop[site] = now.capacity() - levels[site][below[site]].capacity();
    for (int i = 0; i < metrics.size(); i++) {
      metrics.get(i).slack += metrics.get(i).length[site] * change;
    }
    clock.work += 2L * metrics.size();
  }

  /** Returns what a unit of capacity costs between two levels. */
  private double rate(int site, int upper, int lower) {
    Level[] own = levels[site];
    return (own[upper].cost() - own[lower].cost())
        / (own[upper].capacity() - own[lower].capacity());
  }

  private double violation(double slack) {
    return slack < -tolerance ? MetricTuning.USUAL.base() - slack / scale : 0;
  }

  /**
   * Takes a step, and returns whether the levels are then below a target and keep all known
   * inequalities.
   */
  boolean step(double target) {
    steps++;
    listViolated();
    int raised = violated.isEmpty() ? -1 : raise(violated.get(random.nextInt(violated.size())));
    while (!isBelow(target) && lower(raised)) {
      // The cost falls with each.
    }
    listViolated();
    for (Metric metric : violated) {
      metric.weight++;
      metric.lastViolated = steps;
    }
    if (steps % MetricTuning.USUAL.smoothingSteps() == 0) {
      metrics.forEach(
          metric -> metric.weight += MetricTuning.USUAL.smoothing() * (1 - metric.weight));
    }
    clock.work += 100;
    return violated.isEmpty() && isBelow(target);
  }

  private boolean isBelow(double target) {
    return design.completedCost() < target && design.overshoot() == 0;
  }

  private void listViolated() {
    violated.clear();
    for (int i = 0; i < metrics.size(); i++) {
      if (metrics.get(i).slack < -tolerance) {
        violated.add(metrics.get(i));
      }
    }
    clock.work += metrics.size() / 2;
  }

  /**
   * Raises the site that mends most for its cost: by one level, or by as many as an inequality
   * needs. Returns it, or −1.
   */
  private int raise(Metric metric) {
    int best = -1;
    int bestLevel = 0;
    double most = 0;
    for (int site : metric.sites) {
      int next = level[site] + 1;
      if (next < levels[site].length) {
        int enough =
            lowestWith(
                site, capacity[site] - (metric.slack + tolerance) / metric.length[site], next);
        for (int other = next; other <= enough; other += Math.max(1, enough - next)) {
          double score = gain(site, levels[site][other]) * (tabu[site] > steps ? 1e-6 : 1);
          if (score > most) {
            most = score;
            best = site;
            bestLevel = other;
          }
        }
      }
    }
    if (best >= 0) {
      set(best, bestLevel);
    }
    return best;
  }

  private double gain(int site, Level other) {
    double sum = 0;
    for (int i = 0; i < violated.size(); i++) {
      Metric metric = violated.get(i);
      sum +=
          metric.weight
              * (violation(metric.slack)
                  - violation(
                      metric.slack + metric.length[site] * (other.capacity() - capacity[site])));
    }
    clock.work += 4 + 2L * violated.size();
    return noisy(sum) / (other.cost() - levels[site][level[site]].cost());
  }

  private double noisy(double value) {
    return value * (1 + MetricTuning.USUAL.noise() * random.nextDouble());
  }

  /** Lowers the site that is missed least for its cost, and returns false if there is none. */
  private boolean lower(int spared) {
    addUpLosses();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int site = 0; site < level.length; site++) {
      if (level[site] > 0) {
        double saving = levels[site][level[site]].cost() - levels[site][below[site]].cost();
        double score = noisy(loss[site] + 0.01) / saving * (site == spared ? 1e6 : 1);
        if (score < least) {
          least = score;
          best = site;
        }
      }
    }
    if (best >= 0) {
      set(best, below[best]);
      tabu[best] = steps + 2 + random.nextInt(MetricTuning.USUAL.tabu());
    }
    return best >= 0;
  }

  private void addUpLosses() {
    Arrays.fill(loss, 0);
    double largest = 0;
    for (double one : drop) {
      largest = Math.max(largest, one);
    }
    for (int i = 0; i < metrics.size(); i++) {
      Metric metric = metrics.get(i);
      if (metric.slack < largest - tolerance) {
        double before = violation(metric.slack);
        for (int site : metric.sites) {
          loss[site] +=
              metric.weight * (violation(metric.slack - metric.length[site] * drop[site]) - before);
        }
        clock.work += metric.sites.length;
      }
    }
    clock.work += metrics.size() / 2 + 4L * loss.length;
  }
}
