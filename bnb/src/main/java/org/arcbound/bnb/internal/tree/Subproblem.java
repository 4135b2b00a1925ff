package org.arcbound.bnb.internal.tree;

import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * A set of designs that is still to be searched.
 *
 * @param lineage the fixings that define it, apart from the branch
 * @param branch the fixing that made it, or null at a root and where it has been applied
 * @param bound a cost that none of its designs is below
 * @param estimate a guess at its relaxation's optimum, which steers the search and proves nothing
 * @param warmStart where its bundle starts, shared with its sibling; null for the root's
 * @param part its number in a proof, if one is kept
 */
public record Subproblem(
    Lineage lineage,
    @Nullable Branch branch,
    double bound,
    double estimate,
    @Nullable WarmStart warmStart,
    long part) {
  /**
   * A branching decision, with what pseudo-costs need to learn from it.
   *
   * @param distance how far it moves the parent's y
   */
  public record Branch(int decision, boolean open, double distance, double parentEstimate) {}

  /** Returns a subproblem that no branch leads to. */
  public static Subproblem at(Lineage lineage, double bound, @Nullable WarmStart warmStart) {
    return new Subproblem(lineage, null, bound, bound, warmStart, 0);
  }

  public Subproblem asPart(long number) {
    return new Subproblem(lineage, branch, bound, estimate, warmStart, number);
  }

  Subproblem withBound(double other) {
    return new Subproblem(lineage, branch, other, estimate, warmStart, part);
  }

  public Subproblem withWarmStart(@Nullable WarmStart other) {
    return new Subproblem(lineage, branch, bound, estimate, other, part);
  }
}
