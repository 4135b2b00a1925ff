package org.arcbound.bnb.internal;

import java.util.List;
import org.arcbound.heuristics.internal.Incumbent.Design;
import org.arcbound.lagrangian.internal.Row;
import org.jspecify.annotations.Nullable;

/** A search at one moment: all that is needed to go on with it. Immutable. */
public final class Snapshot {
  final Tree.Remainder tree;
  final @Nullable Design best;
  final List<Row> cuts;
  final PseudoCosts pseudoCosts;
  private final double gap;

  Snapshot(
      Tree.Remainder tree,
      @Nullable Design best,
      List<Row> cuts,
      PseudoCosts pseudoCosts,
      double gap) {
    this.tree = tree;
    this.best = best;
    this.cuts = cuts;
    this.pseudoCosts = pseudoCosts;
    this.gap = gap;
  }

  /**
   * Returns the widest gap within which parts have been discarded; no smaller one can be proved.
   */
  public double gap() {
    return gap;
  }

  long nodes() {
    return tree.nodes();
  }

  double cost() {
    return best == null ? Double.POSITIVE_INFINITY : best.cost();
  }

  double bound() {
    return tree.open().stream()
        .mapToDouble(Node::bound)
        .reduce(Math.min(cost(), tree.discarded()), Math::min);
  }

  Snapshot with(Tree.Remainder other) {
    return new Snapshot(other, best, cuts, pseudoCosts, gap);
  }
}
