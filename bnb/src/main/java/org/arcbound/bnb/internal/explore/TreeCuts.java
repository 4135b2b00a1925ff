package org.arcbound.bnb.internal.explore;

import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.CutPricing;
import org.arcbound.lagrangian.internal.cuts.CutPool;

/**
 * Cuts below the root. A subproblem's children inherit its rows. Cuts and branches both raise the
 * estimate, and the cuts get work by how their rise for each unit of it compares.
 */
final class TreeCuts {
  /** The cuts' share of the bounding's work is what they earn beside branching, within these. */
  private static final double LEAST_SHARE = 0.01;

  private static final double MOST_SHARE = 0.6;

  /**
   * Where capacity is coarse, known cuts are tried at every subproblem, and the search has a fixed
   * share.
   */
  private static final double COARSE_SHARE = 0.3;

  private static final long LEAST_TURN = 20_000;

  /**
   * Elsewhere a search gets the work of so many subproblems, and only so many branchings from the
   * cutoff.
   */
  private static final double TURN = 3;

  private static final double LEAST_BRANCHINGS = 2;

  /** What is left of the running sums after each new term. */
  private static final double MEMORY = 0.95;

  private final WorkerContext context;
  private final CutPool pool;
  private final Audit audit;

  private final SplittableRandom random;

  private double credit;

  private double branchRise;
  private double branchWork;
  private double branches;
  private double cutRise;
  private double cutWork;

  TreeCuts(TreeTools tools, Audit audit) {
    this.audit = audit;
    context = tools.context();
    pool = tools.cuts();
    random = context.random.split();
  }

  /**
   * Takes note of a subproblem: how far its branch raised the estimate, and the work of bounding
   * it.
   */
  void bounded(double rise, long work) {
    branchRise = MEMORY * branchRise + Math.max(0, rise);
    branchWork = MEMORY * branchWork + (double) work;
    branches = MEMORY * branches + 1;
    double earning =
        cutWork > 0 && branchRise > 0 ? cutRise / cutWork / (branchRise / branchWork) : MOST_SHARE;
    double share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, earning));
    credit += (context.problem.isCoarse() ? COARSE_SHARE : share) * (double) work;
  }

  /**
   * Gives the bundle any violated rows, at a distance from the cutoff, and returns whether there
   * were any. An urgent search is made whatever its share.
   */
  boolean add(CutPricing bundle, Prover prover, double distance, boolean urgent) {
    boolean coarse = context.problem.isCoarse();
    double turn = Math.max(LEAST_TURN, coarse ? credit : TURN * branchWork / branches);
    boolean searches =
        urgent
            || (credit >= turn && (coarse || distance >= LEAST_BRANCHINGS * branchRise / branches));
    if (!searches && !coarse) {
      return false;
    }

    long before = pool.work();
    List<LinearRow> found =
        prover.admitted(
            pool.separate(bundle, random, searches ? (long) turn : 0, context::stopped));
    context.clock.work += pool.work() - before;
    cutWork += (double) (pool.work() - before);
    credit -= (double) (pool.work() - before);
    credit = coarse ? Math.max(0, credit) : credit;
    if (found.isEmpty()) {
      earned(0, 0);
    } else {
      audit.cut(found);
      bundle.renewRows(found);
    }
    return !found.isEmpty();
  }

  /**
   * Takes note of what the rows that were added have done to the estimate, and the work of bounding
   * with them.
   */
  void earned(double rise, long bounding) {
    double work = (double) bounding;
    cutRise = MEMORY * cutRise + Math.max(0, rise);
    cutWork = MEMORY * cutWork + work;
    credit -= context.problem.isCoarse() ? 0 : work;
  }
}
