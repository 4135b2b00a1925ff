package org.arcbound.heuristics.internal.admm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The best outcomes of the runs so far that differ from each other, the cheapest first. */
final class Population {
  private static final int SIZE = 6;

  /** Of two members that differ at no more than so many sites, only the better stays. */
  private static final int ALIKE = 3;

  /**
   * An outcome.
   *
   * @param capacity by site
   */
  @SuppressWarnings("ArrayRecordComponent") // None is compared.
  record Member(double cost, double[] capacity, Recipe recipe) {}

  private final List<Member> members = new ArrayList<>();

  boolean isFull() {
    return members.size() == SIZE;
  }

  double bestCost() {
    return members.isEmpty() ? Double.POSITIVE_INFINITY : members.get(0).cost;
  }

  double costToEnter() {
    return isFull() ? members.get(SIZE - 1).cost : Double.POSITIVE_INFINITY;
  }

  /** Draws a member, the better ones more often. */
  Member draw(SplittableRandom random) {
    return members.get(Math.min(random.nextInt(members.size()), random.nextInt(members.size())));
  }

  void offer(Member entrant) {
    if (members.stream().noneMatch(one -> one.cost < entrant.cost && areAlike(one, entrant))) {
      members.removeIf(one -> areAlike(one, entrant));
      members.add(entrant);
      members.sort(Comparator.comparingDouble(Member::cost));
      members.subList(Math.min(SIZE, members.size()), members.size()).clear();
    }
  }

  private static boolean areAlike(Member one, Member other) {
    return IntStream.range(0, one.capacity.length)
            .filter(site -> one.capacity[site] != other.capacity[site])
            .count()
        <= ALIKE;
  }
}
