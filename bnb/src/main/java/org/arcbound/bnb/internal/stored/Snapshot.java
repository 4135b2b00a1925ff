package org.arcbound.bnb.internal.stored;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.DesignCheck;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.jspecify.annotations.Nullable;

/** A search at one moment: all that is needed to go on with it. Immutable. */
public final class Snapshot {
  private static final double SAME_COST = 1e-9;

  public final Remainder tree;
  public final Ranking.State designs;

  /** The first of those. */
  public final @Nullable CheckedDesign best;

  public final List<LinearRow> cuts;
  public final PseudoCosts pseudoCosts;
  private final double gap;

  /** How far its proof has got, if it keeps one. */
  public final ProofLog.@Nullable Mark proof;

  public Snapshot(
      Remainder tree,
      Ranking.State designs,
      List<LinearRow> cuts,
      PseudoCosts pseudoCosts,
      double gap,
      ProofLog.@Nullable Mark proof) {
    this.tree = tree;
    this.designs = designs;
    best = designs.best();
    this.cuts = cuts;
    this.pseudoCosts = pseudoCosts;
    this.gap = gap;
    this.proof = proof;
  }

  /** Returns a search that has not begun, but may know a bound and designs. */
  public static Snapshot atRoot(
      Statement statement, double bound, double gap, List<CheckedDesign> designs) {
    return new Snapshot(
        Remainder.atRoot(bound, null),
        Ranking.State.of(0, designs),
        List.of(),
        new PseudoCosts(statement.links.size()),
        gap,
        null);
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
    return Math.min(cost(), tree.bound());
  }

  public Progress progress(double seconds) {
    OptionalDouble objective = best == null ? OptionalDouble.empty() : OptionalDouble.of(cost());
    return new Progress(seconds, subproblems(), tree.open().size(), bound(), objective);
  }

  public Snapshot with(Ranking.State other) {
    return new Snapshot(tree, other, cuts, pseudoCosts, gap, proof);
  }

  public Snapshot with(Remainder other) {
    return new Snapshot(other, designs, cuts, pseudoCosts, gap, proof);
  }

  /** Returns whether its designs pass the strict check. */
  public boolean passesStrictly(Instance instance, Limits limits) {
    DesignCheck check = new DesignCheck(instance, () -> false);
    return designs.designs().stream()
        .allMatch(design -> check.violation(design.solution(), limits).isEmpty());
  }

  /**
   * Returns this search with designs that pass the strict check. If one costs more than the stored
   * one, the tree was pruned by a false cost, and starts again.
   */
  public Snapshot checked(Instance instance, Limits limits, Runnable onRestart) {
    if (passesStrictly(instance, limits)) {
      return this;
    }
    DesignCheck check = new DesignCheck(instance, () -> false);
    GivenDesigns router = new GivenDesigns(instance, () -> false);
    List<CheckedDesign> passed = new ArrayList<>();
    boolean same = true;
    for (CheckedDesign stored : designs.designs()) {
      Optional<CheckedDesign> rerouted =
          router
              .route(stored.solution())
              .flatMap(flows -> check.passed(flows, limits, stored.method(), violation -> {}));
      rerouted.ifPresent(passed::add);
      same &=
          rerouted.filter(design -> design.cost() <= stored.cost() * (1 + SAME_COST)).isPresent();
    }
    passed.sort(Comparator.comparingDouble(CheckedDesign::cost));
    if (same) {
      return with(
          new Ranking.State(designs.size(), passed, designs.leastDropped(), designs.leastToBeat()));
    }
    onRestart.run();
    return restarted(passed);
  }

  /** Returns a search at its root that has some designs. */
  Snapshot restarted(List<CheckedDesign> known) {
    return new Snapshot(
        Remainder.atRoot(0, null),
        Ranking.State.of(designs.size(), known),
        List.of(),
        pseudoCosts,
        gap,
        null);
  }
}
