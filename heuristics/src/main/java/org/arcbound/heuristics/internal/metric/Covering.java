package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.work.Clock;

/**
 * A level for each link, held against the known metric inequalities. A step raises a link of one
 * that is violated, and lowers others until the cost is below a target again. An inequality weighs
 * more with each step that leaves it violated, which leads out of local optima.
 */
final class Covering {
  /**
   * The inequalities that are kept: fewer make steps quicker, and must be found again more often.
   */
  private static final int MOST_METRICS = 1500;

  /** What any violation counts, beside its size in typical steps of capacity. */
  private static final double BASE = 0.3;

  /** The largest share by which a score is raised at random. */
  private static final double NOISE = 0.1;

  /** Steps for which a link that was lowered is not raised, at most. */
  private static final int TABU = 3;

  /** Every so many steps all weights fall back by a share, so that old violations are forgotten. */
  private static final int SMOOTHING_STEPS = 200;

  private static final double SMOOTHING = 0.2;

  final Level[][] levels;
  final int[] level;
  final double[] capacity;
  double cost;

  /** A typical step of capacity, and a shortfall that counts as none. */
  private double scale;

  double tolerance;

  private final Clock clock;
  private final SplittableRandom random;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<Metric> violated = new ArrayList<>();

  /**
   * By link: the capacity that a level less would lose, what that would add to the violations, and
   * the step until which it is not raised.
   */
  private final double[] drop;

  private final double[] loss;
  private final long[] tabu;
  private long steps;

  Covering(int links, Clock clock, SplittableRandom random) {
    levels = new Level[links][];
    this.clock = clock;
    this.random = random;
    level = new int[levels.length];
    capacity = new double[levels.length];
    drop = new double[levels.length];
    loss = new double[levels.length];
    tabu = new long[levels.length];
  }

  /** Gives each link its levels, and of those the lowest with some capacity. */
  void reset(IntFunction<Level[]> levelsOf, double[] wanted) {
    for (int link = 0; link < level.length; link++) {
      levels[link] = levelsOf.apply(link);
      level[link] = 0;
      set(link, lowestWith(link, wanted[link] * (1 - 1e-9), 0));
    }
    cost =
        IntStream.range(0, level.length)
            .mapToDouble(link -> levels[link][level[link]].cost())
            .sum();
    double[] drops = Arrays.stream(drop).filter(one -> one > 0).sorted().toArray();
    scale = drops.length == 0 ? 1 : drops[drops.length / 2];
    tolerance = 1e-4 * scale;
  }

  private int lowestWith(int link, double wanted, int from) {
    int found = from;
    while (found + 1 < levels[link].length && levels[link][found].capacity() < wanted) {
      found++;
    }
    return found;
  }

  /** Takes in an inequality that the present levels violate. */
  void add(Metric metric) {
    if (metrics.size() >= MOST_METRICS) {
      metrics.sort(Comparator.comparingLong(one -> -one.lastViolated));
      metrics.subList(MOST_METRICS * 9 / 10, metrics.size()).clear();
    }
    metric.lastViolated = steps;
    metric.slack = Math.min(metric.slack, -2 * tolerance);
    metrics.add(metric);
  }

  private void set(int link, int other) {
    Level now = levels[link][other];
    double change = now.capacity() - capacity[link];
    cost += now.cost() - levels[link][level[link]].cost();
    level[link] = other;
    capacity[link] = now.capacity();
    drop[link] = other == 0 ? 0 : now.capacity() - levels[link][other - 1].capacity();
    for (int i = 0; i < metrics.size(); i++) {
      metrics.get(i).slack += metrics.get(i).length[link] * change;
    }
    clock.work += 2L * metrics.size();
  }

  private double violation(double slack) {
    return slack < -tolerance ? BASE - slack / scale : 0;
  }

  /**
   * Takes a step, and returns whether the levels are then below a target and keep all known
   * inequalities.
   */
  boolean step(double target) {
    steps++;
    listViolated();
    int raised = violated.isEmpty() ? -1 : raise(violated.get(random.nextInt(violated.size())));
    while (cost >= target && lower(raised)) {
      // The cost falls with each.
    }
    listViolated();
    for (Metric metric : violated) {
      metric.weight++;
      metric.lastViolated = steps;
    }
    if (steps % SMOOTHING_STEPS == 0) {
      metrics.forEach(metric -> metric.weight += SMOOTHING * (1 - metric.weight));
    }
    clock.work += 100;
    return violated.isEmpty() && cost < target;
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
   * Raises the link that mends most for its cost: by one level, or by as many as an inequality
   * needs. Returns it, or −1.
   */
  private int raise(Metric metric) {
    int best = -1;
    int bestLevel = 0;
    double most = 0;
    for (int link : metric.links) {
      int next = level[link] + 1;
      if (next < levels[link].length) {
        int enough =
            lowestWith(
                link, capacity[link] - (metric.slack + tolerance) / metric.length[link], next);
        for (int other = next; other <= enough; other += Math.max(1, enough - next)) {
          double score = gain(link, levels[link][other]) * (tabu[link] > steps ? 1e-6 : 1);
          if (score > most) {
            most = score;
            best = link;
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

  private double gain(int link, Level other) {
    double sum = 0;
    for (int i = 0; i < violated.size(); i++) {
      Metric metric = violated.get(i);
      sum +=
          metric.weight
              * (violation(metric.slack)
                  - violation(
                      metric.slack + metric.length[link] * (other.capacity() - capacity[link])));
    }
    clock.work += 4 + 2L * violated.size();
    return noisy(sum) / (other.cost() - levels[link][level[link]].cost());
  }

  private double noisy(double value) {
    return value * (1 + NOISE * random.nextDouble());
  }

  /** Lowers the link that is missed least for its cost, and returns false if there is none. */
  private boolean lower(int spared) {
    addUpLosses();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int link = 0; link < level.length; link++) {
      if (level[link] > 0) {
        double saving = levels[link][level[link]].cost() - levels[link][level[link] - 1].cost();
        double score = noisy(loss[link] + 0.01) / saving * (link == spared ? 1e6 : 1);
        if (score < least) {
          least = score;
          best = link;
        }
      }
    }
    if (best >= 0) {
      set(best, level[best] - 1);
      tabu[best] = steps + 2 + random.nextInt(TABU);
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
        for (int link : metric.links) {
          loss[link] +=
              metric.weight * (violation(metric.slack - metric.length[link] * drop[link]) - before);
        }
        clock.work += metric.links.length;
      }
    }
    clock.work += metrics.size() / 2 + 4L * loss.length;
  }
}
