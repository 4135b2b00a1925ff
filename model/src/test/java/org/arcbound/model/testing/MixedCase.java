package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * A seeded tiny problem in which each demand and capacity has its own magnitude, over ten orders.
 * Many capacities just hold some of the demands, or just fail to.
 *
 * @param whole the problem in whole numbers, which {@link ExactOracle} takes
 * @param instance the same problem with its amounts in a decimal unit, which doubles only approach
 */
public record MixedCase(Instance whole, Instance instance, Limits limits) {
  /** Returns the case for a seed. */
  public static MixedCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(2, 6);
    long[] demands = new long[random.nextInt(2, 5)];
    Arrays.setAll(demands, k -> amount(random));
    double unit = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(1, 8));
    int fixedCostOrder = random.nextInt(11);
    boolean ownOrders = random.nextInt(4) == 0;
    boolean freeFlow = random.nextInt(4) == 0;
    List<Arc> wholeArcs = new ArrayList<>();
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0, count = random.nextInt(nodes + 1, 10); a < count; a++) {
      int tail = a < nodes ? a : random.nextInt(nodes);
      int head = (tail + (a < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      double fixedCost =
          random.nextInt(100) * Math.pow(10, ownOrders ? random.nextInt(11) : fixedCostOrder);
      double unitCost = freeFlow ? 0 : random.nextInt(10);
      double capacity = capacity(random, demands);
      wholeArcs.add(Arc.of(tail, head, fixedCost, unitCost, capacity));
      arcs.add(Arc.of(tail, head, fixedCost, unitCost * unit, capacity / unit));
    }
    List<Commodity> wholeGoods = new ArrayList<>();
    List<Commodity> goods = new ArrayList<>();
    for (long demand : demands) {
      int origin = random.nextInt(nodes);
      int destination = (origin + random.nextInt(1, nodes)) % nodes;
      wholeGoods.add(Commodity.of(origin, destination, (double) demand));
      goods.add(Commodity.of(origin, destination, (double) demand / unit));
    }
    Limits limits = Limits.none();
    return new MixedCase(
        Instance.of(nodes, wholeArcs, wholeGoods),
        Instance.of(nodes, arcs, goods),
        random.nextInt(3) == 0 ? limits.withBudget(random.nextInt(nodes, nodes + 3)) : limits);
  }

  /** Returns this case with two-way links, sizes, rivals and demand that may go unserved. */
  public MixedCase linked(long seed) {
    double unit = whole.commodities().get(0).demand() / instance.commodities().get(0).demand();
    return new MixedCase(linked(whole, seed, 1), linked(instance, seed, Math.rint(unit)), limits);
  }

  private static Instance linked(Instance base, long seed, double unit) {
    SplittableRandom random = new SplittableRandom(~seed);
    List<Arc> arcs = new ArrayList<>();
    for (Arc given : base.arcs()) {
      Arc arc = given.withTwoWay(TwoWay.values()[random.nextInt(3)]);
      int kind = random.nextInt(5);
      if (kind == 0 && !arcs.isEmpty()) {
        // Its costs and capacity become another size of the link before it.
        Arc link = arcs.remove(arcs.size() - 1);
        String group = link.oneOf().isEmpty() ? "link " + arcs.size() : link.oneOf();
        arcs.add(link.withOneOf(group));
        arc =
            Arc.of(link.tail(), link.head(), arc.fixedCost(), arc.unitCost(0), arc.capacity())
                .withTwoWay(link.twoWay())
                .withOneOf(group);
      }
      arcs.add(kind == 1 ? arc.withOneOf("site") : arc);
    }
    List<Commodity> goods = new ArrayList<>();
    for (Commodity good : base.commodities()) {
      double cost = random.nextInt(30) * Math.pow(10, random.nextInt(3)) * unit;
      goods.add(random.nextInt(3) == 0 ? good.withUnservedCost(cost) : good);
    }
    return Instance.of(base.nodeCount(), arcs, goods);
  }

  private static long amount(SplittableRandom random) {
    int order = random.nextInt(3) == 0 ? 10 * random.nextInt(2) : random.nextInt(11);
    return (order == 10 ? 1 : random.nextInt(1, 10)) * (long) Math.pow(10, order);
  }

  private static double capacity(SplittableRandom random, long[] demands) {
    int kind = random.nextInt(10);
    long sum = 0;
    for (long demand : demands) {
      sum += kind < 3 || random.nextInt(3) > 0 ? demand : 0;
    }
    return switch (kind) {
      case 0 -> Double.POSITIVE_INFINITY;
      case 7, 8 -> (double) amount(random);
      case 9 -> (double) Math.max(1, sum - amount(random));
      default -> (double) sum;
    };
  }
}
