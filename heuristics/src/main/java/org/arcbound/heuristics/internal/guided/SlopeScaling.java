package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Spreads each arc's charge f + σ over its last flow, routes at those unit costs, and repeats to a
 * fixed point. Charges rise while the routing is over a limit.
 *
 * <p>Each run starts from the relaxation's convex-combination flows. Later runs perturb the
 * charges: by the arcs' Lagrangian values, and by a memory of earlier runs that in turn favours the
 * arcs that they used often, to intensify, and those that they used rarely, to diversify.
 */
public final class SlopeScaling {
  private static final int MAX_ITERATIONS = 10;

  /** The flow, over the capacity, that an arc unused in the relaxation is assumed to get. */
  private static final double UNUSED_SHARE = 0.02;

  /** The last flow's weight in the assumed one: more ends sooner, less ends better. */
  private static final double STEP = 0.7;

  /** The factor on a typical charge after an iteration that is over a limit. */
  private static final double SURCHARGE_RISE = 1.5;

  /** The most by which the Lagrangian value, and the memory, change a charge's logarithm. */
  private static final double LAGRANGIAN_PULL = 2;

  private static final double MEMORY_PULL = 0.6;

  /** The most that a pool design's flows weigh in the starting flows of a run that intensifies. */
  private static final double ELITE_SHARE = 0.9;

  /** A run leaves out the arcs that the relaxation dislikes more, once there is a design. */
  private static final double MOST_DISLIKE = 0.3;

  private final WorkerContext context;
  private final Network network;
  private final boolean[] usable;
  private final double[] assumedFlow;
  private final double[] bias;
  private final double[] slope;

  /** The number of runs that ended with each arc open. */
  private final int[] uses;

  private int runs;

  public SlopeScaling(WorkerContext context) {
    this.context = context;
    network = context.network;
    usable = new boolean[network.arcs];
    assumedFlow = new double[network.arcs];
    bias = new double[network.arcs];
    slope = new double[network.arcs];
    uses = new int[network.arcs];
  }

  /**
   * Returns the run's last design, routed at the true costs; it may be over the budget.
   *
   * @param arcPrice what the limits have been found to add to an arc's cost, beyond the guide's
   *     charge
   */
  public @Nullable Routing run(Guide guide, double arcPrice) {
    perturb(guide);
    Surcharges surcharges = new Surcharges(network);
    int[] last = {};
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (int a = 0; a < usable.length; a++) {
        double charge =
            Math.max(0, guide.charge[a] + guide.ruleCharge[a])
                + arcPrice
                + surcharges.of(a) * (guide.typicalCharge + arcPrice);
        slope[a] =
            usable[a] && !network.existing[a]
                ? bias[a]
                    * charge
                    * network.unitsFor(a, assumedFlow[a] / network.scenarios)
                    / assumedFlow[a]
                : 0;
      }
      Routing routing =
          context.evaluator.routeAndOffer(
              network.withAllUnits(usable), slope, Method.SLOPE_SCALING);
      if (routing == null) {
        return null;
      }
      int[] design = routing.units();
      if (!routing.keepsLimits()) {
        surcharges.raise(routing.usage(), SURCHARGE_RISE);
      } else if (Arrays.equals(design, last)) {
        break;
      }
      last = design;
      for (int a = 0; a < usable.length; a++) {
        assumedFlow[a] += STEP * (routing.load(a) - assumedFlow[a]);
      }
    }
    runs++;
    for (int a = 0; a < uses.length; a++) {
      uses[a] += last[a] > 0 ? 1 : 0;
    }
    // The slopes distort the flows.
    return context.evaluator.routeAndOffer(last, Double.POSITIVE_INFINITY, Method.SLOPE_SCALING);
  }

  private void perturb(Guide guide) {
    double lagrangian = runs == 0 ? 0 : LAGRANGIAN_PULL * context.random.nextDouble();
    double memory = (runs % 2 == 0 ? -MEMORY_PULL : MEMORY_PULL) * context.random.nextDouble();
    Routing elite =
        runs == 0 || context.designs.pool().size() == 0
            ? null
            : context.designs.pool().draw(context.random, 0.5).routing;
    double share = elite == null ? 0 : ELITE_SHARE * context.random.nextDouble(0.5, 1);
    for (int a = 0; a < usable.length; a++) {
      double known = elite == null ? 0 : elite.load(a);
      usable[a] =
          network.capacity[a] > 0
              && (elite == null || known > 0 || guide.dislike[a] <= MOST_DISLIKE);
      assumedFlow[a] =
          Math.max(
              share * known + (1 - share) * guide.load[a], UNUSED_SHARE * network.unitCapacity[a]);
      double frequency = runs == 0 ? 0 : (double) uses[a] / runs;
      bias[a] = StrictMath.exp(lagrangian * Math.max(-1, guide.dislike[a]) + memory * frequency);
    }
  }
}
