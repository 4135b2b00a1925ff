package org.arcbound.bnb.internal.explore;

import java.util.List;
import org.arcbound.bnb.internal.explore.Brancher.Choice;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/** A place in a tree for one subproblem at a time, with the lane that bounds it. */
final class Seat {
  /** The y from which a plunge opens its variable; opening keeps more designs feasible. */
  private static final double OPEN_FIRST = 0.3;

  final int id;
  final Prover prover;
  private final Tree tree;
  private final Lane lane;
  private final Fixings fixings;
  private final WarmStart fallback;

  /** The number of fixings that the present subproblem's lineage accounts for. */
  private int inherited;

  /** Prepares a seat whose subproblems start from a fallback if they have no warm start. */
  Seat(Tree tree, Lane lane, WarmStart fallback) {
    id = tree.addSeat();
    this.tree = tree;
    this.lane = lane;
    this.fallback = fallback;
    fixings = lane.fixings();
    prover = tree.proof().prover(lane);
  }

  /** Takes up a subproblem, and returns false if its fixings alone break a row. */
  boolean enter(Subproblem subproblem) {
    fixings.undoTo(0);
    subproblem.lineage().applyTo(fixings);
    boolean possible = decide(subproblem, fixings::fix);
    WarmStart warmStart = subproblem.warmStart();
    lane.start(warmStart == null ? fallback : warmStart);
    return possible;
  }

  /** Does so for a child of the last one, and leaves the lane's state as it is. */
  boolean descend(Subproblem child) {
    return decide(child, lane::fix);
  }

  private boolean decide(Subproblem subproblem, Fixings.Decider decider) {
    prover.enter(subproblem.part(), subproblem.bound());
    inherited = fixings.mark();
    Subproblem.Branch branch = subproblem.branch();
    if (branch != null) {
      decider.fix(branch.decision(), branch.open());
    }
    return fixings.propagate(
        (decision, taken) -> {
          // In a proof, only prices make decisions.
          if (!prover.isActive()) {
            tree.audit().fixing(fixings, decision, taken, Double.POSITIVE_INFINITY);
            decider.fix(decision, taken);
          }
        });
  }

  /** Returns a subproblem's two children, the one to plunge into first. */
  List<Subproblem> children(
      Subproblem subproblem, Choice choice, double bound, double estimate, WarmStart state) {
    Lineage lineage = lineage(subproblem);
    long part = prover.branch(choice.decision());
    double y = choice.opening();
    Subproblem closed =
        new Subproblem(
            lineage,
            new Subproblem.Branch(choice.decision(), false, y, estimate),
            bound,
            choice.ifClosed(),
            state,
            part);
    Subproblem open =
        new Subproblem(
            lineage,
            new Subproblem.Branch(choice.decision(), true, 1 - y, estimate),
            bound,
            choice.ifOpen(),
            state,
            part + 1);
    boolean openFirst =
        choice.ifOpen() < tree.cutoff() && (y > OPEN_FIRST || choice.ifClosed() >= tree.cutoff());
    return openFirst ? List.of(open, closed) : List.of(closed, open);
  }

  void finish(double bound) {
    tree.audit().bounded(fixings, bound);
    prover.close();
    tree.finish(id, bound);
  }

  /** Returns what is left of a subproblem under the present fixings. */
  Subproblem unfinished(Subproblem subproblem, double bound, @Nullable WarmStart state) {
    return Subproblem.at(lineage(subproblem), bound, state).asPart(subproblem.part());
  }

  private Lineage lineage(Subproblem subproblem) {
    return subproblem.lineage().plus(fixings.since(inherited));
  }
}
