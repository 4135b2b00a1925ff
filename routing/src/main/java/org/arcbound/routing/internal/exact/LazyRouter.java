package org.arcbound.routing.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Congestion;
import org.arcbound.routing.internal.congestion.Shortage;
import org.arcbound.routing.internal.congestion.Trunks;
import org.arcbound.routing.internal.flows.Flows;
import org.jspecify.annotations.Nullable;

/**
 * Routes the lazy layers over a design. One thread owns it.
 *
 * <p>Plain pairs are first spread by the {@link CapacityOracle}, which needs no LP where there is a
 * little room to spare, or clearly too little. A design fails only by an exact evaluation of its
 * lengths.
 */
public final class LazyRouter {
  /** The overload, over the mean demand, below which the oracle leaves a layer to the LP. */
  private static final double TOLERANCE = 1e-5;

  private final Problem problem;
  private final Clock clock;
  private final @Nullable CapacityOracle oracle;

  /** Those that lately had no routing come first. */
  private final List<LazyLayer> order;

  private final double tolerance;
  private final Map<Integer, LayerRouter> routers = new HashMap<>();
  private @Nullable LazyLayer refuted;

  public LazyRouter(Problem problem, Clock clock) {
    this.problem = problem;
    this.clock = clock;
    oracle = problem.network.plainPairs ? new CapacityOracle(problem, clock) : null;
    order = new ArrayList<>(problem.lazyLayers);
    tolerance = TOLERANCE * problem.network.demands.mean();
  }

  /** Returns whether a design can be proved to fail with no LP. */
  boolean plainlyFails(int[] units) {
    refuted = null;
    try {
      for (int i = 0; oracle != null && i < order.size() && refuted == null; i++) {
        LazyLayer lazy = order.get(i);
        if (Arrays.stream(lazy.closed()).anyMatch(a -> units[lazy.network().owner[a]] > 0)) {
          spread(oracle, lazy, units);
          promoteIfRefuted(i);
        }
      }
    } catch (Stopped e) {
      return false;
    }
    return refuted != null;
  }

  private void promoteIfRefuted(int index) {
    if (refuted != null) {
      order.add(0, order.remove(index));
    }
  }

  /**
   * Returns the units that the lazy layers need beside a design's own flows, or null if one has no
   * routing.
   */
  int @Nullable [] unitsNeeded(int[] units, Flows own) {
    refuted = null;
    int[] needed = new int[units.length];
    for (int i = 0; i < order.size(); i++) {
      LazyLayer lazy = order.get(i);
      int first = problem.network.layers.get(lazy.layer()).firstArc();
      if (Arrays.stream(lazy.closed()).anyMatch(a -> own.load[first + a] > 0)) {
        Flows rerouted = route(lazy, units);
        if (rerouted == null) {
          promoteIfRefuted(i);
          return null;
        }
        Arrays.setAll(
            needed, j -> Math.max(needed[j], lazy.network().unitsFor(j, rerouted.load, 1)));
      }
    }
    return needed;
  }

  /** Returns the lazy layer that the last design was proved not to carry, if there is one. */
  public @Nullable LazyLayer refuted() {
    return refuted;
  }

  /** Returns the variables that could mend that; see {@link Router#remedies()}. */
  int[] remedies() {
    LazyLayer lazy = Objects.requireNonNull(refuted);
    return router(lazy)
        .remedies()
        .filter(a -> !lazy.closes(a))
        .map(a -> lazy.network().owner[a])
        .distinct()
        .toArray();
  }

  private LayerRouter router(LazyLayer lazy) {
    return routers.computeIfAbsent(lazy.layer(), layer -> new LayerRouter(lazy.network(), clock));
  }

  /**
   * Returns flows of a lazy layer, or null; see {@link #refuted()}. They may leave all that may go
   * unserved.
   */
  public @Nullable Flows route(LazyLayer lazy, int[] units) {
    refuted = null;
    double[] capacity = lazy.capacities(units);
    LayerRouter router = router(lazy);
    try {
      if (oracle != null && oracle.trunks(lazy.layer()).commodities.length > 0) {
        Congestion congestion = spread(oracle, lazy, units);
        if (refuted != null) {
          return null;
        }
        Flows filled =
            new TrunkFilling(lazy.network(), oracle.trunks(lazy.layer()), capacity, clock)
                .of(congestion);
        if (congestion.flows.unserved() == 0 && filled.fit(capacity)) {
          return filled;
        }
        router.remember(filled);
      }
    } catch (Stopped e) {
      return null;
    }
    Flows flows = router.route(capacity, new double[capacity.length], Double.POSITIVE_INFINITY, 0);
    refuted = flows == null && Double.isInfinite(router.bound()) ? lazy : null;
    return flows;
  }

  /** Spreads a lazy layer's demands over the trunks, and notes if that refutes the design. */
  private Congestion spread(CapacityOracle spreader, LazyLayer lazy, int[] units) {
    Trunks trunks = spreader.trunks(lazy.layer());
    clock.check(4L * trunks.layer.arcs);
    Congestion congestion = spreader.congestion(lazy, trunks.capacities(j -> units[j]), true);
    Shortage shortage = congestion.shortage(tolerance);
    if (shortage != null) {
      FlowNetwork own = lazy.network();
      double[] price = new double[own.arcs];
      for (int a = 0; a < own.arcs; a++) {
        price[own.capacityRow[a]] =
            Math.max(
                price[own.capacityRow[a]],
                shortage.byRow()[trunks.graph.capacityRow[trunks.arcOf[a]]]);
      }
      for (int row = 0; row < price.length; row++) {
        router(lazy).suggestPrice(row, price[row]);
      }
      refuted = router(lazy).isRefuted(lazy.capacities(units)) ? lazy : null;
    }
    return congestion;
  }
}
