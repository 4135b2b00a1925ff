package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** Complete graphs with high fixed costs, whose proofs need a tree: hours of it from 16 nodes. */
public final class Dense {
  private Dense() {}

  /** Returns the instance of a size. */
  public static Instance of(int nodes) {
    return make(nodes, 1);
  }

  /** Returns the same instance with no fixed costs, whose best design opens many arcs. */
  public static Instance withFreeArcs(int nodes) {
    return make(nodes, 0);
  }

  private static Instance make(int nodes, int fixedCostFactor) {
    SplittableRandom random = new SplittableRandom(nodes);
    List<Arc> arcs = new ArrayList<>();
    List<Commodity> commodities = new ArrayList<>();
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        if (from != to) {
          int capacity = random.nextInt(4 * nodes, 10 * nodes);
          arcs.add(
              Arc.of(
                  from,
                  to,
                  fixedCostFactor * random.nextInt(400, 800),
                  random.nextInt(1, 6),
                  capacity));
          if (random.nextBoolean()) {
            commodities.add(Commodity.of(from, to, random.nextInt(5, 25)));
          }
        }
      }
    }
    return Instance.of(nodes, arcs, commodities);
  }
}
