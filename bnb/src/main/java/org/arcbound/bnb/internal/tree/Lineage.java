package org.arcbound.bnb.internal.tree;

import org.arcbound.core.internal.problem.Fixings;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem's fixings, stored as the difference from its parent's so that relatives share them.
 */
public final class Lineage {
  public static final Lineage EMPTY = new Lineage(null, new int[0]);

  public final @Nullable Lineage parent;
  public final int[] literals;

  private Lineage(@Nullable Lineage parent, int[] literals) {
    this.parent = parent;
    this.literals = literals;
  }

  public Lineage plus(int[] more) {
    return more.length == 0 ? this : new Lineage(this, more);
  }

  /** Makes these fixings, on variables that are all free. */
  public void applyTo(Fixings fixings) {
    for (Lineage step = this; step != null; step = step.parent) {
      for (int literal : step.literals) {
        fixings.fix(Fixings.decisionOf(literal), Fixings.takes(literal));
      }
    }
  }
}
