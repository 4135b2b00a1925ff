package org.arcbound.bnb.internal.answers;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.heuristics.internal.designs.Incumbent;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Limits;
import org.arcbound.routing.internal.flows.Routing;

/**
 * The best design as one worker sees it. Its own are lifted to the user's instance and checked
 * there, and wait to be reported.
 */
public final class Finds implements Incumbent {

  /** A smaller relative saving is rounding, and no news. */
  private static final double LEAST_SAVING = 1e-12;

  private static final int MOST_REMEMBERED = 1 << 16;

  private final Presolve presolve;
  private final DesignCheck check;
  private final boolean ranks;
  private final BooleanSupplier stopped;
  private final LongOpenHashSet offered = new LongOpenHashSet();
  private final List<CheckedDesign> unreported = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;
  private double lastRanked = Double.POSITIVE_INFINITY;

  /** Prepares for a search for the best design, or for those of a {@link Ranking}. */
  public Finds(Presolve presolve, boolean ranks, BooleanSupplier stopped) {
    this.presolve = presolve;
    this.ranks = ranks;
    this.stopped = stopped;
    check = new DesignCheck(presolve.instance, stopped);
  }

  /** Takes in what all workers have found. */
  public void learn(double bestCost, double costToBeat) {
    best = Math.min(best, bestCost);
    lastRanked = costToBeat;
  }

  @Override
  public double cost() {
    return best;
  }

  /** Returns the cost from which a design is of no interest. */
  public double costToBeat() {
    return ranks ? lastRanked : best;
  }

  @Override
  public boolean offer(Routing routing, Method method) {
    double before = best;
    return routing.cost() < costToBeat() * (1 - LEAST_SAVING)
        && (!ranks || isNew(routing))
        && take(routing.toSolution(), method, this::refuse)
        && best < before;
  }

  /** Offers a design of the tree's, and returns whether it has passed the checker. */
  public boolean passes(CoreSolution design) {
    return take(design, Method.TREE, violation -> {});
  }

  private boolean take(CoreSolution design, Method method, Consumer<String> onViolation) {
    Optional<CheckedDesign> checked =
        check.passed(presolve.lift(design), presolve.limits, method, onViolation);
    checked.ifPresent(unreported::add);
    best = Math.min(best, checked.map(CheckedDesign::cost).orElse(best));
    return checked.isPresent();
  }

  @Override
  public boolean passesWithoutLimits(Routing routing) {
    return check.violation(presolve.lift(routing.toSolution()), Limits.none()).isEmpty();
  }

  /**
   * The engine and the reductions should hand in nothing that fails, so tests end here. A run goes
   * on without it.
   */
  private void refuse(String violation) {
    assert stopped.getAsBoolean()
        : "the checker has refused a design of the engine's: " + violation;
  }

  /**
   * The heuristics come back to the same designs again and again. A collision of hashes only costs
   * them one.
   */
  private boolean isNew(Routing routing) {
    if (offered.size() >= MOST_REMEMBERED) {
      offered.clear();
    }
    return offered.add(Double.doubleToLongBits(routing.cost()) ^ Arrays.hashCode(routing.units));
  }

  public boolean hasNews() {
    return !unreported.isEmpty();
  }

  /** Returns the designs that have passed since the last call. */
  public List<CheckedDesign> takeNews() {
    List<CheckedDesign> news = List.copyOf(unreported);
    unreported.clear();
    return news;
  }
}
