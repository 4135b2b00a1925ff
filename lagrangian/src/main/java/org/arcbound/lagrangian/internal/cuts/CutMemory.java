package org.arcbound.lagrangian.internal.cuts;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The node sets that lately gave one thread a cut. Sets near them are likely to give another. */
public final class NodeSets {
  private static final int SIZE = 600;

  /** A {@link NodeSet}'s members and side. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Known(int[] members, boolean sends) {}

  private final List<Known> sets = new ArrayList<>();
  private int oldest;

  void keep(Known set) {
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
