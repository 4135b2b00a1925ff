package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/** Seeded problems with dear and tight arcs, whose proofs need cuts and a tree. */
public final class BranchingCase {
  private BranchingCase() {}

  /** Returns a seed's case. Every other one has two-way links, alternatives and unserved demand. */
  public static RandomCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean linked = seed % 2 == 1;
    int nodes = linked ? 5 : random.nextInt(5, 8);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < (linked ? 3 : 4) * nodes; a++) {
      int tail = a % nodes;
      int head = (tail + (a < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      int capacity = random.nextInt(15, a < nodes ? 120 : 50);
      Arc arc =
          Arc.of(
              tail, head, random.nextInt(100, 300) + 2 * capacity, random.nextInt(1, 6), capacity);
      arcs.add(random.nextInt(25) == 0 ? arc.withStatus(ArcStatus.EXISTING) : arc);
    }
    List<Commodity> demands = new ArrayList<>();
    for (int k = random.nextInt(6, 10); k > 0; k--) {
      int origin = random.nextInt(nodes);
      demands.add(
          Commodity.of(origin, (origin + random.nextInt(1, nodes)) % nodes, random.nextInt(4, 22)));
    }
    Instance plain = Instance.of(nodes, arcs, demands);
    Instance instance = linked ? LinkedCase.linked(plain, seed, 1) : plain;
    Limits limits =
        random.nextBoolean()
            ? Limits.none()
            : Limits.none().withBudget(nodes + random.nextInt(2, 6));
    limits =
        random.nextInt(4) > 0
            ? limits
            : limits.withSpendLimit(nodes * random.nextInt(350, 500) + 0.5);
    return new RandomCase(instance, instance, 1, limits, limits);
  }
}
