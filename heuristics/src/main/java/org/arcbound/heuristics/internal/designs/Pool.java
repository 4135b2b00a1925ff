package org.arcbound.heuristics.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.heuristics.internal.routing.Routing;

/** Good designs within the budget that differ from each other, best first. Shared. */
public final class Pool {
  /** More designs give more to recombine, and each gets less attention. */
  private static final int SIZE = 8;

  /** Of two designs that differ in less than this share of their arcs, only the better stays. */
  private static final double LEAST_DIFFERENCE = 0.25;

  /** A design with its routing. */
  public static final class Member {
    public final Routing routing;
    public final boolean[] open;
    public final int[] units;
    public final double cost;

    private final int existing;

    private Member(Routing routing) {
      this.routing = routing;
      open = routing.design();
      units = routing.units();
      existing = routing.arcCount() - routing.newArcCount();
      cost = routing.cost();
    }

    private boolean resembles(Member other) {
      int differing = 0;
      int count = 0;
      for (int a = 0; a < open.length; a++) {
        differing += units[a] == other.units[a] ? 0 : 1;
        count += open[a] || other.open[a] ? 1 : 0;
      }
      return differing <= LEAST_DIFFERENCE * (count - existing);
    }
  }

  private final List<Member> members = new ArrayList<>();

  /** Offers a routing, and returns its rank from 0, or -1 if it was not taken. */
  synchronized int offer(Routing routing) {
    Member entrant = new Member(routing);
    int rank = 0;
    for (; rank < members.size() && members.get(rank).cost <= entrant.cost * (1 + 1e-9); rank++) {
      if (members.get(rank).resembles(entrant)) {
        return -1;
      }
    }
    members.removeIf(entrant::resembles);
    members.add(rank, entrant);
    if (members.size() > SIZE) {
      members.remove(SIZE);
    }
    return rank < SIZE ? rank : -1;
  }

  /** Returns the members, best first. */
  public synchronized List<Member> members() {
    return List.copyOf(members);
  }

  /** Draws a member from a pool that has one: the best with some chance, or else any. */
  public synchronized Member draw(SplittableRandom random, double bestShare) {
    int size = members.size();
    return members.get(
        random.nextDouble() < bestShare ? 0 : Math.min(random.nextInt(size), random.nextInt(size)));
  }

  public synchronized int size() {
    return members.size();
  }
}
