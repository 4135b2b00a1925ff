package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.WorkerContext;

/** Draws the local moves: close an arc, open one, swap two, or reroute commodities. */
final class Moves {
  /** The shares of the kinds of move; the rest reroute a commodity and its rivals. */
  private static final double CLOSE = 0.2;

  private static final double SWAP = 0.4;
  private static final double OPEN = 0.15;

  /** The share of closing moves that close a second arc next to the first. */
  private static final double SECOND = 0.3;

  /** The share of opening moves on a clique's member that change it for another. */
  private static final double RESIZE = 0.5;

  /** The most path flows lifted to try an opened arc, or as rivals. */
  private static final int MOST_LIFTED = 6;

  private static final int NONE = -1;

  private final Problem problem;
  private final FlowNetwork network;
  private final DesignSpace space;
  private final SplittableRandom random;
  private final Clock clock;
  private final Rerouter rerouter;
  private final Loading loading;
  private final IntArrayList changedCharges = new IntArrayList();

  /** How likely each variable is to be tried; 0 for one that may not be used. */
  final double[] appeal;

  Moves(WorkerContext context, Rerouter rerouter) {
    this.rerouter = rerouter;
    problem = context.problem;
    network = problem.network;
    space = problem.space;
    random = context.random;
    clock = context.clock;
    loading = rerouter.loading;
    appeal = new double[space.size];
  }

  /** Tries one move, and keeps it if the loading's value is then within a limit. */
  boolean attempt(double limit) {
    PathFlow seed = pick(loading.ofCommodity.get(random.nextInt(network.commodities)));
    double kind = random.nextDouble();
    if (seed.route.arcs.length > 0 && kind < CLOSE + SWAP + OPEN) {
      changeArcs(weakArc(seed.route.arcs), kind < CLOSE + SWAP, kind >= CLOSE);
    } else {
      liftWithRivals(seed);
    }
    for (int i = 0; i < Math.min(MOST_LIFTED, loading.unrouted.size()); i++) {
      rerouter.lift(pick(loading.unrouted));
    }
    return settle(limit);
  }

  /** Closes a variable, and keeps the result if the loading's value is then within a limit. */
  boolean attemptToClose(int variable, double limit) {
    close(variable, random.nextBoolean());
    return settle(limit);
  }

  private boolean settle(double limit) {
    boolean kept = rerouter.settle(limit);
    while (!changedCharges.isEmpty()) {
      int variable = changedCharges.popInt();
      rerouter.finder.entryCharge[variable] = space.cost[variable];
    }
    return kept;
  }

  private void changeArcs(int arc, boolean closes, boolean opens) {
    if (opens && space.cliqueOf[network.owner[arc]] >= 0 && random.nextDouble() < RESIZE) {
      resize(network.owner[arc]);
      return;
    }
    int opened = opens ? neighbour(arc, false) : NONE;
    if (closes) {
      int second = random.nextDouble() < SECOND ? neighbour(arc, true) : NONE;
      close(network.owner[arc], false);
      if (second != NONE) {
        close(network.owner[second], false);
      }
    }
    if (opened != NONE) {
      setCharge(network.owner[opened], 0);
      liftGainers(opened);
    }
  }

  /** Changes a clique's member for the next size up or down, or for any rival. */
  private void resize(int variable) {
    int[] clique = space.cliqueAround(variable);
    int place = IntArrayList.wrap(clique).indexOf(variable);
    boolean up = place == 0 || (place + 1 < clique.length && random.nextInt(3) == 0);
    int other =
        problem.isNested(variable)
            ? clique[up ? place + 1 : place - 1]
            : clique[(place + random.nextInt(1, clique.length)) % clique.length];
    close(variable, true);
    for (int rival : clique) {
      setCharge(rival, rival == other ? 0 : Double.POSITIVE_INFINITY);
    }
    int[] arcs = network.arcsOf[other];
    if (arcs.length > 0) {
      liftGainers(arcs[random.nextInt(arcs.length)]);
    }
  }

