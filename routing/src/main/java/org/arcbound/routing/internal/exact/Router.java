package org.arcbound.routing.internal.exact;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Routes all commodities over a design at least cost, one layer after another, and tries the design
 * on each lazy layer. A design that cannot carry one of those counts as one with no routing. One
 * thread owns it.
 */
public final class Router {
  private record Part(FlowNetwork.Layer layer, LayerRouter router) {
    double[] capacities(int[] units) {
      return layer.network().capacities(units);
    }
  }

  private final Problem problem;

  /** Those that lately had no routing come first. */
  private final List<Part> parts = new ArrayList<>();

  private final @Nullable LazyRouter lazy;
  private boolean lazyFailed;
  private double bound;

  /** Prepares a router that counts its work on a clock, and gives up when that is stopped. */
  public Router(Problem problem, Clock clock) {
    this.problem = problem;
    problem.network.layers.forEach(
        layer -> parts.add(new Part(layer, new LayerRouter(layer.network(), clock))));
    lazy = problem.hasLazyLayers() ? new LazyRouter(problem, clock) : null;
  }

  /** Suggests a price per unit on each capacity row, for the next routing to start from. */
  public void suggestPrices(IntToDoubleFunction price) {
    for (Part part : parts) {
      for (int row = 0; row < part.layer.network().arcs; row++) {
        part.router.suggestPrice(row, price.applyAsDouble(part.layer.firstArc() + row));
      }
    }
  }

  /**
   * Promises that all later designs are parts of one, so that only what they displace is routed
   * anew. May throw {@link Stopped}.
   */
  public void restrictTo(int[] units) {
    parts.forEach(part -> part.router.restrictTo(part.capacities(units)));
  }

  /**
   * Has later routings keep to a subproblem's bars. Whole demands may still split in them; see
   * {@link Routing#splits}.
   */
  public void setBars(Bars bars) {
    parts.forEach(part -> part.router.setBars(bars.in(part.layer)));
  }

  /**
   * Returns the best routing over so many units of each variable. Returns null if there is none, if
   * the flows would cost at least {@code cutoff}, or if the run was stopped; {@link #bound()} tells
   * these apart.
   */
  public @Nullable Routing route(int[] units, double cutoff) {
    return route(units, DoubleArrays.EMPTY_ARRAY, cutoff, 0);
  }

  /**
   * Does so with a surcharge on each unit of flow, which counts towards the cutoff and the bound.
   *
   * @param surcharge by the owner of an arc; empty if there is none
   * @param tolerance where the LP would be large, the routing may cost about this share more than
   *     the best
   */
  public @Nullable Routing route(int[] units, double[] surcharge, double cutoff, double tolerance) {
    lazyFailed = false;
    double[] least =
        lazy != null || (parts.size() > 1 && Double.isFinite(cutoff))
            ? leastCosts(units)
            : new double[parts.size()];
    bound = Arrays.stream(least).sum();
    // Most designs that cannot carry a lazy layer are found out with no LP.
    lazyFailed = lazy != null && bound < cutoff && lazy.plainlyFails(units);
    Flows flows = lazyFailed ? null : routeLayers(units, surcharge, cutoff, tolerance, least);
    int[] reserved = lazy == null || flows == null ? null : lazy.unitsNeeded(units, flows);
    lazyFailed |= lazy != null && flows != null && lazy.refuted() != null;
    bound = lazyFailed ? Double.POSITIVE_INFINITY : bound;
    return flows == null || (lazy != null && reserved == null)
        ? null
        : new Routing(problem, flows, units, reserved);
  }

  /**
   * Returns what each layer costs on its cheapest paths. One with no path is moved to the front.
   */
  private double[] leastCosts(int[] units) {
    double[] least = new double[parts.size()];
    for (int i = 0; i < least.length; i++) {
      least[i] = roundedDown(parts.get(i).router.leastCost(parts.get(i).capacities(units)));
      if (Double.isInfinite(least[i])) {
        parts.add(0, parts.remove(i));
        break;
      }
    }
    return least;
  }

  /** Allows for the rounding in a sum over the layers. */
  private double roundedDown(double cost) {
    return cost * (1 - 0x1p-51 * (parts.size() - 1));
  }

  private @Nullable Flows routeLayers(
      int[] units, double[] surcharge, double cutoff, double tolerance, double[] least) {
    Flows whole = new Flows(problem.network);
    for (int i = 0; i < least.length; i++) {
      // A lone layer is asked even so, or its proving prices would be those of an earlier design.
      if (bound >= cutoff && (lazy != null || least.length > 1)) {
        return null;
      }
      Part part = parts.get(i);
      double[] byArc =
          Arrays.stream(part.layer.network().owner)
              .mapToDouble(j -> surcharge.length == 0 ? 0 : surcharge[j])
              .toArray();
      Flows own =
          part.router.route(part.capacities(units), byArc, cutoff - bound + least[i], tolerance);
      least[i] = Math.max(least[i], roundedDown(part.router.bound()));
      bound = Arrays.stream(least).sum();
      if (own == null || least.length == 1) {
        parts.add(0, parts.remove(i));
        return own;
      }
      whole.add(part.layer, own);
    }
    return whole;
  }

  /**
   * Returns a routing that heeds no lazy layer, if one can be had with no LP. It need not be the
   * best.
   */
  public @Nullable Routing routeQuickly(int[] units) {
    Flows whole = new Flows(problem.network);
    for (Part part : parts) {
      Flows own = part.router.routeQuickly(part.capacities(units));
      if (own == null || parts.size() == 1) {
        return own == null ? null : new Routing(problem, own);
      }
      whole.add(part.layer, own);
    }
    return new Routing(problem, whole);
  }

  /** Returns a lower bound on the last design's flow cost; infinite if it has no routing. */
  public double bound() {
    return bound;
  }

  /**
   * Returns the prices behind that bound in a problem of one layer, which hold for all parts of the
   * design too. They are by balance row in the dense layout, and else by arc. Returns null if the
   * run was stopped.
   */
  public double @Nullable [] provingPrices() {
    try {
      return parts.get(0).router.provingPrices(problem.layout);
    } catch (Stopped e) {
      return null;
    }
  }

  /**
   * After a proof that the last design has no routing, returns variables of which every design has
   * more of one.
   */
  public int[] remedies() {
    return lazy != null && lazyFailed
        ? lazy.remedies()
        : parts
            .get(0)
            .router
            .remedies()
            .map(a -> parts.get(0).layer.network().owner[a])
            .distinct()
            .toArray();
  }

  /** After such a proof, returns the lazy layer that it was about, if any. */
  public @Nullable LazyLayer shortLazyLayer() {
    return lazy != null && lazyFailed ? lazy.refuted() : null;
  }

  /** After one about none of those, returns the layer that it was about. */
  public FlowNetwork.Layer shortLayer() {
    return parts.get(0).layer;
  }

  /** And returns the capacity rows that are too small together. */
  public IntStream shortRows() {
    Part part = parts.get(0);
    return IntStream.range(0, part.layer.network().arcs)
        .filter(row -> part.router.capacityPrice(row) > 0)
        .map(row -> part.layer.firstArc() + row);
  }
}
