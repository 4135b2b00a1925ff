package org.arcbound.bnb.internal;

import org.arcbound.lagrangian.internal.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * A set of designs that is still to be searched.
 *
 * @param path the fixings that define it, apart from the branch
 * @param branch the fixing that made it, or null at a root
 * @param bound a cost that none of its designs is below
 * @param warmStart where its bundle starts, shared with its sibling; null for wherever the worker
 *     is
 */
record Node(Path path, @Nullable Branch branch, double bound, @Nullable WarmStart warmStart) {

  /**
   * A branching decision, with what pseudo-costs need to learn from it.
   *
   * @param distance how far it moves the parent's y
   */
  record Branch(int arc, boolean open, double distance, double parentBound) {}

  static Node root() {
    return new Node(Path.EMPTY, null, 0, null);
  }

  Node withWarmStart(@Nullable WarmStart other) {
    return new Node(path, branch, bound, other);
  }
}
