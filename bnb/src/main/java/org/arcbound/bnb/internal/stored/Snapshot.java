package org.arcbound.bnb.internal.stored;

import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.bnb.internal.answers.BestDesign;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.jspecify.annotations.Nullable;

/** A search at one moment: all that is needed to go on with it. Immutable. */
public final class Snapshot {
  private static final double SAME_COST = 1e-9;

  public final Tree.Remainder tree;
  public final @Nullable CheckedDesign best;
  public final List<LinearRow> cuts;
  public final PseudoCosts pseudoCosts;
  private final double gap;

  public Snapshot(
      Tree.Remainder tree,
      @Nullable CheckedDesign best,
      List<LinearRow> cuts,
      PseudoCosts pseudoCosts,
      double gap) {
    this.tree = tree;
    this.best = best;
    this.cuts = cuts;
    this.pseudoCosts = pseudoCosts;
    this.gap = gap;
  }

  /** Returns a search that has not begun, but may know a bound. */
  public static Snapshot atRoot(Statement statement, double bound, double gap) {
    return new Snapshot(root(bound), null, List.of(), new PseudoCosts(statement.links.size()), gap);
  }

  private static Tree.Remainder root(double bound) {
    return Tree.Remainder.of(Subproblem.at(Lineage.EMPTY, bound, null));
  }

  /**
   * Returns the widest gap within which parts have been discarded; no smaller one can be proved.
   */
  public double gap() {
    return gap;
  }

  public long subproblems() {
    return tree.subproblems();
  }

  public double cost() {
    return best == null ? Double.POSITIVE_INFINITY : best.cost();
  }

  public double bound() {
    return tree.open().stream()
        .mapToDouble(Subproblem::bound)
        .reduce(Math.min(cost(), tree.discarded()), Math::min);
  }

  public Progress progress(double seconds) {
    OptionalDouble objective = best == null ? OptionalDouble.empty() : OptionalDouble.of(cost());
    return new Progress(seconds, subproblems(), tree.open().size(), bound(), objective);
  }

  public Snapshot with(@Nullable CheckedDesign other) {
    return new Snapshot(tree, other, cuts, pseudoCosts, gap);
  }

  public Snapshot with(Tree.Remainder other) {
    return new Snapshot(other, best, cuts, pseudoCosts, gap);
  }

  /** Returns whether the design, if there is one, passes the strict check. */
  public boolean passesStrictly(Instance instance, Limits limits) {
    return best == null || new BestDesign(instance, limits, design -> {}).passes(best.solution());
  }

  /**
   * Returns this search with a design that passes the strict check. If that costs more than the
   * stored one, the tree was pruned by a false cost, and starts again.
   */
  public Snapshot checked(Instance instance, Limits limits, Runnable onRestart) {
    if (best == null || passesStrictly(instance, limits)) {
      return this;
    }
    BestDesign incumbent = new BestDesign(instance, limits, design -> {});
    new GivenDesigns(instance, () -> false)
        .route(best.solution())
        .ifPresent(rerouted -> incumbent.offer(rerouted, best.method(), violation -> {}));
    if (incumbent.cost() <= best.cost() * (1 + SAME_COST)) {
      return with(incumbent.best());
    }
    onRestart.run();
    return restarted(incumbent.best());
  }

  /** Returns a search at its root that has a design. */
  Snapshot restarted(@Nullable CheckedDesign design) {
    return new Snapshot(root(0), design, List.of(), pseudoCosts, gap);
  }
}
