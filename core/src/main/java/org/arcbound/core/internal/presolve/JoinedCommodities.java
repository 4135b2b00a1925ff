package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.core.internal.statement.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.FlowDecomposition;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;

/**
 * Adds the commodities of one origin up to one, on which the next reductions work. What may go
 * unserved gets an existing arc of its own from the origin, at that cost.
 */
final class JoinedCommodities implements Reduction {
  private final Statement original;
  private final Statement reduced;

  /** By commodity, the arc for what is unserved, or −1. */
  private final int[] bypass;

  private JoinedCommodities(Statement problem) {
    original = problem;
    bypass = new int[problem.commodities.size()];
    List<Link> arcs = new ArrayList<>(problem.arcs);
    for (int k = 0; k < bypass.length; k++) {
      Demand one = problem.commodities.get(k);
      bypass[k] = one.isOptional() ? arcs.size() : -1;
      if (one.isOptional()) {
        arcs.add(
            Link.of(
                one.terminals()[0],
                one.terminals()[1],
                0,
                one.unservedCost(),
                one.demand(),
                Link.Status.EXISTING));
      }
    }
    reduced = problem.with(arcs, List.of(Demand.of(OneFlow.supply(problem))));
  }

  static Optional<Reduction> of(Statement problem) {
    return OneFlow.isAll(problem) && !OneFlow.isStated(problem)
        ? Optional.of(new JoinedCommodities(problem))
        : Optional.empty();
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public CoreSolution lift(CoreSolution design) {
    double[] flow = design.totals(reduced.arcs.size());
    FlowDecomposition paths =
        new FlowDecomposition(original, OneFlow.supply(original), OneFlow.dust(original))
            .addAll(Arrays.copyOf(flow, original.arcs.size()));
    List<Flow> flows = new ArrayList<>();
    for (int k = 0; k < bypass.length; k++) {
      double unserved = bypass[k] < 0 ? 0 : flow[bypass[k]];
      for (FlowDecomposition.Path path : paths.serve(original.commodities.get(k), unserved)) {
        flows.add(path.of(k));
      }
    }
    return design.with(original.arcs.size(), flows);
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    return start.with(original.arcs.size(), List.of(Flow.of(start.totals(original.arcs.size()))));
  }
}
