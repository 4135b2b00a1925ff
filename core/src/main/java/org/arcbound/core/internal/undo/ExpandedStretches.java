package org.arcbound.core.internal.undo;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * Puts each commodity back on the free links that were contracted to distances.
 *
 * @param stretches by reduced arc
 */
public record ExpandedStretches(FreePaths free, List<Stretch> stretches) implements Undo {

  /**
   * Free links from one node, then a priced link or −1, then free links to another node. The node
   * −1 stands for a commodity's own source or sink.
   */
  public record Stretch(int from, int priced, int to) {
    public int start(Demand commodity) {
      return from >= 0 ? from : commodity.terminals()[0];
    }

    public int end(Demand commodity) {
      return to >= 0 ? to : commodity.terminals()[1];
    }
  }

  /**
   * A route may pass a free link twice where that costs nothing, so each flow's cycles are
   * cancelled.
   */
  @Override
  public CoreSolution lift(CoreSolution design) {
    Statement original = free.statement;
    int[] units = new int[original.links.size()];
    IntStream.range(0, stretches.size())
        .filter(a -> stretches.get(a).priced >= 0)
        .forEach(a -> units[stretches.get(a).priced] = design.units()[a]);
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : design.flows()) {
      int k = flow.commodity();
      Demand commodity = original.commodities.get(k);
      double[] supply = new double[original.nodes];
      supply[commodity.terminals()[0]] = Double.POSITIVE_INFINITY;
      FlowDecomposition paths = new FlowDecomposition(supply, 0);
      double carried = 0;
      for (int i = 0; i < flow.arcs().length; i++) {
        Stretch stretch = stretches.get(flow.arcs()[i]);
        expand(stretch, commodity, flow.amounts()[i], paths);
        carried += stretch.to < 0 ? flow.amounts()[i] : 0;
      }
      paths.take(
          commodity.terminals()[1],
          carried,
          (path, amount) -> flows.add(Flow.along(k, path, amount)));
      flows.add(new Flow(k, new int[0], new double[0], flow.unserved()));
    }
    return new CoreSolution(units, flows);
  }

  private void expand(Stretch stretch, Demand commodity, double amount, FlowDecomposition into) {
    int from = stretch.start(commodity);
    if (stretch.priced >= 0) {
      Link arc = free.statement.links.get(stretch.priced);
      free.send(from, arc.tail(), amount, into);
      into.add(stretch.priced, arc.tail(), arc.head(), amount);
      from = arc.head();
    }
    free.send(from, stretch.end(commodity), amount, into);
  }
}
