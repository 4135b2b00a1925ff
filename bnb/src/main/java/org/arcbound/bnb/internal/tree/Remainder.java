package org.arcbound.bnb.internal.tree;

import java.util.List;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a tree.
 *
 * @param discarded the least bound with which any part was discarded
 * @param subproblems the subproblems processed; 0 until the root has been branched on
 */
public record Remainder(List<Subproblem> open, double discarded, long subproblems) {

  /** Returns the least bound of any of its parts. */
  public double bound() {
    return open.stream().mapToDouble(Subproblem::bound).reduce(discarded, Math::min);
  }

  /** Returns a tree that has not been begun, but may have a bound and a start for its root. */
  public static Remainder atRoot(double bound, @Nullable WarmStart prices) {
    return new Remainder(
        List.of(Subproblem.at(Lineage.EMPTY, bound, prices)), Double.POSITIVE_INFINITY, 0);
  }
}
