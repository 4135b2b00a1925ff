package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.TwoWay;

/** Adds two-way links, sizes, rival projects and unserved costs to a {@link RandomCase}. */
public final class LinkedCase {
  private LinkedCase() {}

  /** Returns a seed's case. Each feature is in most, and may be on few arcs or on all. */
  public static RandomCase of(long seed) {
    RandomCase base = seed % 2 == 0 ? RandomCase.planned(seed) : RandomCase.of(seed);
    double demand = base.plain().commodities().sumOfDouble(Commodity::demand);
    double flowUnit =
        demand > 0 ? base.instance().commodities().sumOfDouble(Commodity::demand) / demand : 1;
    return new RandomCase(
        linked(base.instance(), seed, base.costUnit() / flowUnit),
        linked(base.plain(), seed, 1),
        base.costUnit(),
        base.limits(),
        base.plainLimits());
  }

  private static double share(SplittableRandom random) {
    return new double[] {0, 0.3, 0.6, 1}[random.nextInt(4)];
  }

  static Instance linked(Instance base, long seed, double priceUnit) {
    return linked(base, seed, priceUnit, 0.4);
  }

  /** Of the arcs that may become two-way, a share is left out. */
  static Instance linked(Instance base, long seed, double priceUnit, double dropped) {
    SplittableRandom random = new SplittableRandom(31 * seed + 7);
    double twoWay = random.nextBoolean() ? 1 : share(random);
    double shared = share(random);
    double sized = share(random) / 2;
    double rivals = share(random) / 2;
    double optional = random.nextBoolean() ? 0 : share(random);
    List<Arc> arcs = new ArrayList<>();
    // Two-way links need fewer arcs to be a choice, and sizes add some again.
    for (Arc given : base.arcs().take((int) (base.arcs().size() * (1 - dropped * twoWay)))) {
      TwoWay kind = random.nextDouble() < shared ? TwoWay.SHARED : TwoWay.YES;
      Arc arc = given.withTwoWay(random.nextDouble() < twoWay ? kind : TwoWay.NO);
      if (arc.status() == ArcStatus.EXISTING) {
        arcs.add(arc);
      } else if (random.nextDouble() < sized) {
        String link = "link " + arcs.size();
        arcs.add(arc.withOneOf(link));
        for (int more = random.nextInt(1, 4); more > 0; more--) {
          arcs.add(size(arc, random).withOneOf(link));
        }
      } else {
        arcs.add(random.nextDouble() < rivals ? arc.withOneOf("site " + random.nextInt(3)) : arc);
      }
    }
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity commodity : base.commodities()) {
      double cost = random.nextInt(random.nextBoolean() ? 40 : 400) * priceUnit;
      boolean pair = commodity.supplies().count(supply -> supply != 0) <= 2;
      commodities.add(
          random.nextDouble() < optional && pair ? commodity.withUnservedCost(cost) : commodity);
    }
    return Instance.of(base.nodeCount(), arcs, commodities);
  }

  private static Arc size(Arc arc, SplittableRandom random) {
    double factor = random.nextInt(1, 9) / 4.0;
    double fixedCost = arc.fixedCost() * (factor + random.nextInt(5) / 4.0) / 2;
    double unitCost = arc.unitCost(0) * (random.nextInt(4) == 0 ? 0.5 : 1);
    return Arc.of(arc.tail(), arc.head(), fixedCost, unitCost, arc.capacity() * factor)
        .withTwoWay(arc.twoWay());
  }
}
