package org.arcbound.core.internal.network;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * A problem's scenarios as networks of their own, so that routings and cuts need know of only one.
 * Nodes and arcs keep their numbers, and commodities count from the scenario's first. They are laid
 * out when first asked for. Shared.
 */
public final class Subnetworks {
  private final Statement problem;
  private final boolean freeFlow;
  private final Map<Integer, Network> intact = new ConcurrentHashMap<>();
  private final Map<Integer, Network> failing = new ConcurrentHashMap<>();

  Subnetworks(Statement problem, boolean freeFlow) {
    this.problem = problem;
    this.freeFlow = freeFlow;
  }

  /** Returns the scenarios that have a commodity. */
  public int[] inUse() {
    return IntStream.range(0, problem.scenarios)
        .filter(s -> !problem.commoditiesIn(s).isEmpty())
        .toArray();
  }

  /** Returns those with demand that must be carried. */
  public int[] withMandatoryDemand() {
    return IntStream.range(0, problem.scenarios)
        .filter(s -> !problem.commoditiesIn(s).stream().allMatch(Demand::isOptional))
        .toArray();
  }

  /** Returns a scenario that is in use. */
  public Network scenario(int scenario) {
    return intact.computeIfAbsent(
        scenario,
        s -> {
          Network network =
              new Network(problem.inScenario(s), Layout.DENSE, new Clock(() -> false));
          return freeFlow ? network.withFreeFlow() : network;
        });
  }

  /**
   * Returns it for routings after a failure. Flow is free, and so is leaving what may go unserved.
   * Any arc can be closed by itself, even one that exists.
   */
  public Network afterFailure(int scenario) {
    return failing.computeIfAbsent(
        scenario,
        s -> {
          Statement own = problem.inScenario(s);
          List<Link> arcs =
              own.arcs.stream()
                  .map(
                      arc ->
                          arc.decidedBy(arc.units(), Link.NONE, Link.NONE)
                              .with(
                                  arc.exists() ? Link.Status.CANDIDATE : arc.status(), arc.terms()))
                  .toList();
          return new Network(
                  new Statement(
                      own.nodes,
                      arcs,
                      own.commodities,
                      List.of(),
                      Integer.MAX_VALUE,
                      Double.POSITIVE_INFINITY,
                      0),
                  own.plainPairs ? Layout.CORRIDORS : Layout.DENSE,
                  new Clock(() -> false))
              .withFreeFlow();
        });
  }
}
