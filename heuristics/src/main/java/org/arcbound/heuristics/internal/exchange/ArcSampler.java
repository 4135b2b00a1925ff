package org.arcbound.heuristics.internal.exchange;

import static org.arcbound.heuristics.internal.exchange.OpenArcs.NONE;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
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

  /** A step in a count is at most 1, and 1 more for each so many units. */
  private static final int UNITS_PER_STEP = 8;

  /** What a variable is typically worth. */
  double worth;

  private final Problem problem;
  private final FlowNetwork network;
  private final DesignSpace space;
  private final Traffic traffic;
  private final OpenArcs open;
  private final int[] units;
  private final SplittableRandom random;
  private final Gains gains;

  /** How likely each variable is to be drawn; 0 for one that is left out. */
  private final double[] appeal;

  /** The same before it is lessened for too small a capacity. */
  private final double[] guided;

  /** The variables that are not left out, and their arcs by tail. */
  private int[] allowed = {};

  private final int[][] candidates;

  /** The savings at the last survey. */
  private final double[] surveyed;

  ArcSampler(Problem problem, Traffic traffic, SplittableRandom random) {
    this.problem = problem;
    this.traffic = traffic;
    this.random = random;
    network = problem.network;
    space = problem.space;
    open = traffic.open;
    units = open.design.units;
    gains = new Gains(traffic);
    appeal = new double[space.size];
    guided = new double[space.size];
    surveyed = new double[space.size];
    candidates = new int[network.nodes][];
  }

  /** Leaves out the closed variables that the guide dislikes more than a limit. */
  void restrict(@Nullable Guide guide, double mostDislike) {
    Arrays.setAll(
        guided,
        j ->
            space.isChoice(j)
                    && network.arcsOf[j].length > 0
                    && (guide == null || units[j] > 0 || guide.dislike[j] <= mostDislike)
                ? Guide.appeal(guide, j)
                : 0);
    Arrays.fill(appeal, 0);
    allowed = IntStream.range(0, space.size).filter(j -> guided[j] > 0).toArray();
    Arrays.setAll(
        candidates, node -> Arrays.stream(network.outgoing[node]).filter(this::allows).toArray());
  }

  boolean allows(int arc) {
    return guided[network.owner[arc]] > 0;
  }

  /** Works out what each closed variable would save, for the draws to come. */
  void survey() {
    gains.compute(candidates, true);
    System.arraycopy(gains.saving, 0, surveyed, 0, surveyed.length);
    open.typicalLoad =
        Arrays.stream(open.list, open.fixed, open.count)
            .flatMap(j -> Arrays.stream(network.rowsOf[j]))
            .mapToDouble(row -> traffic.pricing.load[row])
            .average()
            .orElse(0);
    // Few arcs carry much flow each, which the relaxation spreads over many small ones.
    for (int j : allowed) {
      double share =
          Math.min(open.typicalLoad, network.capacity[network.arcsOf[j][0]])
              / Math.max(Double.MIN_NORMAL, open.typicalLoad);
      appeal[j] = guided[j] * Math.max(LEAST_SHARE, share * share);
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
    for (int j : allowed) {
      double saving = fresh * gains.saving[j] + old * surveyed[j];
      if (saving > 0 && units[j] + open.kept[j] == 0) {
        int rival = open.design.rival(j);
        double net = saving - space.cost[j] + (rival < 0 ? 0 : space.cost[rival]);
        double score =
            net + spread > most
                ? net + spread * random.nextDouble() - DOUBT * saving * random.nextDouble()
                : most;
        best = score > most ? j : best;
        most = Math.max(most, score);
      }
    }
    traffic.clock.work += space.size;
    return anyArcOf(best);
  }

  private int anyArcOf(int variable) {
    int[] arcs = variable == NONE ? IntArrays.EMPTY_ARRAY : network.arcsOf[variable];
    return arcs.length == 0 ? NONE : arcs[arcs.length == 1 ? 0 : random.nextInt(arcs.length)];
  }

  private int anyOpen() {
    return open.list[random.nextInt(open.fixed, open.count)];
  }

  /** Draws an arc that may close: one of the less loaded of two variables. */
  int weak() {
    if (open.count == open.fixed) {
      return NONE;
    }
    int one = anyOpen();
    int other = anyOpen();
    return anyArcOf(traffic.flow(one) < traffic.flow(other) ? one : other);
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
      total += open.isOpen(arc) ? 0 : appeal[network.owner[arc]];
    }
    double draw = total * random.nextDouble();
    traffic.clock.work += arcs.length;
    for (int arc : arcs) {
      draw -= open.isOpen(arc) ? 0 : appeal[network.owner[arc]];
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
          && !open.isOpen(arc)
          && network.capacity[arc] >= open.typicalLoad * random.nextDouble()
          && random.nextInt(++count) == 0) {
        found = arc;
      }
    }
    traffic.clock.work += candidates[tail].length / 2;
    return found;
  }

  /**
   * Takes an open variable a step up or down: by some units, to its next size, or to any of its
   * rivals.
   */
  boolean resize(int variable, boolean up) {
    if (space.most[variable] > 1) {
      int step = 1 + random.nextInt(1 + units[variable] / UNITS_PER_STEP);
      return up
          ? open.raise(variable, units[variable] + step)
          : open.lower(variable, units[variable] - step);
    }
    return open.raise(next(variable, up), 1);
  }

  private int next(int variable, boolean up) {
    int[] clique = space.cliqueAround(variable);
    for (int i = 0; i < clique.length; i++) {
      if (clique[i] == variable) {
        int next = !problem.isNested(variable) ? random.nextInt(clique.length) : up ? i + 1 : i - 1;
        return next >= 0 && next < clique.length ? clique[next] : NONE;
      }
    }
    return NONE;
  }

  /** Draws an open variable that would hold most of its flow a step down: the likelier of a few. */
  int oversized() {
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int tries = 0; tries < 3 && open.count > open.fixed; tries++) {
      int variable = anyOpen();
      int smaller = next(variable, false);
      double held =
          smaller == NONE
              ? (units[variable] - 1) * network.sizeOf(variable)
              : network.sizeOf(smaller);
      double over = traffic.flow(variable) / Math.max(1, network.rowsOf[variable].length) - held;
      if (over < least) {
        least = over;
        best = variable;
      }
    }
    return best;
  }
}
