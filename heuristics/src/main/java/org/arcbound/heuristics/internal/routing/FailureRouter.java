package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle.State;
import org.arcbound.lagrangian.internal.metrics.Congestion;
import org.arcbound.lagrangian.internal.metrics.Shortage;
import org.jspecify.annotations.Nullable;

/**
 * Routes the demand that must be carried over what a failure leaves of a design. One thread owns
 * it.
 *
 * <p>Plain pairs are first spread by the {@link CapacityOracle}, which needs no LP where there is a
 * little room to spare, or clearly too little. A design fails only by an exact evaluation of its
 * lengths.
 */
public final class FailureRouter {

  /** The overload, over the mean demand, below which the oracle leaves a state to the LP. */
  private static final double TOLERANCE = 1e-5;

  private final Network network;
  private final BooleanSupplier stopped;
  private final Clock clock;
  private final @Nullable CapacityOracle oracle;
  private final List<State> states;
  private final double meanDemand;

  /** By failure, its arcs. */
  private final List<IntArrayList> arcsOf;

  private final Map<Integer, ScenarioRouter> routers = new HashMap<>();

  /** The state in which the last design was proved to fail. */
  private @Nullable State refuted;

  public FailureRouter(Network network, BooleanSupplier stopped) {
    this.network = network;
    this.stopped = stopped;
    clock = new Clock(stopped, 100_000);
    oracle = network.problem.plainPairs ? new CapacityOracle(network, clock) : null;
    states = CapacityOracle.statesOf(network);
    states.removeIf(state -> state.failure() == Link.NONE);
    meanDemand = network.demands.mean();
    arcsOf = Stream.generate(IntArrayList::new).limit(network.problem.failures).toList();
    for (int a = 0; a < network.arcs; a++) {
      if (network.problem.arcs.get(a).failure() != Link.NONE) {
        arcsOf.get(network.problem.arcs.get(a).failure()).add(a);
      }
    }
  }

  /** Returns whether a design can be proved to fail with no LP. */
  boolean plainlyFails(int[] given) {
    refuted = null;
    int[] units = completed(given);
    try {
      for (int i = 0; oracle != null && i < states.size() && refuted == null; i++) {
        State state = states.get(i);
        if (arcsOf.get(state.failure()).intStream().anyMatch(a -> units[a] > 0)) {
          spread(oracle, state, units);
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
      states.add(0, states.remove(index));
    }
  }

  /**
   * Returns the units that a design's routings after all failures need, or null if one has none.
   */
  int @Nullable [] unitsToSurvive(int[] units, Routing intact) {
    refuted = null;
    int[] needed = new int[network.arcs];
    for (int i = 0; i < states.size(); i++) {
      State state = states.get(i);
      if (arcsOf.get(state.failure()).intStream().anyMatch(a -> intact.load(a) > 0)) {
        Routing rerouted = route(state, units);
        if (rerouted == null) {
          promoteIfRefuted(i);
          return null;
        }
        int[] own = rerouted.unitsInUse();
        Arrays.setAll(needed, a -> Math.max(needed[a], own[a]));
      }
    }
    return needed;
  }

  /**
   * Returns a routing of all scenarios after a failure, or null; see {@link #provedFailure()}. It
   * leaves all that may go unserved.
   */
  public @Nullable Routing routeAfter(int failure, int[] units) {
    Routing whole = new Routing(network);
    for (int scenario : network.parts.inUse()) {
      Routing part = route(new State(scenario, failure), units);
      if (part == null) {
        return null;
      }
      whole.addScenario(scenario, part);
    }
    return whole;
  }

  /** Returns whether the last design with no routing was proved to have none. */
  public boolean provedFailure() {
    return refuted != null;
  }

  int refutedFailure() {
    return Objects.requireNonNull(refuted).failure();
  }

  /** Returns the arcs that could mend that; see {@link Router#remedies()}. */
  int[] remedies() {
    State state = Objects.requireNonNull(refuted);
    return Arrays.stream(router(state).remedies())
        .filter(a -> network.problem.arcs.get(a).failure() != state.failure())
        .toArray();
  }

  /** Gives the existing arcs, and those that follow an open one, their unit. */
  private int[] completed(int[] units) {
    int[] all = new int[network.arcs];
    Arrays.setAll(
        all,
        a -> network.existing[a] ? 1 : network.capacity[a] > 0 ? units[network.ties.leader[a]] : 0);
    return all;
  }

  private int[] without(int failure, int[] units) {
    int[] left = units.clone();
    arcsOf.get(failure).forEach((int a) -> left[a] = 0);
    return left;
  }

  private ScenarioRouter router(State state) {
    return routers.computeIfAbsent(
        state.scenario(), s -> new ScenarioRouter(network.parts.afterFailure(s), stopped));
  }

  /** Returns a routing in {@link Subnetworks#afterFailure}, or null. */
  private @Nullable Routing route(State state, int[] given) {
    refuted = null;
    int[] units = completed(given);
    int[] left = without(state.failure(), units);
    ScenarioRouter router = router(state);
    try {
      if (oracle != null && oracle.links.mandatory(state.scenario()).length > 0) {
        Congestion congestion = spread(oracle, state, units);
        if (refuted != null) {
          return null;
        }
        LinkFilling filling = new LinkFilling(network, oracle, state.scenario(), left);
        Routing routing = filling.of(congestion);
        clock.check(60L * routing.columns.size());
        if (filling.fits(routing)) {
          return routing;
        }
        router.remember(routing);
      }
    } catch (Stopped e) {
      return null;
    }
    Routing routing =
        router.route(left, new double[network.directedArcs], Double.POSITIVE_INFINITY, 0);
    refuted = routing == null && Double.isInfinite(router.bound()) ? state : null;
    return routing;
  }

  /** Spreads a state's demands over the links, and notes if that refutes the design. */
  private Congestion spread(CapacityOracle spreader, State state, int[] units) {
    clock.check(4L * network.arcs);
    Congestion congestion =
        spreader.congestion(state, spreader.links.capacities(a -> units[a]), true);
    Shortage shortage = congestion.shortage(TOLERANCE * meanDemand);
    if (shortage != null) {
      refute(spreader, shortage, state, units);
    }
    return congestion;
  }

  private void refute(CapacityOracle spreader, Shortage shortage, State state, int[] units) {
    Network graph = spreader.graph(state.scenario());
    Network own = network.parts.afterFailure(state.scenario());
    double[] price = new double[own.directedArcs];
    for (int directed = 0; directed < graph.directedArcs; directed++) {
      for (int a : spreader.links.arcs[graph.arcOf[directed]]) {
        int row = own.capacityRow[own.tail[a] == graph.tail[directed] ? a : own.opposite[a]];
        price[row] = Math.max(price[row], shortage.byRow()[graph.capacityRow[directed]]);
      }
    }
    ScenarioRouter router = router(state);
    for (int row = 0; row < price.length; row++) {
      router.suggestPrice(row, price[row]);
    }
    refuted = router.isRefuted(without(state.failure(), units)) ? state : null;
  }

  long work() {
    long work = clock.work;
    for (ScenarioRouter router : routers.values()) {
      work += router.work();
    }
    return work;
  }
}
