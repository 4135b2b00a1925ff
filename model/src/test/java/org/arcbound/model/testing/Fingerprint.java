package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** Spells out all that an instance means, so that two can be compared. */
public final class Fingerprint {
  private Fingerprint() {}

  /** Returns a line for the node count, for each arc and for each commodity. */
  public static List<String> of(Instance instance) {
    List<String> lines = new ArrayList<>(List.of(instance.nodeCount() + " nodes"));
    for (Arc arc : instance.arcs()) {
      StringBuilder line = new StringBuilder();
      line.append(arc.tail() + ">" + arc.head() + " f" + arc.fixedCost() + " u" + arc.capacity());
      for (int k = 0; k < instance.commodities().size(); k++) {
        line.append(arc.capacity(k) > 0 ? " c" + arc.unitCost(k) + "/" + arc.capacity(k) : " -");
      }
      lines.add(line.toString());
    }
    for (Commodity commodity : instance.commodities()) {
      TreeMap<Integer, Double> supplies = new TreeMap<>();
      commodity
          .terminals()
          .forEachWithIndex((n, i) -> supplies.put(n, commodity.supplies().get(i)));
      supplies.values().removeIf(supply -> supply == 0);
      lines.add(supplies.toString());
    }
    return lines;
  }
}
