package org.arcbound.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.model.internal.Tolerance;

/**
 * Works out what passes through the nodes that have hubs: all of a commodity that enters one, less
 * what ends there.
 */
final class ThroughTraffic {
  private record Entry(int node, int commodity) {}

  private ThroughTraffic() {}

  /**
   * Returns the through traffic by node. Where a commodity ends, a rest within the tolerance is
   * none.
   */
  static double[] byNode(Instance instance, Solution solution, Tolerance tolerance) {
    boolean[] hasHub = new boolean[instance.nodeCount()];
    instance.hubs().forEach(hub -> hasHub[hub.node()] = true);
    Map<Entry, Double> entering = new LinkedHashMap<>();
    for (Solution.Flow flow : solution.flows()) {
      Arc arc = instance.arcs().get(flow.arc());
      int node = flow.amount() < 0 ? arc.tail() : arc.head();
      if (hasHub[node]) {
        entering.merge(new Entry(node, flow.commodity()), Math.abs(flow.amount()), Double::sum);
      }
    }
    double[] unserved = new double[instance.commodities().size()];
    solution.unserved().forEach(left -> unserved[left.commodity()] += left.amount());
    double[] through = new double[hasHub.length];
    entering.forEach(
        (entry, amount) -> {
          Commodity commodity = instance.commodities().get(entry.commodity);
          int terminal = commodity.terminals().indexOf(entry.node);
          double wanted = terminal < 0 ? 0 : Math.max(0, -commodity.supplies().get(terminal));
          double passing = amount - Math.max(0, wanted - unserved[entry.commodity]);
          boolean rounding =
              wanted > 0
                  && passing <= tolerance.at(wanted) + tolerance.ofBalance(commodity.demand());
          through[entry.node] += rounding ? 0 : passing;
        });
    return through;
  }

  /** Returns by hub what the paths that name it carry. */
  static double[] named(Instance instance, Solution solution) {
    double[] load = new double[instance.hubs().size()];
    solution.paths().forEach(path -> path.hubs().forEach(hub -> load[hub] += path.amount()));
    return load;
  }

  /** Shares what no path names a hub for among each node's open hubs, the cheapest first. */
  static double[] byHub(Instance instance, Solution solution) {
    double[] load = named(instance, solution);
    if (load.length == 0) {
      return load;
    }
    double[] left = byNode(instance, solution, Tolerance.strict(instance.smallestDemand()));
    instance.hubs().forEachWithIndex((hub, h) -> left[hub.node()] -= load[h]);
    int[] built = solution.unitsByAsset(instance);
    IntStream.range(0, load.length)
        .filter(h -> built[built.length - load.length + h] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(h -> instance.hubs().get(h).unitCost()))
        .forEach(
            h -> {
              Hub hub = instance.hubs().get(h);
              double more = Math.max(0, Math.min(hub.capacity() - load[h], left[hub.node()]));
              load[h] += more;
              left[hub.node()] -= more;
            });
    return load;
  }
}
