package org.arcbound.heuristics.internal.guided;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Opens the arcs with the largest y a few at a time, and solves the relaxation again, until y is
 * integral. Meanwhile each arc's charge is divided by a running mean of its y, so that an arc comes
 * to pay its whole charge however little it is opened, and the barely used ones fade out.
 *
 * <p>A dive that kept to the limits would run out of arcs before the end. So it has no limits, and
 * a surcharge in every charge instead, which is adjusted from one dive to the next until they land
 * on the limits. Later dives also perturb the charges, to land somewhere new.
 */
public final class Dive {

  private final WorkerContext context;

  /** A copy with no limits, whose costs a dive changes as it goes. */
  private final DesignSpace relaxed;

  private final Fixings fixings;
  private final Bundle bundle;
  private final double[] charge;
  private final double[] meanOpening;

  private final Surcharges surcharges;

  private double scaling;
  private int dives;
  private int stepsLeft;

  public Dive(WorkerContext context, Bundle main) {
    this.context = context;
    Problem copy = context.problem.withoutLimits();
    relaxed = copy.space;
    surcharges = new Surcharges(context.problem.space);
    bundle = main.twin(copy, context::stopped);
    context.count(bundle::work);
    fixings = bundle.fixings();
    bundle.seekInfeasibility(false);
    charge = new double[relaxed.size];
    meanOpening = new double[relaxed.size];
  }

  /** Returns the design that the dive ends at, routed; it may be over a limit. */
  public @Nullable Routing run(Guide guide) {

    setCharges(guide);
    fixings.undoTo(0);
    bundle.start(guide.state);

    // Where the demands cannot be carried, a count could rise for a million steps.
    stepsLeft = DiveTuning.USUAL.freeSteps() + 2 * relaxed.size;
    for (int step = 0; goesOn() && (step < DiveTuning.USUAL.freeSteps() || openSome()); step++) {
      for (int j = 0; j < charge.length; j++) {
        meanOpening[j] += scaling * (bundle.opening(j) / count(j) - meanOpening[j]);
        relaxed.cost[j] = charge[j] / Math.max(DiveTuning.USUAL.leastMean(), meanOpening[j]);
      }
      iterate(1);
    }
    Routing routing = route();

    if (routing != null) {
      surcharges.aim(routing.design::share);
    }
    return routing;
  }

  /** Has the next dive aim well below the limits that a routing is over, for any design at all. */
  public void pressBelow(Routing missed) {
    surcharges.raise(missed.design, DiveTuning.USUAL.haste());
  }

  private boolean goesOn() {
    return stepsLeft-- > 0 && !context.stopped();
  }

  private void setCharges(Guide guide) {
    if (dives == 0) {
      DesignSpace space = context.problem.space;
      surcharges.aim(
          limit ->
              DiveTuning.USUAL.roundingUp()
                  * IntStream.range(0, space.size)
                      .mapToDouble(j -> -space.weight(j, limit) * guide.opening[j])
                      .sum()
                  / Math.max(Double.MIN_NORMAL, space.allowance(limit)));
    }
    double noise = dives++ == 0 ? 0 : DiveTuning.USUAL.noise() * context.random.nextDouble();
    scaling = DiveTuning.USUAL.scaling() * context.random.nextDouble(0.5, 1.5);

    for (int j = 0; j < charge.length; j++) {
      charge[j] =
          (guide.charge[j] + surcharges.of(j) * guide.typicalCharge)
              * (1 + noise * context.random.nextDouble(-1, 1));
      meanOpening[j] = 1;
    }
  }

  private void iterate(int iterations) {
    for (int iteration = 0; iteration < iterations && !context.stopped(); iteration++) {
      bundle.advance(DiveTuning.USUAL.sweeps());
      bundle.evaluate();
    }
  }

  /** Returns false if no y is fractional. */
  private boolean openSome() {
    IntArrayList decisions = new IntArrayList();
    double[] level = new double[relaxed.size];
    for (int j = 0; j < relaxed.size; j++) {
      int decision = relaxed.most[j] > 1 ? fixings.atLeast(j, count(j)) : fixings.orLarger(j);
      if (bundle.opening(j) > Guide.USED
          && fixings.isUndecided(decision)
          && bundle.level(decision) < 1) {
        level[j] = bundle.level(decision);
        decisions.add(decision);
      }
    }
    decisions.unstableSort(
        (one, other) ->
            Double.compare(level[fixings.variableOf(other)], level[fixings.variableOf(one)]));
    double moved = 0;
    for (int i = 0; i < decisions.size(); i++) {
      moved += 1 - level[fixings.variableOf(decisions.getInt(i))];
      if (moved > DiveTuning.USUAL.stride()
          && i > DiveTuning.USUAL.leastShare() * decisions.size()) {
        break;
      }
      if (fixings.isUndecided(decisions.getInt(i))) {
        take(decisions.getInt(i));
      }
    }
    return !decisions.isEmpty();
  }

  /** Returns the units that a variable's y rounds up to, and at least 1. */
  private int count(int variable) {
    return Sizing.units(bundle.opening(variable), Guide.USED);
  }

  /** Takes a decision with all that the rows then demand, or refuses it if they rule it out. */
  private void take(int decision) {
    int mark = fixings.mark();
    fixings.fix(decision, true);
    boolean possible = fixings.propagate(fixings::fix);
    int[] literals = possible ? fixings.since(mark) : new int[] {Fixings.literal(decision, false)};
    fixings.undoTo(mark);
    for (int literal : literals) {
      bundle.fix(Fixings.decisionOf(literal), Fixings.takes(literal));
    }
  }

  /**
   * The master's flows are only nearly balanced, so a design may lack an arc that it needs. At the
   * plain charges, the relaxation soon finds it.
   */
  private @Nullable Routing route() {
    for (int attempt = 0; attempt < 4 && !context.stopped(); attempt++) {
      double[] opening = Sizing.openings(bundle, false);
      int[] units = relaxed.clamp(j -> opening[j] > 0 ? Sizing.units(opening[j], Guide.USED) : 0);
      context.evaluator.router.suggestPrices(bundle::capacityPrice);
      Routing routing =
          context.evaluator.reinforceAndOffer(units, Double.POSITIVE_INFINITY, Method.DIVE);
      if (routing != null) {
        return routing;
      }
      System.arraycopy(charge, 0, relaxed.cost, 0, charge.length);
      do {
        iterate(5);
      } while (goesOn() && openSome());
    }
    return null;
  }
}
