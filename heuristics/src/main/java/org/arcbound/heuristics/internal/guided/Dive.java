package org.arcbound.heuristics.internal.guided;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.jspecify.annotations.Nullable;

/**
 * Opens the arcs with the largest y a few at a time, and solves the relaxation again, until y is
 * integral. Meanwhile each arc's charge is divided by a running mean of its y, so that an arc comes
 * to pay its whole charge however little it is opened, and the barely used ones fade out.
 *
 * <p>A dive that kept to the budget would run out of arcs before the end. So it has no budget, and
 * a surcharge in every charge instead, which is adjusted from one dive to the next until they land
 * on the budget. Later dives also perturb the charges, to land somewhere new.
 */
public final class Dive {
  /** Sweeps after each step: more follow the relaxation better. */
  private static final int SWEEPS = 10;

  /** Steps before the first arc is opened. */
  private static final int FREE_STEPS = 16;

  /** The present y's weight in its running mean, give or take half: more is quicker and rasher. */
  private static final double SCALING = 0.035;

  private static final double LEAST_MEAN = 0.05;

  /** Arcs are opened in a step until their y have moved this far in all. */
  private static final double STRIDE = 0.5;

  /** The least share of the fractional arcs opened in a step, which keeps large dives short. */
  private static final double LEAST_SHARE = 0.02;

  /** The largest relative change in a charge. */
  private static final double NOISE = 0.15;

  /** The further factor on the charges of a dive that is to land below the limits. */
  private static final double HASTE = 2.5;

  /** The arcs that a dive with no surcharge is expected to open, over the root's Σ y. */
  private static final double ROUNDING_UP = 1.15;

  private final WorkerContext context;

  /** A copy with the rules but no limits, whose fixed costs a dive changes as it goes. */
  private final Network relaxed;

  private final Fixings fixings;
  private final Bundle bundle;
  private final double[] charge;
  private final double[] meanOpening;

  private final Surcharges surcharges;

  private double scaling;
  private int dives;

  public Dive(WorkerContext context, Bundle main) {
    this.context = context;
    relaxed = context.network.unlimitedCopy();
    surcharges = new Surcharges(context.network);
    bundle = main.twin(relaxed, context::stopped);
    fixings = bundle.fixings();
    bundle.seekInfeasibility(false);
    charge = new double[relaxed.arcs];
    meanOpening = new double[relaxed.arcs];
  }

  /** Returns the design that the dive ends at, routed; it may be over a limit. */
  public @Nullable Routing run(Guide guide) {
    long before = bundle.work();
    setCharges(guide);
    fixings.undoTo(0);
    bundle.start(guide.state);

    for (int step = 0; !context.stopped() && (step < FREE_STEPS || openSome()); step++) {
      for (int a = 0; a < charge.length; a++) {
        meanOpening[a] += scaling * (bundle.opening(a) / count(a) - meanOpening[a]);
        relaxed.fixedCost[a] = charge[a] / Math.max(LEAST_MEAN, meanOpening[a]);
      }
      iterate(1);
    }
    Routing routing = route();
    context.addWork(bundle.work() - before);
    if (routing != null) {
      surcharges.aim(routing.usage());
    }
    return routing;
  }

  /** Has the next dive aim well below the limits that a routing is over, for any design at all. */
  public void pressBelow(Routing missed) {
    surcharges.raise(missed.usage(), HASTE);
  }

  private void setCharges(Guide guide) {
    if (dives == 0) {
      surcharges.aim(Usage.of(context.network, a -> ROUNDING_UP * guide.opening[a]));
    }
    double noise = dives++ == 0 ? 0 : NOISE * context.random.nextDouble();
    scaling = SCALING * context.random.nextDouble(0.5, 1.5);

    for (int a = 0; a < charge.length; a++) {
      charge[a] =
          (guide.charge[a] + surcharges.of(a) * guide.typicalCharge)
              * (1 + noise * context.random.nextDouble(-1, 1));
      meanOpening[a] = 1;
    }
  }

  private void iterate(int iterations) {
    for (int iteration = 0; iteration < iterations && !context.stopped(); iteration++) {
      bundle.advance(SWEEPS);
      bundle.evaluate();
    }
  }

  /** Returns false if no y is fractional. */
  private boolean openSome() {
    IntArrayList decisions = new IntArrayList();
    double[] level = new double[relaxed.arcs];
    for (int a = 0; a < relaxed.arcs; a++) {
      int decision = fixings.hasUnits(a) ? fixings.atLeast(a, count(a)) : fixings.orLarger(a);
      if (bundle.opening(a) > Guide.USED
          && fixings.isUndecided(decision)
          && bundle.level(decision) < 1) {
        level[a] = bundle.level(decision);
        decisions.add(decision);
      }
    }
    decisions.unstableSort(
        (a, b) -> Double.compare(level[b % level.length], level[a % level.length]));
    double moved = 0;
    for (int i = 0; i < decisions.size(); i++) {
      moved += 1 - level[decisions.getInt(i) % level.length];
      if (moved > STRIDE && i > LEAST_SHARE * decisions.size()) {
        break;
      }
      if (fixings.isUndecided(decisions.getInt(i))) {
        take(decisions.getInt(i));
      }
    }
    return !decisions.isEmpty();
  }

  /** Returns the units that an arc's y rounds up to, and at least 1. */
  private int count(int arc) {
    return Sizing.units(bundle.opening(arc), Guide.USED);
  }

  /** Takes a decision with all that the rules then demand, or refuses it if they rule it out. */
  private void take(int decision) {
    int mark = fixings.mark();
    fixings.fix(decision, true);
    boolean possible =
        relaxed.limits.space.propagate(
            fixings, (arc, count, atLeast) -> fixings.fix(fixings.atLeast(arc, count), atLeast));
    int[] literals = possible ? fixings.since(mark) : new int[] {Fixings.literal(decision, false)};
    fixings.undoTo(mark);
    for (int literal : literals) {
      bundle.fix(Fixings.decisionOf(literal), Fixings.opens(literal));
    }
  }

  /**
   * The master's flows are only nearly balanced, so a design may lack an arc that it needs. At the
   * plain charges, the relaxation soon finds it.
   */
  private @Nullable Routing route() {
    for (int attempt = 0; attempt < 4 && !context.stopped(); attempt++) {
      double[] opening = Sizing.openings(bundle, false);
      int[] units = new int[relaxed.arcs];
      Arrays.setAll(units, a -> opening[a] > 0 ? Sizing.units(opening[a], Guide.USED) : 0);
      context.evaluator.suggestPrices(bundle);
      Routing routing =
          context.evaluator.reinforceAndOffer(units, Double.POSITIVE_INFINITY, Method.DIVE);
      if (routing != null) {
        return routing;
      }
      System.arraycopy(charge, 0, relaxed.fixedCost, 0, charge.length);
      do {
        iterate(5);
      } while (!context.stopped() && openSome());
    }
    return null;
  }
}
