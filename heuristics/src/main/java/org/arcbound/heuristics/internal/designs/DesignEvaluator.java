package org.arcbound.heuristics.internal.designs;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.network.Network;
import org.arcbound.heuristics.internal.routing.Reinforcement;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.RelaxedSolution;
import org.jspecify.annotations.Nullable;

/** Where one thread has its designs routed, and hands them in to the shared ones. */
public final class DesignEvaluator {
  /**
   * Where the best routing would take a large LP, one may be dearer by this share of the gap, but
   * by no less than the least tolerance.
   */
  private static final double GAP_SHARE = 0.03;

  private static final double LEAST_TOLERANCE = 2e-5;

  private final Network network;
  private final Designs designs;
  private final Router router;
  private final @Nullable Reinforcement reinforcement;
  private double earnings;

  /** Inside a side search: the method that set it, and the cost that it has to beat. */
  private @Nullable Method sponsor;

  private double localCost;

  public DesignEvaluator(
      Network network, Designs designs, SplittableRandom random, BooleanSupplier stopped) {
    this.designs = designs;
    this.network = network;
    router = new Router(network, stopped);
    reinforcement =
        network.hasFailures() ? new Reinforcement(network, router, random, stopped) : null;
  }

  /** Returns the work of all routings. */
  public long work() {
    return router.work() + (reinforcement == null ? 0 : reinforcement.work());
  }

  /** Returns a running total of what this thread's designs were worth. */
  public double earnings() {
    return earnings;
  }

  /** Returns the cost that a design must be below to be of interest. */
  public double costToBeat() {
    return sponsor == null ? designs.bestCost() : localCost;
  }

  /** Runs a side search whose designs have a cost to beat, and are credited to one method. */
  public void within(Method method, double cost, Runnable search) {
    sponsor = method;
    localCost = cost;
    search.run();
    sponsor = null;
  }

  /** Returns true the first time that any worker asks about a design. */
  public boolean isNew(int[] units) {
    return designs.isNew(units);
  }

  /** Has the next routing start from a price on each capacity row. */
  public void suggestPrices(IntToDoubleFunction price) {
    for (int capacityRow = 0; capacityRow < network.directedArcs; capacityRow++) {
      router.suggestPrice(capacityRow, price.applyAsDouble(capacityRow));
    }
  }

  /** Has it start from the capacity prices behind a bundle's flows. */
  public void suggestPrices(RelaxedSolution from) {
    suggestPrices(from::capacityPrice);
  }

  /** Routes a design and offers the result; see {@link Router#route(int[], double)}. */
  public @Nullable Routing routeAndOffer(int[] units, double flowCutoff, Method method) {
    return offered(router.route(units, flowCutoff, tolerance()), method);
  }

  /** Does so, but first adds to a design that does not survive. */
  public @Nullable Routing reinforceAndOffer(int[] units, double flowCutoff, Method method) {
    Routing routing = routeAndOffer(units, flowCutoff, method);
    return reinforcement != null && Double.isInfinite(router.bound())
        ? offered(reinforcement.of(units), method)
        : routing;
  }

  /** With no design or no bound yet, any routing will do. */
  private double tolerance() {
    Guide guide = designs.guide();
    return guide == null || !designs.exist()
        ? 1
        : Math.max(
            LEAST_TOLERANCE,
            GAP_SHARE * (1 - guide.bound / Math.max(Double.MIN_NORMAL, designs.bestCost())));
  }

  /** Routes and offers a design, however long its best routing takes. */
  public void routeExactly(int[] units, double flowCutoff, Method method) {

    offered(router.route(units, flowCutoff), method);
  }

  /** Routes and offers a design, unless a worker has tried it before. */
  public @Nullable Routing routeIfNew(int[] units, Method method) {
    return isNew(units) ? routeAndOffer(units, Double.POSITIVE_INFINITY, method) : null;
  }

  /** Routes with a surcharge on each unit on each arc, and offers the result. */
  public @Nullable Routing routeAndOffer(int[] units, double[] surcharge, Method method) {
    return offered(router.route(units, surcharge, Double.POSITIVE_INFINITY, tolerance()), method);
  }

  /** Offers the design that builds nothing, if it can be routed with no LP. */
  public void offerExisting(Method method) {
    offered(router.routeQuickly(network.withAllUnits(network.existing)), method);
  }

  /** Routes over all arcs, with the largest of each group, and offers the result. */
  public void routeAndOfferAll(Method method) {
    boolean[] all = new boolean[network.arcs];
    for (int a = 0; a < all.length; a++) {
      all[a] = network.capacity[a] > 0;
    }
    network.alternatives.keepBest(all, a -> 0);
    routeAndOffer(network.withAllUnits(all), Double.POSITIVE_INFINITY, method);
  }

  /** Returns a lower bound on the last routed design's flows; infinite if it has no routing. */
  public double lastBound() {
    return router.bound();
  }

  /** See {@link Router#evidence}. */
  public @Nullable Evidence lastEvidence(double fixedCost) {
    return router.evidence(fixedCost);
  }

  /** See {@link Router#remedies()}. */
  public int[] remedies() {
    return router.remedies();
  }

  /**
   * Offers a routing with its links in their best sizes, and returns it so. One of the intact
   * network alone is first reinforced.
   */
  public Routing offer(Routing given, Method method) {
    if (reinforcement != null && !given.survives()) {
      return Objects.requireNonNullElse(offered(reinforcement.of(given.units()), method), given);
    }
    Routing resized = given.resized();
    // The best size for the flows may not be the best under the rules.
    boolean ruledOut =
        !network.limits.rules.isEmpty()
            && given.keepsLimits()
            && !(resized.keepsLimits() && resized.cost() <= given.cost());
    Routing routing = ruledOut ? given : resized;
    if (routing.keepsLimits()) {
      localCost = Math.min(localCost, routing.cost());
    }
    earnings += designs.offer(routing, sponsor == null ? method : sponsor);
    return routing;
  }

  private @Nullable Routing offered(@Nullable Routing routing, Method method) {
    return routing == null ? null : offer(routing, method);
  }
}
