package org.arcbound.heuristics.internal.designs;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** Where one thread has its designs routed, and hands them in. */
public final class DesignEvaluator {
  /**
   * Where the best routing would take a large LP, one may be dearer by this share of the gap, but
   * by no less than the least tolerance.
   */
  private static final double GAP_SHARE = 0.03;

  private static final double LEAST_TOLERANCE = 2e-5;

  /** Makes a design of flows that split whole demands, over about some design. */
  @FunctionalInterface
  public interface Mending {
    void mend(Flows rough, Design design, Method method);
  }

  /** It knows about the last design that was routed. */
  public final Router router;

  private final Problem problem;
  private final Designs designs;
  private final @Nullable Reinforcement reinforcement;
  private double earnings;

  private Mending mender = (flows, design, method) -> {};

  DesignEvaluator(Problem problem, Designs designs, SplittableRandom random, Clock clock) {
    this.designs = designs;
    this.problem = problem;
    router = new Router(problem, clock);
    reinforcement =
        problem.hasLazyLayers() ? new Reinforcement(problem, router, random, clock) : null;
  }

  /** Sets what is given the routings that split whole demands. Until then they are dropped. */
  public void mendWith(Mending other) {
    mender = other;
  }

  /** Has a design made of flows that may split whole demands, and need not fit. */
  public void mend(Flows rough, Design design, Method method) {
    mender.mend(rough, design, method);
  }

  /** Returns a running total of what this thread's designs were worth. */
  public double earnings() {
    return earnings;
  }

  /** Returns true the first time that it is asked about a design. */
  public boolean isNew(int[] units) {
    return designs.isNew(units);
  }

  /** Routes a design and offers the result; see {@link Router#route(int[], double)}. */
  public @Nullable Routing routeAndOffer(int[] units, double flowCutoff, Method method) {
    return offered(router.route(units, DoubleArrays.EMPTY_ARRAY, flowCutoff, tolerance()), method);
  }

  /** Does so, but first adds to a design that cannot carry the lazy layers. */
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

  /**
   * Has any router route a design, and offers the result. An exact routing is the best, however
   * long that takes.
   */
  public @Nullable Routing routeBy(
      Router other, int[] units, double flowCutoff, boolean exact, Method method) {
    return offered(
        other.route(units, DoubleArrays.EMPTY_ARRAY, flowCutoff, exact ? 0 : tolerance()), method);
  }

  /** Routes and offers a design, unless it has been tried before. */
  public @Nullable Routing routeIfNew(int[] units, Method method) {
    return isNew(units) ? routeAndOffer(units, Double.POSITIVE_INFINITY, method) : null;
  }

  /** Routes with a surcharge by variable on each unit of flow, and offers the result. */
  public @Nullable Routing routeAndOffer(int[] units, double[] surcharge, Method method) {
    return offered(router.route(units, surcharge, Double.POSITIVE_INFINITY, tolerance()), method);
  }

  /** Offers a design if it can be routed with no LP. */
  public void offerIfQuick(int[] units, Method method) {
    offered(router.routeQuickly(units), method);
  }

  /** Routes over all arcs, with the largest of each clique, and offers the result. */
  public void routeAndOfferAll(Method method) {
    routeAndOffer(
        problem.space.keepingBest(problem.space.most, j -> 0), Double.POSITIVE_INFINITY, method);
  }

  /**
   * Offers a routing with its nested cliques in their best sizes, and returns it so. One that is
   * not known to carry the lazy layers is first reinforced.
   */
  public Routing offer(Routing given, Method method) {
    if (given.splits()) {
      mend(given.flows, given.design, method);
      return given;
    }
    if (reinforcement != null && !given.survives()) {
      Routing quick = designs.exist() ? null : offered(reinforcement.withDetours(given), method);
      return quick != null && designs.exist()
          ? quick
          : Objects.requireNonNullElse(offered(reinforcement.of(given.units), method), given);
    }
    Routing resized = given.resized();
    // The best size for the flows may not be the best under the rows.
    boolean ruledOut =
        given.design.isAllowed() && !(resized.design.isAllowed() && resized.cost() <= given.cost());
    Routing routing = ruledOut ? given : resized;
    earnings += designs.offer(routing, method);
    return routing;
  }

  private @Nullable Routing offered(@Nullable Routing routing, Method method) {
    return routing == null ? null : offer(routing, method);
  }
}
