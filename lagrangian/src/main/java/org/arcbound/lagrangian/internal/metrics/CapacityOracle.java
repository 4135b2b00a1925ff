package org.arcbound.lagrangian.internal.metrics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.work.Clock;

/**
 * Holds capacities against each state that a design must serve: each scenario in each failure, or
 * intact if there are none. One thread owns it.
 */
public final class CapacityOracle {
  /**
   * The paths that are kept from one question to the next. Further states start from the intact
   * network's each time.
   */
  public static final long MOST_PATHS = 300_000;

  /** A scenario, and a failure or {@link Link#NONE}. */
  public record State(int scenario, int failure) {}

  public final Links links;

  /** Those that were short most lately come first. */
  public final List<State> states;

  private final Clock clock;
  private final Map<Integer, Congestion> intact = new HashMap<>();
  private final Map<State, Congestion> kept = new HashMap<>();
  private long keptPaths;

  /** Prepares for a network of plain pairs. */
  public CapacityOracle(Network network, Clock clock) {
    this.clock = clock;
    links = new Links(network);
    states = statesOf(network);
  }

  /** Returns a network's states. A failure is left out if it takes no usable arc. */
  public static List<State> statesOf(Network network) {
    int[] failures =
        IntStream.range(0, network.arcs)
            .filter(a -> network.capacity[a] > 0)
            .map(a -> network.problem.arcs.get(a).failure())
            .filter(failure -> failure != Link.NONE)
            .distinct()
            .toArray();
    List<State> states = new ArrayList<>();
    for (int scenario : network.parts.withMandatoryDemand()) {
      for (int failure : failures.length > 0 ? failures : new int[] {Link.NONE}) {
        states.add(new State(scenario, failure));
      }
    }
    return states;
  }

  /** Moves the state at an index to the front. */
  public void promote(int index) {
    states.add(0, states.remove(index));
  }

  /** Returns a scenario's graph of links; see {@link Links#mandatory} for its commodities. */
  public Network graph(int scenario) {
    return intact(scenario).graph;
  }

  private Congestion intact(int scenario) {
    return intact.computeIfAbsent(scenario, s -> new Congestion(links.graph(s), clock));
  }

  /** Returns the routing of a state, with some capacities by link. */
  public Congestion congestion(State state, double[] capacity, boolean onlyOverOpenLinks) {
    Congestion congestion = state.failure == Link.NONE ? intact(state.scenario) : kept.get(state);
    if (congestion == null) {
      Congestion base = intact(state.scenario);
      base.set(capacity, link -> onlyOverOpenLinks && capacity[link] <= 0);
      base.start();
      congestion = new Congestion(base);
      keptPaths += base.graph.commodities + base.graph.arcs;
      if (keptPaths <= MOST_PATHS) {
        kept.put(state, congestion);
      }
    }
    congestion.set(
        capacity, link -> hasFailed(link, state) || (onlyOverOpenLinks && capacity[link] <= 0));
    return congestion;
  }

  public boolean hasFailed(int link, State state) {
    return state.failure != Link.NONE && links.failure[link] == state.failure;
  }
}