  /** Picks the less used of two arcs of a path, since busy arcs are on many paths. */
  private int weakArc(int[] path) {
    int one = path[random.nextInt(path.length)];
    int other = path[random.nextInt(path.length)];
    int[] users = loading.occupancy.users;
    return users[network.owner[one]] <= users[network.owner[other]] ? one : other;
  }

  /** Closes a variable, or else may take just a unit off it. */
  private void close(int variable, boolean wholly) {
    setCharge(variable, Double.POSITIVE_INFINITY);
    List<PathFlow> users = loading.onVariable.get(variable);
    int units = loading.design.units[variable];
    if (units > 1 && !wholly) {
      int first = random.nextInt(users.size() + 1);
      for (int i = 0; i < users.size() && loading.design.units[variable] == units; i++) {
        rerouter.lift(users.get((first + i) % users.size()));
      }
    } else {
      rerouter.liftAll(users);
    }
  }

  private void setCharge(int variable, double charge) {
    rerouter.finder.entryCharge[variable] = charge;
    changedCharges.add(variable);
  }

  /** Draws an open arc next to another, or a closed one by its appeal. */
  private int neighbour(int arc, boolean open) {
    int node = random.nextBoolean() ? network.tail[arc] : network.head[arc];
    boolean parallel = random.nextInt(4) > 0;
    int[] arcs =
        (node == network.tail[arc]) == parallel ? network.outgoing[node] : network.incoming[node];
    double total = 0;
    for (int other : arcs) {
      total += weight(other, arc, open);
    }
    double draw = total * random.nextDouble();
    for (int other : arcs) {
      draw -= weight(other, arc, open);
      if (draw < 0) {
        return other;
      }
    }
    return NONE;
  }

  private double weight(int arc, int excluded, boolean open) {
    int variable = network.owner[arc];
    if (variable == network.owner[excluded] || (loading.occupancy.users[variable] > 0) != open) {
      return 0;
    }
    return open ? 1 : loading.design.rival(variable) >= 0 ? 0 : appeal[variable];
  }

  /** Lifts path flows near a closed arc whose route through it might be cheaper. */
  private void liftGainers(int arc) {
    int wanted = 1 + random.nextInt(MOST_LIFTED);
    double[] toTail = rerouter.finder.leastCostsTo(network.tail[arc]);
    for (int tries = 0; wanted > 0 && tries < 6 * MOST_LIFTED; tries++) {
      int[] near =
          tries % 2 == 0
              ? network.outgoing[network.tail[arc]]
              : network.incoming[network.head[arc]];
      List<PathFlow> users =
          loading.onVariable.get(network.owner[near[random.nextInt(near.length)]]);
      for (int i = 0; i < users.size() && wanted > 0; i++) {
        PathFlow pathFlow = users.get(i);
        double onward = rerouter.finder.leastCostsTo(pathFlow.route.to)[network.head[arc]];
        boolean gains =
            toTail[pathFlow.route.from] + network.leastCost[arc] + onward < pathFlow.route.unitCost;
        if (gains && !pathFlow.lifted) {
          rerouter.lift(pathFlow);
          wanted--;
        }
      }
      clock.work += 8 + 2L * users.size();
    }
  }

  private void liftWithRivals(PathFlow seed) {
    rerouter.liftAll(loading.ofCommodity.get(seed.route.commodity));
    for (int rivals = random.nextInt(MOST_LIFTED);
        rivals > 0 && seed.route.arcs.length > 0;
        rivals--) {
      rerouter.lift(
          pick(
              loading.onVariable.get(
                  network.owner[seed.route.arcs[random.nextInt(seed.route.arcs.length)]])));
    }
  }

  private PathFlow pick(List<PathFlow> pathFlows) {
    return pathFlows.get(random.nextInt(pathFlows.size()));
  }
}
