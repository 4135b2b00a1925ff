package org.arcbound.model.internal.shown;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/**
 * How a design fares in one scenario, as summaries and tables show it.
 *
 * @param cost that of its routing, supply, handling and unserved demand, without the weight;
 *     infinite if it cannot carry what it must
 * @param load the greatest share of any arc's capacity that is used
 */
public record ScenarioRow(
    String name, double weight, double cost, double demand, double unserved, double load) {
  /** Returns a row for each scenario that a design has a routing for. */
  public static List<ScenarioRow> of(Instance instance, Solution design) {
    List<Solution> routings = design.byScenario();
    List<ScenarioRow> rows = new ArrayList<>();
    for (int s = 0; s < Math.min(routings.size(), instance.scenarios().size()); s++) {
      Solution routing = routings.get(s);
      rows.add(
          new ScenarioRow(
              instance.scenarios().get(s).name(),
              instance.scenarios().get(s).weight(),
              routing.operatingCost(instance),
              instance
                  .commoditiesIn(s)
                  .primitiveStream()
                  .mapToDouble(k -> instance.commodities().get(k).demand())
                  .sum(),
              routing.unserved().stream().mapToDouble(Solution.Unserved::amount).sum(),
              OpenLink.of(instance, routing).stream().mapToDouble(OpenLink::load).max().orElse(0)));
    }
    return rows;
  }
}
