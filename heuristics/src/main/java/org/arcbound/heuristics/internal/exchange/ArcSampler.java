package org.arcbound.heuristics.internal.exchange;

import static org.arcbound.heuristics.internal.exchange.OpenArcs.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcbound.core.internal.network.Network;
import org.arcbound.heuristics.internal.designs.Guide;
import org.jspecify.annotations.Nullable;

/** Draws the arcs for a move. Each draw may come back with {@link OpenArcs#NONE}. */
final class ArcSampler {
  /** The noise in a ranking by savings, over an arc's worth: of fresh savings, and of old ones. */
  private static final double FRESH_NOISE = 0.5;

  private static final double OLD_NOISE = 1.3;

  /** The largest share of a saving that a ranking disbelieves. */
  private static final double DOUBT = 0.3;

  /** The share of its appeal that the smallest arc keeps. */
  private static final double LEAST_SHARE = 0.01;

  /** What an arc is typically worth. */
  double worth;

  private final Network network;
  private final Traffic traffic;
  private final OpenArcs open;
  private final SplittableRandom random;
  private final Gains gains;

  /** How likely each arc is to be drawn; 0 for one that is left out. */
  private final double[] appeal;

  /** The same before it is lessened for too small a capacity. */
  private final double[] guided;

  /** The open arcs' mean flow at the last survey. */
  private double meanFlow;

  private final int[][] candidates;

  /** The savings at the last survey. */
  private final double[] surveyed;

  ArcSampler(Network network, Traffic traffic, SplittableRandom random) {
    this.network = network;
    this.traffic = traffic;
    this.random = random;
    open = traffic.open;
    gains = new Gains(network, traffic);
    appeal = new double[network.arcs];
    guided = new double[network.arcs];
    surveyed = new double[network.arcs];
    candidates = new int[network.nodes][];
  }

  /** Leaves out the closed arcs that the guide dislikes more than a limit. */
  void restrict(@Nullable Guide guide, double mostDislike) {
    for (int a = 0; a < appeal.length; a++) {
      boolean usable =
          network.capacity[a] > 0
              && !network.existing[a]
              && (guide == null || open.isOpen[a] || guide.dislike[a] <= mostDislike);
      appeal[a] = usable ? Guide.appeal(guide, a) : 0;
      guided[a] = appeal[a];
    }
    Arrays.setAll(
        candidates, node -> Arrays.stream(network.outgoing[node]).filter(this::allows).toArray());
  }

  boolean allows(int directed) {
    return appeal[network.arcOf[directed]] > 0;
  }

  /** Works out what each closed arc would save, for the draws to come. */
  void survey() {
    gains.compute(candidates, true);
    System.arraycopy(gains.saving, 0, surveyed, 0, surveyed.length);
    meanFlow =
        Arrays.stream(open.list, open.existing, open.count)
            .mapToDouble(traffic.pricing::flow)
            .average()
            .orElse(0);
    // Few arcs carry much flow each, which the relaxation spreads over many small ones.
    for (int a = 0; a < appeal.length; a++) {
      double share = network.capacity[a] < meanFlow ? network.capacity[a] / meanFlow : 1;
      appeal[a] = guided[a] * Math.max(LEAST_SHARE, share * share);
    }
  }

  /** Draws an arc that was promising at the last survey. */
  int promising() {
    return best(0, 1, OLD_NOISE);
  }

  /** Draws an arc that would serve the flow that the move has cut off. */
  int mending() {
    gains.compute(candidates, false);
    return best(1, 1, FRESH_NOISE);
  }

  /** Draws an arc that would serve all flow as it now runs. */
  int relieving() {
    gains.compute(candidates, true);
    return best(1, 0, FRESH_NOISE);
  }

  private int best(double fresh, double old, double noise) {
    int best = NONE;
    double most = Double.NEGATIVE_INFINITY;
    double spread = noise * worth;
    for (int[] arcs : candidates) {
      for (int a : arcs) {
        if (a >= network.arcs) {
          continue;
        }
        double saving = fresh * gains.saving[a] + old * surveyed[a];
        double net =
            saving
                - network.openingCost(a)
                + (saving > 0 && open.rival(a) != NONE ? network.fixedCost[open.rival(a)] : 0);
        if (net + spread > most && saving > 0 && !open.isOpen[a]) {
          double score = net + spread * random.nextDouble() - DOUBT * saving * random.nextDouble();
          if (score > most && !open.dropped.contains(a)) {
            most = score;
            best = a;
          }
        }
      }
    }
    traffic.clock.work += network.arcs;
    return best;
  }

  /** Draws an arc that may close, in a random direction: the less loaded of two. */
  int weak() {
    if (open.count == open.existing) {
      return NONE;
    }
    int one = open.list[random.nextInt(open.existing, open.count)];
    int other = open.list[random.nextInt(open.existing, open.count)];
    int arc = traffic.pricing.flow(one) < traffic.pricing.flow(other) ? one : other;
    return network.opposite[arc] >= 0 && random.nextBoolean() ? network.opposite[arc] : arc;
  }

  int openAt(int node, boolean leaving) {
    int count = leaving ? open.leavingCount[node] : open.enteringCount[node];
    return count == 0
        ? NONE
        : (leaving ? open.leaving : open.entering)[node][random.nextInt(count)];
  }

  int closedAt(int node, boolean leaving) {
    int[] arcs = leaving ? network.outgoing[node] : network.incoming[node];
    double total = 0;
    for (int arc : arcs) {
      total += open.isOpen[arc] ? 0 : appeal[network.arcOf[arc]];
    }
    double draw = total * random.nextDouble();
    traffic.clock.work += arcs.length;
    for (int arc : arcs) {
      draw -= open.isOpen[arc] ? 0 : appeal[network.arcOf[arc]];
      if (draw < 0) {
        return arc;
      }
    }
    return NONE;
  }

  int closedBetween(int tail, int head) {
    int found = NONE;
    int count = 0;
    for (int arc : candidates[tail]) {
      if (network.head[arc] == head
          && !open.isOpen[arc]
          && network.capacity[arc] >= meanFlow * random.nextDouble()
          && random.nextInt(++count) == 0) {
        found = arc;
      }
    }
    traffic.clock.work += candidates[tail].length / 2;
    return found;
  }

  /** Draws the next size of an open arc, up or down, or any of its rivals. */
  int alternative(int directed, boolean up) {
    int arc = network.arcOf[directed];
    int[] group = network.alternatives.around(arc);
    for (int i = 0; i < group.length; i++) {
      if (group[i] == arc) {
        int next =
            !network.alternatives.isSize(arc) ? random.nextInt(group.length) : up ? i + 1 : i - 1;
        return next >= 0 && next < group.length ? group[next] : NONE;
      }
    }
    return NONE;
  }

  /** Draws an open arc whose next size down would hold most of its flow: the likelier of a few. */
  int oversized() {
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int tries = 0; tries < 3 && open.count > open.existing; tries++) {
      int arc = open.list[random.nextInt(open.existing, open.count)];
      int smaller = alternative(arc, false);
      double over = traffic.pricing.flow(arc) - (smaller == NONE ? 0 : network.capacity[smaller]);
      if (over < least) {
        least = over;
        best = arc;
      }
    }
    return best;
  }
}
