package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * A small seeded case whose links have several modules with a dear start. Four in five must
 * survive.
 */
public final class ModuleCase {
  private ModuleCase() {}

  public static RandomCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(4, 6);
    boolean survives = seed % 5 > 0;
    TwoWay twoWay = TwoWay.values()[random.nextInt(survives ? 1 : 0, 3)];
    int[] sizes = {random.nextInt(3, 6), random.nextInt(6, 12), random.nextInt(12, 25)};
    List<Arc> arcs = new ArrayList<>();
    for (int link = 0; link < nodes + 3; link++) {
      int head = (link + (link < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      int start = random.nextInt(10, 120);
      int unitCost = random.nextInt(3);
      for (int size : sizes) {
        arcs.add(
            Arc.of(link % nodes, head, start + size * random.nextInt(2, 5), unitCost, size)
                .withTwoWay(twoWay)
                .withMaxUnits(random.nextInt(4) == 0 ? random.nextInt(1, 3) : Arc.ANY_UNITS)
                .withFailsWith(link == 0 ? Arc.NEVER_FAILS : "link " + link));
      }
    }
    List<Commodity> demands = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      demands.add(Commodity.of(k, (k + random.nextInt(1, nodes)) % nodes, random.nextInt(1, 9)));
    }
    Instance instance = Instance.of(nodes, arcs, demands).withSurvival(survives);
    Limits limits =
        seed % 4 == 0
            ? Limits.none().withSpendLimit(random.nextInt(300, 900) + 0.5)
            : Limits.none();
    return new RandomCase(instance, instance, 1, limits, limits);
  }
}
