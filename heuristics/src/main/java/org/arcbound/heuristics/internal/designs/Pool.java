package org.arcbound.heuristics.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.routing.internal.flows.Routing;

/** Good designs within the limits that differ from each other, best first. */
public final class Pool {
  /** More designs give more starts, and each gets less attention. */
  private static final int SIZE = 8;

  /**
   * Of two designs that differ in less than this share of their variables, only the better stays.
   */
  private static final double LEAST_DIFFERENCE = 0.25;

  private final List<Routing> members = new ArrayList<>();

  /** Offers a routing, and returns its rank from 0, or -1 if it was not taken. */
  int offer(Routing entrant) {
    int rank = 0;
    for (;
        rank < members.size() && members.get(rank).cost() <= entrant.cost() * (1 + 1e-9);
        rank++) {
      if (areAlike(members.get(rank), entrant)) {
        return -1;
      }
    }
    members.removeIf(member -> areAlike(member, entrant));
    members.add(rank, entrant);
    if (members.size() > SIZE) {
      members.remove(SIZE);
    }
    return rank < SIZE ? rank : -1;
  }

  /** Returns the members, best first. */
  public List<Routing> members() {
    return List.copyOf(members);
  }

  /** Draws a member from a pool that has one: the best with some chance, or else any. */
  public Routing draw(SplittableRandom random, double bestShare) {
    int size = members.size();
    return members.get(
        random.nextDouble() < bestShare ? 0 : Math.min(random.nextInt(size), random.nextInt(size)));
  }

  public int size() {
    return members.size();
  }

  /** Returns the best member of a pool that has one. */
  public Routing best() {
    return members.get(0);
  }

  private static boolean areAlike(Routing one, Routing other) {
    int[] least = one.problem.space.least;
    int differing = 0;
    int built = 0;
    for (int j = 0; j < least.length; j++) {
      differing += one.units[j] == other.units[j] ? 0 : 1;
      built += Math.max(one.units[j], other.units[j]) > least[j] ? 1 : 0;
    }
    return differing <= LEAST_DIFFERENCE * built;
  }
}
