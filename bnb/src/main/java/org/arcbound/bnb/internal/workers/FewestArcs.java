package org.arcbound.bnb.internal.workers;

import java.util.List;
import org.arcbound.bnb.internal.explore.Explorer;
import org.arcbound.bnb.internal.explore.Root;
import org.arcbound.bnb.internal.explore.TreeTools;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.bnb.internal.tree.Cutoff;
import org.arcbound.bnb.internal.tree.Deal;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Incumbent;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Nearest;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.schedule.Trend;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.cuts.CutPool;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * A second search, for as long as there is no design, in which every arc costs 1 and flow is free.
 * Its bounds and branching aim at the number of arcs, so it settles far sooner whether a
 * cardinality row admits any design. Under any other limit, a design costs its use of that.
 */
public final class FewestArcs {
  /** A part is closed once its bound is this share above the limit, well clear of rounding. */
  private static final double MARGIN = 1e-7;

  private final WorkerContext owner;
  private final WorkerContext copy;
  private final TreeTools tools;
  private final Tree tree;
  private final double limit;
  private final double cutoff;
  private @Nullable Explorer explorer;
  private @Nullable Subproblem next;
  private @Nullable Trend trend;
  private long rootWork;

  /** The pool at the last step. The nearest only gets nearer, so none of it can be news again. */
  private List<Routing> weighed = List.of();

  /**
   * Prepares to decide whether any design uses at most so much of the last limit. It can add to a
   * proof only if that limit is the problem's own.
   */
  public FewestArcs(WorkerContext owner, double limit, long memory, Proof proof) {
    this.owner = owner;
    this.limit = limit;
    cutoff = limit * (1 + MARGIN) + 1e-40;
    Incumbent atLimit =
        new Incumbent() {
          @Override
          public double cost() {
            return cutoff;
          }
        };
    copy =
        new WorkerContext(
            owner.problem.withCostOfLimit(),
            new Designs(atLimit),
            0,
            () -> owner.stopped() || owner.designs.exist());
    Bundle bundle =
        new Bundles(copy.problem, memory, copy::stopped).make(copy::stopped, new Team());
    copy.count(bundle::work);
    tools =
        new TreeTools(copy, bundle, new CutPool(), new PseudoCosts(owner.problem.space.size), true);
    tree =
        new Tree(new Cutoff(() -> cutoff, 0, CostStep.NONE), memory, proof.ofLimit(owner.problem));
    tree.receive(
        Deal.ofAll(List.of(Subproblem.at(Lineage.EMPTY, 0, null).asPart(tree.proof().root()))));
  }

  /**
   * Searches one subproblem, and gives the owner what that has proved and any design that is news.
   */
  public void step() {
    searchSubproblem();
    Nearest nearest = owner.designs.nearest();
    Routing known = nearest.routing();
    List<Routing> members = copy.designs.pool().members();
    for (Routing member : members) {
      if (weighed.contains(member)) {
        continue;
      }
      Routing routing = member.on(owner.problem);
      boolean news =
          routing.design.isAllowed()
              || known == null
              || routing.design.share() < known.design.share();
      if (news) {
        owner.evaluator.routeIfNew(member.units, Method.FEW_ARCS);
      }
    }
    weighed = members;
    if (countsArcs(owner.problem.space)) {
      nearest.proveArcs((int) Math.ceil(tree.bound() * (1 - MARGIN / 2)));
    }
  }

  /** Returns how often its work must still double for a proof; see {@link Trend}. */
  public double doublings() {
    return isOver()
        ? Double.POSITIVE_INFINITY
        : trend == null ? 0 : trend.doublings(work() - rootWork, tree.bound(), limit);
  }

  private void searchSubproblem() {
    Guide guide = copy.designs.guide();
    if (guide == null) {
      new Root(tools, tree, () -> {}).bound(() -> {});
      rootWork = work();
      trend = new Trend(tree.bound(), rootWork);
      return;
    }
    explorer = explorer == null ? new Explorer(tools, tree, guide) : explorer;
    Subproblem subproblem = next == null ? explorer.take() : next;
    next = subproblem == null ? null : explorer.process(subproblem);
  }

  /** Returns whether the last limit is the number of arcs. */
  public static boolean countsArcs(DesignSpace space) {
    return space.hasCardinality && space.limits == 1;
  }

  public boolean isOver() {
    return tree.isIdle();
  }

  /** Returns whether every design is proved to be over a limit. */
  public boolean provesLimitTooSmall() {
    return tree.bound() > (limit + cutoff) / 2;
  }

  public long work() {
    return copy.work();
  }
}
