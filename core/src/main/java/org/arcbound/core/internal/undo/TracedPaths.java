package org.arcbound.core.internal.undo;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;

/**
 * Splits one flow into paths for the original commodities.
 *
 * @param bypass by commodity, the link that carries what is unserved, or −1. These come after the
 *     original links.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record TracedPaths(Statement original, int[] bypass) implements Undo {
  @Override
  public CoreSolution lift(CoreSolution design) {
    double[] flow = design.totals(design.units().length);
    FlowDecomposition paths =
        original.pathsOf(flow, OneFlow.supply(original), OneFlow.dust(original));
    List<Flow> flows = new ArrayList<>();
    for (int k = 0; k < bypass.length; k++) {
      int commodity = k;
      Demand one = original.commodities.get(k);
      paths.serve(
          one.terminals(),
          one.supplies(),
          bypass[k] < 0 ? 0 : flow[bypass[k]],
          (path, amount) -> flows.add(Flow.along(commodity, path, amount)));
    }
    return design.with(original.links.size(), flows);
  }
}
