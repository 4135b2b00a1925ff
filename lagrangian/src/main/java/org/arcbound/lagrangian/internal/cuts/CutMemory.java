package org.arcbound.lagrangian.internal.cuts;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.jspecify.annotations.Nullable;

/**
 * What one thread's searches for cuts keep from one to the next: the node sets that lately gave a
 * cut, near which others are likely, and the routings of the lazy layers.
 */
public final class CutMemory {
  private static final int SIZE = 600;

  /** A {@link NodeSet}'s members and side. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Known(int[] members, boolean sends) {}

  private final List<Known> sets = new ArrayList<>();
  private final List<Known> news = new ArrayList<>();
  private int oldest;
  private @Nullable CapacityOracle oracle;

  /** Counts the oracle's work. */
  final Clock clock = Clock.endless();

  CapacityOracle oracle(Problem problem) {
    oracle = oracle == null ? new CapacityOracle(problem, clock) : oracle;
    return oracle;
  }

  void keep(Known set) {
    learn(set);
    if (news.size() < SIZE) {
      news.add(set);
    }
  }

  List<Known> takeNews() {
    List<Known> taken = List.copyOf(news);
    news.clear();
    return taken;
  }

  void learn(Known set) {
    if (sets.size() < SIZE) {
      sets.add(set);
    } else {
      sets.set(oldest, set);
      oldest = (oldest + 1) % SIZE;
    }
  }

  /** Copies one into an empty set, and returns false if there is none. */
  boolean draw(SplittableRandom random, NodeSet into) {
    if (sets.isEmpty()) {
      return false;
    }
    Known known = sets.get(random.nextInt(sets.size()));
    for (int node : known.members) {
      into.flip(node);
    }
    into.sends = known.sends;
    return true;
  }
}
