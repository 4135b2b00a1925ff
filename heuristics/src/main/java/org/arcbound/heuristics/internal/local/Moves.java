package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.network.Network;

/** Draws the local moves: close an arc, open one, swap two, or reroute commodities. */
final class Moves {
  /** The shares of the kinds of move; the rest reroute a commodity and its rivals. */
  private static final double CLOSE = 0.2;

  private static final double SWAP = 0.4;
  private static final double OPEN = 0.15;

  /** The share of closing moves that close a second arc next to the first. */
  private static final double SECOND = 0.3;

  /** The share of opening moves on an arc with alternatives that change it for one of those. */
  private static final double RESIZE = 0.5;

  /** The most path flows lifted to try an opened arc, or as rivals. */
  private static final int MOST_LIFTED = 6;

  private static final int NONE = -1;

  private final Network network;
  private final SplittableRandom random;
  private final Rerouter rerouter;
  private final Loading loading;
  private final double[] entryCharge;
  private final IntArrayList changedCharges = new IntArrayList();

  /** How likely each arc is to be tried; 0 for one that may not be used. */
  private final double[] appeal;

  Moves(Network network, Rerouter rerouter, SplittableRandom random, double[] appeal) {
    this.network = network;
    this.rerouter = rerouter;
    this.random = random;
    this.appeal = appeal;
    loading = rerouter.loading;
    entryCharge = rerouter.finder.entryCharge;
  }

  /** Tries one move, and keeps it if the loading's value is then within a limit. */
  boolean attempt(double limit) {
    PathFlow seed = pick(loading.ofCommodity.get(random.nextInt(network.commodities)));
    double kind = random.nextDouble();
    if (seed.directedArcs.length > 0 && kind < CLOSE + SWAP + OPEN) {
      changeArcs(weakDirected(seed), kind < CLOSE + SWAP, kind >= CLOSE);
    } else {
      liftWithRivals(seed);
    }
    for (int i = 0; i < Math.min(MOST_LIFTED, loading.unrouted.size()); i++) {
      rerouter.lift(pick(loading.unrouted));
    }
    return settle(limit);
  }

  /** Closes an arc, and keeps the result if the loading's value is then within a limit. */
  boolean attemptToClose(int arc, double limit) {
    close(arc, random.nextBoolean());
    return settle(limit);
  }

  private boolean settle(double limit) {
    boolean kept = rerouter.settle(limit);
    while (!changedCharges.isEmpty()) {
      int arc = changedCharges.popInt();
      entryCharge[arc] = network.openingCost(arc);
    }
    return kept;
  }

  private void changeArcs(int directed, boolean closes, boolean opens) {
    int arc = network.leaderOf[directed];
    if (opens && network.alternatives.groupOf[arc] >= 0 && random.nextDouble() < RESIZE) {
      resize(arc);
      return;
    }
    int opened = opens ? neighbour(directed, false) : NONE;
    if (closes) {
      int second = random.nextDouble() < SECOND ? neighbour(directed, true) : NONE;
      close(arc, false);
      if (second != NONE) {
        close(network.leaderOf[second], false);
      }
    }
    if (opened != NONE) {
      setCharge(network.leaderOf[opened], 0);
      liftGainers(opened);
    }
  }

  /** Changes an arc for the next size up or down, or for any rival. */
  private void resize(int arc) {
    int[] group = network.alternatives.around(arc);
    int place = 0;
    while (group[place] != arc) {
      place++;
    }
    boolean up = place == 0 || (place + 1 < group.length && random.nextInt(3) == 0);
    int other =
        network.alternatives.isSize(arc)
            ? group[up ? place + 1 : place - 1]
            : group[(place + random.nextInt(1, group.length)) % group.length];
    close(arc, true);
    for (int rival : group) {
      setCharge(rival, rival == other ? 0 : Double.POSITIVE_INFINITY);
    }
    liftGainers(other);
  }

  /** Picks the less used of two arcs of a path, since busy arcs are on many paths. */
  private int weakDirected(PathFlow pathFlow) {
    int one = pathFlow.directedArcs[random.nextInt(pathFlow.directedArcs.length)];
    int other = pathFlow.directedArcs[random.nextInt(pathFlow.directedArcs.length)];
    return loading.pathCount[network.leaderOf[one]] <= loading.pathCount[network.leaderOf[other]]
        ? one
        : other;
  }

  /** Closes an arc, or else may take just a unit off it. */
  private void close(int arc, boolean wholly) {
    setCharge(arc, Double.POSITIVE_INFINITY);
    List<PathFlow> users = loading.onArc.get(arc);
    int units = loading.units[arc];
    if (units > 1 && !wholly) {
      int first = random.nextInt(users.size() + 1);
      for (int i = 0; i < users.size() && loading.units[arc] == units; i++) {
        rerouter.lift(users.get((first + i) % users.size()));
      }
    } else {
      rerouter.liftAll(users);
    }
  }

  private void setCharge(int arc, double charge) {
    entryCharge[arc] = charge;
    changedCharges.add(arc);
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

  private double weight(int directed, int excluded, boolean open) {
    int arc = network.leaderOf[directed];
    if (arc == network.leaderOf[excluded] || (loading.pathCount[arc] > 0) != open) {
      return 0;
    }
    return open ? 1 : loading.usage.isBarred(arc) ? 0 : appeal[arc];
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
      List<PathFlow> users = loading.onArc.get(network.leaderOf[near[random.nextInt(near.length)]]);
      for (int i = 0; i < users.size() && wanted > 0; i++) {
        PathFlow pathFlow = users.get(i);
        double onward = rerouter.finder.leastCostsTo(pathFlow.to)[network.head[arc]];
        boolean gains =
            toTail[pathFlow.from] + network.leastUnitCost[arc] + onward < pathFlow.unitCost;
        if (gains && !pathFlow.lifted) {
          rerouter.lift(pathFlow);
          wanted--;
        }
      }
      rerouter.finder.work += 8 + 2L * users.size();
    }
  }

  private void liftWithRivals(PathFlow seed) {
    rerouter.liftAll(loading.ofCommodity.get(seed.commodity));
    for (int rivals = random.nextInt(MOST_LIFTED);
        rivals > 0 && seed.directedArcs.length > 0;
        rivals--) {
      rerouter.lift(
          pick(
              loading.onArc.get(
                  network.leaderOf[seed.directedArcs[random.nextInt(seed.directedArcs.length)]])));
    }
  }

  private PathFlow pick(List<PathFlow> pathFlows) {
    return pathFlows.get(random.nextInt(pathFlows.size()));
  }
}
