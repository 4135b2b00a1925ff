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

  /** The runs with no better member after which a population is stale. */
  private static final int PATIENCE = 20;

  /** A smaller relative saving is the error of the flows. */
  private static final double ROUNDING = 1e-6;

  /**
   * An outcome.
   *
   * @param capacity by site
   */
  @SuppressWarnings("ArrayRecordComponent") // None is compared.
  record Member(double cost, double[] capacity, Recipe recipe) {}

  private final List<Member> members = new ArrayList<>();

  /** The best members of earlier populations. */
  private final List<Member> elders = new ArrayList<>();

  /** The runs since the best member changed. */
  private int stale;

  /** Whether those have joined it. */
  private boolean joined;

  /**
   * Notes a run. A population that has long been stale is first joined by the best of the earlier
   * ones, and the next time it starts afresh.
   */
  void age() {
    if (++stale < PATIENCE || members.isEmpty()) {
      return;
    }
    stale = 0;
    joined = !joined && !elders.isEmpty();
    if (joined) {
      members.subList(Math.min(SIZE / 2, members.size()), members.size()).clear();
      elders.forEach(this::offer);
    } else {
      elders.add(members.get(0));
      members.clear();
    }
  }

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
    stale = entrant.cost < bestCost() * (1 - ROUNDING) ? 0 : stale;
    // A run that only repeats its parent would otherwise pass on a recipe that changes nothing.
    if (members.stream()
        .noneMatch(one -> one.cost * (1 - ROUNDING) < entrant.cost && areAlike(one, entrant))) {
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
