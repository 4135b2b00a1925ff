package org.arcbound.model.internal.shown;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/**
 * An open arc of a design, as summaries, tables and maps show it.
 *
 * @param flow what it carries, both directions together
 * @param load the share of its capacity that is used, in the fuller direction; 0 if unlimited. Like
 *     the flow, it is the most in any scenario.
 */
public record OpenLink(int index, Arc arc, int units, double flow, double load) {
  /** Returns a design's open arcs, in the instance's order. */
  public static List<OpenLink> of(Instance instance, Solution design) {
    double[] held = design.loads(instance);
    double[] flows = design.totalFlows(instance);
    int[] units = design.unitsByAsset(instance);
    List<OpenLink> links = new ArrayList<>();
    for (int a : design.openArcs().toArray()) {
      Arc arc = instance.arcs().get(a);
      links.add(
          new OpenLink(
              a, arc, units[a], flows[a], held[a] > 0 ? held[a] / (units[a] * arc.capacity()) : 0));
    }
    return links;
  }

  public boolean isNew() {
    return arc.status() != ArcStatus.EXISTING;
  }

  /** Returns the fixed cost of all its units. */
  public double cost() {
    return units * arc.openingCost();
  }

  /** Returns the capacity of all its units. */
  public double capacity() {
    return units * arc.capacity();
  }
}
