package org.arcbound.model;

import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.internal.Tolerance;

/** Finds the numbers in an instance on which an answer could turn without our seeing it. */
final class Doubts {
  private Doubts() {}

  /** Returns a sentence for each kind of doubt. */
  static List<String> about(Instance instance) {
    List<String> doubts = new ArrayList<>();
    double smallest = instance.smallestDemand();
    double largest = instance.commodities().stream().mapToDouble(Commodity::demand).max().orElse(0);
    if (largest > Tolerance.DECIDED_RANGE * smallest) {
      doubts.add(
          ("the demands range from %s to %s, more than 1e11 apart; whether the smallest fit beside"
                  + " the largest may be lost in rounding")
              .formatted(format(smallest), format(largest)));
    }
    for (int k = 0; k < instance.commodities().size(); k++) {
      Commodity commodity = instance.commodities().get(k);
      double imbalance = commodity.hasOrigin() ? Math.abs(commodity.supplies().sum()) : 0;
      if (imbalance > smallest / 4 && imbalance > Tolerance.ROUNDING * commodity.demand()) {
        doubts.add(
            "the supplies and demands of %s differ by %s, which its largest sink takes up"
                .formatted(new Names(instance).describeCommodity(k), format(imbalance)));
        break;
      }
    }
    return doubts;
  }
}
