package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;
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

  private final WorkerContext context;
  private final DesignSpace space;
  private final FlowNetwork network;
  private final boolean[] usable;
  private final double[] assumedFlow;
  private final double[] bias;
  private final double[] slope;

  /** The number of runs that ended with each arc open. */
  private final int[] uses;

  private int runs;

  public SlopeScaling(WorkerContext context) {
    this.context = context;
    space = context.problem.space;
    network = context.problem.network;
    usable = new boolean[space.size];
    assumedFlow = new double[space.size];
    bias = new double[space.size];
    slope = new double[space.size];
    uses = new int[space.size];
  }

  /**
   * Returns the run's last design, routed at the true costs; it may be over a limit.
   *
   * @param arcPrice what the limits have been found to add to an arc's cost, beyond the guide's
   *     charge
   */
  public @Nullable Routing run(Guide guide, double arcPrice) {
    perturb(guide);
    Surcharges surcharges = new Surcharges(space);
    int[] last = {};
    for (int iteration = 0; iteration < SlopeTuning.USUAL.iterations(); iteration++) {
      for (int j = 0; j < usable.length; j++) {
        double charge =
            Math.max(0, guide.charge[j] + guide.rowCharge[j])
                + arcPrice
                + surcharges.of(j) * (guide.typicalCharge + arcPrice);
        slope[j] =
            usable[j] && space.isChoice(j) && assumedFlow[j] > 0
                ? bias[j]
                    * charge
                    * network.unitsFor(network.rowsOf[j][0], assumedFlow[j] / network.layers.size())
                    / assumedFlow[j]
                : 0;
      }
      Routing routing =
          context.evaluator.routeAndOffer(
              space.clamp(j -> usable[j] ? space.most[j] : 0), slope, Method.SLOPE_SCALING);
      if (routing == null) {
        return null;
      }
      int[] design = routing.units;
      if (!routing.design.isAllowed()) {
        surcharges.raise(routing.design, SlopeTuning.USUAL.surchargeRise());
      } else if (Arrays.equals(design, last)) {
        break;
      }
      last = design;
      for (int j = 0; j < usable.length; j++) {
        assumedFlow[j] += SlopeTuning.USUAL.step() * (routing.load(j) - assumedFlow[j]);
      }
    }
    runs++;
    for (int j = 0; j < uses.length; j++) {
      uses[j] += last[j] > 0 ? 1 : 0;
    }
    // The slopes distort the flows.
    return context.evaluator.routeAndOffer(last, Double.POSITIVE_INFINITY, Method.SLOPE_SCALING);
  }

  private void perturb(Guide guide) {
    double lagrangian =
        runs == 0 ? 0 : SlopeTuning.USUAL.lagrangianPull() * context.random.nextDouble();
    double memory =
        (runs % 2 == 0 ? -SlopeTuning.USUAL.memoryPull() : SlopeTuning.USUAL.memoryPull())
            * context.random.nextDouble();
    Routing elite =
        runs == 0 || context.designs.pool().size() == 0
            ? null
            : context.designs.pool().draw(context.random, 0.5);
    double share =
        elite == null ? 0 : SlopeTuning.USUAL.eliteShare() * context.random.nextDouble(0.5, 1);
    for (int j = 0; j < usable.length; j++) {
      double known = elite == null ? 0 : elite.load(j);
      usable[j] =
          space.most[j] > 0
              && (elite == null
                  || known > 0
                  || guide.dislike[j] <= SlopeTuning.USUAL.mostDislike());
      assumedFlow[j] =
          Math.max(
              share * known + (1 - share) * guide.load[j],
              SlopeTuning.USUAL.unusedShare() * network.sizeOf(j));
      double frequency = runs == 0 ? 0 : (double) uses[j] / runs;
      bias[j] = StrictMath.exp(lagrangian * Math.max(-1, guide.dislike[j]) + memory * frequency);
    }
  }
}
