package org.arcbound.lagrangian.internal.reductions;

import java.util.List;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.problem.CoreProblem;

/** The reductions, in the order in which they are applied. */
public enum Reductions implements Presolve.Step {
  MERGED_DEMANDS,
  DOMINATED_SIZES;

  public static final List<Presolve.Step> ALL = List.of(values());

  /** Those that leave every arc as it is, for routing a given design or naming a bottleneck. */
  public static final List<Presolve.Step> KEEPING_ARCS = List.of(MERGED_DEMANDS);

  @Override
  public Reduction apply(CoreProblem problem, Layout layout) {
    return switch (this) {
      case MERGED_DEMANDS -> new MergedDemands(problem, layout);
      case DOMINATED_SIZES -> new DominatedSizes(problem, problem::rank);
    };
  }
}
