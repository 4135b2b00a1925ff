package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.TracedPaths;
import org.arcbound.core.internal.undo.Undo;

/**
 * Adds the commodities of one origin up to one, on which the next reductions work. What may go
 * unserved gets an existing arc of its own from the origin, at that cost.
 */
final class JoinedCommodities implements Reduction {
  private final Statement original;
  private final Statement reduced;

  /** By commodity, the arc for what is unserved, or −1. */
  private final int[] bypass;

  private JoinedCommodities(Statement statement) {
    original = statement;
    bypass = new int[statement.commodities.size()];
    List<Link> arcs = new ArrayList<>(statement.links);
    for (int k = 0; k < bypass.length; k++) {
      Demand one = statement.commodities.get(k);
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
    reduced = statement.with(arcs, List.of(Demand.of(OneFlow.supply(statement))));
  }

  static Optional<Reduction> of(Statement statement) {
    return OneFlow.isAll(statement) && !OneFlow.isStated(statement)
        ? Optional.of(new JoinedCommodities(statement))
        : Optional.empty();
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public List<Undo> undo() {
    return List.of(new TracedPaths(original, bypass));
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    return start.with(reduced.links.size(), List.of(Flow.of(start.totals(original.links.size()))));
  }
}
