package org.arcbound.bnb.internal.explore;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.arcbound.bnb.internal.explore.Brancher.Choice;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.dense.LaneGroup;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on as many subproblems as a vector has lanes. All take a round together, and
 * then each goes on, closes or branches.
 *
 * <p>Lanes only do the common case. A subproblem that floats cannot decide, or that has nothing
 * worth branching on, goes to an {@link Explorer}.
 */
public final class LaneExplorer {
  /** The sweeps before each evaluation. */
  private static final int ROUND = 12;

  /**
   * After so many rounds the lanes leave the subproblems that they have made for the best of all,
   * which keeps the tree's bound rising.
   */
  private static final int STAY = 16;

  /**
   * Once the warm starts fill their memory, a proof that is in sight is quicker depth first: a
   * subproblem that has lost its warm start costs twice as much, and leads to more.
   */
  private static final double DEEP_SHARE = 2;

  private static final int DEEP_STAY = 200;

  /**
   * From so many sweeps on, a bound that does not follow its estimate past the cutoff needs
   * doubles.
   */
  private static final int STUCK_SWEEPS = 100;

  /** A lane with what decides on its subproblem. */
  private final class Slot {
    final LaneGroup.Member lane;
    final Seat seat;
    final Pruner pruner;
    final Pace pace;
    final Brancher brancher;
    final TreeHeuristics heuristics;
    @Nullable Subproblem subproblem;
    double bound;
    double estimate;

    /**
     * The work that has gone into its run, and its estimate without cuts; no number until it has
     * had cuts.
     */
    long work;

    double uncut;

    Slot(LaneGroup.Member lane, TreeTools tools, WarmStart fallback) {
      this.lane = lane;
      seat = new Seat(tree, lane, fallback);
      pruner = new Pruner(lane, tree, seat.prover);
      pace = new Pace(lane, tree);
      brancher = new Brancher(lane, context, tree, tools.pseudoCosts());
      heuristics = new TreeHeuristics(tools, lane);
    }

    /** Begins a subproblem that has been entered, or finishes it if it is not possible. */
    void begin(Subproblem next, boolean possible) {
      subproblem = possible ? next : null;
      bound = next.bound();
      work = 0;
      uncut = Double.NaN;

      pace.begin();
      if (!possible) {
        seat.finish(Double.POSITIVE_INFINITY);
      }
    }
  }

  private final Tree tree;
  private final WorkerContext context;
  private final Explorer lone;
  private final LaneGroup group;
  private final TreeCuts cuts;
  private final List<Slot> slots;

  private int rounds;
  private boolean inSight;
  private boolean deep;
  private int busy;
  private int done;
  private double tightening;

  /** Prepares lanes beside a worker's own explorer. */
  public LaneExplorer(TreeTools tools, Tree tree, Guide guide, Explorer lone, Kernels kernels) {
    this.tree = tree;
    this.lone = lone;
    context = tools.context();
    group = new LaneGroup(context.problem, kernels, guide.state, context::stopped);
    context.count(group::work);
    cuts = new TreeCuts(tools, tree.audit());
    slots = group.members().stream().map(lane -> new Slot(lane, tools, guide.state)).toList();
  }

  /**
   * Returns whether any lane has a subproblem. Rounds must go on until none has, even when the run
   * is stopped.
   */
  public boolean isBusy() {
    return busy > 0;
  }

  /**
   * Takes a round and acts on it. Unless it is taking no more subproblems, it first fills the
   * lanes. Returns how many it has decided itself.
   */
  public int round(boolean taking) {
    done = 0;
    if (++rounds >= (deep ? DEEP_STAY : STAY)) {
      rounds = 0;
      tree.clearTrail();
      deep = inSight && tree.isCrowded();
    }
    busy = 0;
    for (Slot slot : slots) {
      busy += fill(slot, taking) ? 1 : 0;
    }

    long before = group.work();
    if (busy > 0 && !context.stopped()) {
      group.round(ROUND);
    }
    long share = (group.work() - before) / Math.max(1, busy);
    busy = 0;
    for (Slot slot : slots) {
      Subproblem subproblem = slot.subproblem;
      if (subproblem != null) {
        slot.work += share;
        decide(slot, subproblem);
        busy += slot.subproblem == null ? 0 : 1;
      }
    }

    return done;
  }

  private double nearShare() {
    return deep ? DEEP_SHARE : Explorer.PLUNGE_SHARE;
  }

  private boolean fill(Slot slot, boolean taking) {
    while (slot.subproblem == null) {
      Subproblem next =
          context.stopped() || !taking ? null : tree.takeNear(slot.seat.id, nearShare());
      if (next == null) {
        slot.lane.vacate();
        return false;
      }
      slot.begin(next, slot.seat.enter(next));
      if (slot.subproblem != null && slot.lane.fixings().decidesRoutes()) {
        // The lanes share their bundles, so none can have bars of its own.
        handOver(slot, next, next.warmStart());
      }
    }
    return true;
  }

