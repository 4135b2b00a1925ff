package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Routes all commodities over a design at least cost, one scenario after another, and tries the
 * design in each failure. One thread owns it.
 *
 * <p>A design that does not survive counts as one with no routing.
 */
public final class Router {
  private final Network network;
  private final double[] none;

  /**
   * The scenarios in use, and beside them their routers. Those that lately had no routing come
   * first.
   */
  private final IntArrayList scenarios;

  private final List<ScenarioRouter> routers = new ArrayList<>();

  private final @Nullable FailureRouter failures;
  private boolean failedInFailure;
  private double bound;

  public Router(Network network, BooleanSupplier stopped) {
    this.network = network;
    none = new double[network.directedArcs];
    scenarios = IntArrayList.wrap(network.scenarios > 1 ? network.parts.inUse() : new int[] {0});
    scenarios.forEach(
        (int s) ->
            routers.add(
                new ScenarioRouter(
                    network.scenarios > 1 ? network.parts.scenario(s) : network, stopped)));
    failures = network.hasFailures() ? new FailureRouter(network, stopped) : null;
  }

  /**
   * Suggests a capacity row's price per unit for the next routing to start from. Scenarios keep to
   * their own last prices.
   */
  public void suggestPrice(int capacityRow, double price) {
    if (network.scenarios == 1) {
      routers.get(0).suggestPrice(capacityRow, price);
    }
  }

  /**
   * Promises that all later designs are parts of one, so that only what they displace is routed
   * anew. May throw {@link Stopped}.
   */
  public void restrictTo(int[] units) {
    routers.forEach(router -> router.restrictTo(units));
  }

  /**
   * Returns the best routing over so many units of each arc. Returns null if there is none, if the
   * flows would cost at least {@code cutoff}, or if the run was stopped; {@link #bound()} tells
   * these apart.
   */
  public @Nullable Routing route(int[] units, double cutoff) {
    return route(units, cutoff, 0);
  }

  /**
   * Does so, but where the LP would be large, the routing may cost about a share more than the
   * best.
   */
  public @Nullable Routing route(int[] units, double cutoff, double tolerance) {
    return route(units, none, cutoff, tolerance);
  }

  /**
   * Routes with a surcharge on each unit on each arc, which counts towards the cutoff and bound.
   */
  public @Nullable Routing route(
      int[] units, double[] unitSurcharge, double cutoff, double tolerance) {
    if (failures == null) {
      return routeScenarios(units, unitSurcharge, cutoff, tolerance);
    }
    failedInFailure = false;
    bound = Arrays.stream(leastCosts(units)).sum();
    if (bound >= cutoff) {
      return null;
    }
    // Most designs that do not survive are found out with no LP.
    failedInFailure = failures.plainlyFails(units);
    Routing routing =
        failedInFailure ? null : routeScenarios(units, unitSurcharge, cutoff, tolerance);
    int[] needed = routing == null ? null : failures.unitsToSurvive(units, routing);
    if (routing != null && needed != null) {
      return routing.reserving(needed);
    }
    failedInFailure |= routing != null && failures.provedFailure();
    bound = failedInFailure ? Double.POSITIVE_INFINITY : bound;
    return null;
  }

  /** Routes with no regard to failures; see {@link #route(int[], double, double)}. */
  public @Nullable Routing routeIntact(int[] units, double tolerance) {
    return routeScenarios(units, none, Double.POSITIVE_INFINITY, tolerance);
  }

  /**
   * Returns what each scenario costs on its cheapest paths. One with no path is moved to the front.
   */
  private double[] leastCosts(int[] units) {
    double[] least = new double[routers.size()];
    for (int i = 0; i < least.length; i++) {
      least[i] = roundedDown(routers.get(i).leastCost(units));
      if (Double.isInfinite(least[i])) {
        promote(i);
        break;
      }
    }
    return least;
  }

  /** Allows for the rounding in a sum over the scenarios. */
  private double roundedDown(double cost) {
    return cost * (1 - 0x1p-51 * routers.size());
  }

  private void promote(int index) {
    routers.add(0, routers.remove(index));
    scenarios.add(0, scenarios.removeInt(index));
  }

  private @Nullable Routing routeScenarios(
      int[] units, double[] surcharge, double cutoff, double tolerance) {
    failedInFailure = false;
    if (network.scenarios == 1) {
      Routing routing = routers.get(0).route(units, surcharge, cutoff, tolerance);
      bound = routers.get(0).bound();
      return routing;
    }
    double[] least = Double.isFinite(cutoff) ? leastCosts(units) : new double[routers.size()];
    bound = Arrays.stream(least).sum();
    Routing whole = new Routing(network);
    whole.given = units;
    for (int i = 0; i < least.length; i++) {
      if (bound >= cutoff) {
        return null;
      }
      Routing part = routers.get(i).route(units, surcharge, cutoff - bound + least[i], tolerance);
      least[i] = Math.max(least[i], roundedDown(routers.get(i).bound()));
      bound = Arrays.stream(least).sum();
      if (part == null) {
        promote(i);
        return null;
      }
      whole.addScenario(scenarios.getInt(i), part);
    }
    return whole;
  }

  /**
   * Returns arcs on one of which every design has more units than the last. The last design must
   * have been proved to have no routing.
   */
  public int[] remedies() {
    return failures != null && failedInFailure ? failures.remedies() : routers.get(0).remedies();
  }

  /**
   * Returns a routing of the intact network if one can be had with no LP. It need not be the best.
   */
  public @Nullable Routing routeQuickly(int[] units) {
    return network.scenarios == 1 ? routers.get(0).routeQuickly(units) : null;
  }

  /** Returns a lower bound on the last design's flow cost; infinite if it has no routing. */
  public double bound() {
    return bound;
  }

  /**
   * Returns the prices behind that bound, in a network with no scenarios or failures; null if the
   * run was stopped. They hold for all parts of the design that have at least a fixed cost.
   */
  public @Nullable Evidence evidence(double fixedCost) {
    try {
      return routers.get(0).evidence(fixedCost);
    } catch (Stopped e) {
      return null;
    }
  }

  /** After a proof that the intact network has no routing, returns its scenario. */
  public int shortScenario() {
    return scenarios.getInt(0);
  }

  /** After any proof that there is no routing, returns its failure, if it had one. */
  public OptionalInt shortFailure() {
    return failures != null && failedInFailure
        ? OptionalInt.of(failures.refutedFailure())
        : OptionalInt.empty();
  }

  /** After a proof in the intact network, returns the weight of an arc's capacity in it. */
  public double capacityPrice(int arc) {
    return routers.get(0).capacityPrice(arc);
  }

  /** Returns all the work done, in elementary steps. */
  public long work() {
    long work = failures == null ? 0 : failures.work();
    for (ScenarioRouter router : routers) {
      work += router.work();
    }
    return work;
  }
}