  private void decide(Slot slot, Subproblem subproblem) {
    LaneGroup.Member lane = slot.lane;
    slot.bound = Math.max(slot.bound, lane.bound());
    if (context.stopped()) {
      slot.subproblem = null;
      tree.putBack(
          slot.seat.id, slot.seat.unfinished(subproblem, slot.pruner.prove(slot.bound), null));
      return;
    }
    slot.estimate = Math.max(slot.bound, lane.estimate());
    boolean open = slot.pruner.staysOpen(slot.bound);
    double trend = Math.max(0, slot.estimate - lane.earlierEstimate());
    if (open && !Double.isFinite(trend)) {
      slot.bound = slot.pruner.prove(slot.bound);
      handOver(slot, subproblem, subproblem.warmStart());
      return;
    }
    if (open && (slot.pace.nextLength(slot.estimate, trend) > 0 || tightens(slot))) {
      return;
    }
    if (account(slot, subproblem)
        && open
        && cuts.add(lane, slot.seat.prover, tree.distance(slot.estimate), false)) {
      slot.uncut = Math.min(slot.estimate + Pace.drift(trend), tree.cutoff());
      slot.work = 0;
      slot.pace.begin();
      return;
    }
    conclude(slot, subproblem);
  }

  /**
   * Returns whether a subproblem gets another round only because its bound holds the tree's down.
   */
  private boolean tightens(Slot slot) {
    boolean wanted =
        tightening > 0
            && slot.lane.sweeps() + ROUND < STUCK_SWEEPS
            && slot.bound < Math.min(tree.lowestEstimate(), slot.pace.tightEnough(slot.estimate));
    tightening -= wanted ? (double) slot.work * ROUND / slot.lane.sweeps() : 0;
    return wanted;
  }

  /** Says whether the proof is likely to end. Only then may the tree's bound wait. */
  public void expectProof(boolean likely) {
    inSight = likely;
  }

  /** See {@link Explorer#allowTightening}. */
  public void allowTightening(double work) {
    tightening += work;
  }

  /**
   * Tells the pseudo-costs and the cuts what a run has gained, and returns whether it was the
   * subproblem's first.
   */
  private boolean account(Slot slot, Subproblem subproblem) {
    double reached = Math.min(slot.estimate, tree.cutoff());
    if (!Double.isNaN(slot.uncut)) {
      cuts.earned(reached - slot.uncut, slot.work);
      return false;
    }
    Subproblem.Branch branch = subproblem.branch();
    if (branch != null) {
      slot.brancher.learn(branch, slot.estimate);
    }
    cuts.bounded(
        reached - (branch == null ? subproblem.bound() : branch.parentEstimate()), slot.work);
    return true;
  }

  private void conclude(Slot slot, Subproblem subproblem) {
    slot.bound = slot.pruner.prove(slot.bound);
    if (slot.bound < tree.cutoff()) {
      slot.heuristics.atSubproblem();
    }
    if (slot.bound >= tree.cutoff()) {
      slot.subproblem = null;
      slot.seat.finish(slot.bound);
      done++;
      return;
    }
    IntArrayList fractional = slot.brancher.fractionalDecisions();
    Subproblem.Branch branch = subproblem.branch();
    boolean stuck =
        slot.lane.sweeps() >= STUCK_SWEEPS
            || !(slot.bound < tree.cutoff() - slot.lane.resolution())
            || (branch != null
                && Math.min(branch.parentEstimate(), slot.estimate) >= tree.cutoff());
    WarmStart state = slot.lane.save();
    if (stuck || slot.brancher.isIdle(fractional)) {
      handOver(slot, subproblem, state);
      return;
    }
    done++;
    Choice choice = slot.brancher.choose(fractional, slot.estimate);
    List<Subproblem> children =
        slot.seat.children(subproblem, choice, slot.bound, slot.estimate, state);
    Subproblem child =
        tree.branch(slot.seat.id, children.get(0), children.get(1), nearShare(), true);
    slot.subproblem = null;
    if (child != null) {
      slot.lane.goOn();
      slot.begin(child, slot.seat.descend(child));
    }
  }

  private void handOver(Slot slot, Subproblem subproblem, @Nullable WarmStart state) {
    Subproblem rest = slot.seat.unfinished(subproblem, slot.bound, state);
    slot.subproblem = null;
    tree.handOver(slot.seat.id, lone.seat.id, rest);

    while (rest != null) {
      rest = lone.process(rest);
    }
  }
}
