package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/**
 * A seeded small problem that mixes every feature of the model, in units from 1e-3 to 1e9.
 *
 * @param instance the problem in its odd units
 * @param plain the same problem in units near 1, where an oracle's tolerances are sound
 * @param costUnit the factor between their objectives
 * @param plainLimits the limits in the plain units
 */
public record RandomCase(
    Instance instance, Instance plain, double costUnit, Limits limits, Limits plainLimits) {
  /** Returns a seed's case with existing and forbidden arcs, and mostly with a spend limit. */
  public static RandomCase planned(long seed) {
    RandomCase base = of(seed);
    SplittableRandom random = new SplittableRandom(~seed);
    int[] draws = random.ints(base.plain.arcs().size(), 0, 12).toArray();
    double mean = base.plain.arcs().sumOfDouble(Arc::fixedCost) / draws.length;
    double limit = Math.rint(mean * base.plain.nodeCount() * random.nextDouble(0.1, 1));
    boolean limited = random.nextInt(4) > 0;
    Limits fewer =
        base.limits.budget().isPresent()
            ? base.limits.withBudget(Math.max(0, base.limits.budget().getAsInt() - 2))
            : base.limits;
    return new RandomCase(
        withStatuses(base.instance, draws),
        withStatuses(base.plain, draws),
        base.costUnit,
        limited ? fewer.withSpendLimit(limit * base.costUnit) : fewer,
        limited ? fewer.withSpendLimit(limit) : fewer);
  }

  private static Instance withStatuses(Instance instance, int[] draws) {
    return Instance.of(
        instance.nodeCount(),
        instance
            .arcs()
            .collectWithIndex(
                (arc, a) ->
                    arc.withStatus(
                        draws[a] < 2
                            ? ArcStatus.EXISTING
                            : draws[a] == 2 ? ArcStatus.FORBIDDEN : ArcStatus.CANDIDATE)),
        instance.commodities());
  }

  /** Returns the case for a seed. */
  public static RandomCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long shape = random.nextLong();
    double costUnit = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 10));
    double flowUnit = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 10));
    Instance plain = new Maker(shape, 1, 1).make();
    Limits limits = Limits.none();
    if (random.nextInt(4) > 0) {
      int most = random.nextInt(4) == 0 ? plain.arcs().size() : 2 * plain.nodeCount();
      limits = limits.withBudget(random.nextInt(plain.nodeCount() - 2, most + 2));
    }
    return new RandomCase(
        new Maker(shape, costUnit, flowUnit).make(), plain, costUnit, limits, limits);
  }

  private static final class Maker {
    private final SplittableRandom random;
    private final double costUnit;
    private final double flowUnit;
    private final int nodes;
    private final int commodities;
    private final boolean decimals;
    private final boolean byCommodity;
    private final double zeroShare;
    private final double unlimitedShare;
    private final int fixedCostRange;
    private final int capacityRange;

    Maker(long seed, double costUnit, double flowUnit) {
      random = new SplittableRandom(seed);
      this.costUnit = costUnit;
      this.flowUnit = flowUnit;
      nodes = random.nextInt(3, 9);
      commodities = random.nextInt(1, 8);
      decimals = random.nextInt(3) == 0;
      byCommodity = random.nextInt(3) == 0;
      zeroShare = random.nextInt(4) == 0 ? random.nextDouble() : 0;
      unlimitedShare = random.nextInt(4) == 0 ? random.nextDouble() : 0;
      fixedCostRange = new int[] {20, 300, 3000}[random.nextInt(3)];
      capacityRange = (15 + 8 * commodities) * random.nextInt(1, 5);
    }

    Instance make() {
      List<Arc> arcs = new ArrayList<>();
      int ring = random.nextInt(8) > 0 ? nodes : 0;
      int count = random.nextInt(2 * nodes, 5 * nodes + 1);
      for (int a = 0; a < count; a++) {
        int tail = a < ring ? a : random.nextInt(nodes);
        arcs.add(arc(tail, a < ring ? (a + 1) % nodes : random.nextInt(nodes)));
      }
      boolean severalTerminals = random.nextInt(4) == 0;
      List<Commodity> goods = new ArrayList<>();
      for (int k = 0; k < commodities; k++) {
        goods.add(commodity(severalTerminals ? random.nextInt(1, 4) : 1));
      }
      return Instance.of(nodes, arcs, goods);
    }

    private Arc arc(int tail, int head) {
      Arc arc =
          Arc.of(tail, head, cost(fixedCostRange) * costUnit, unitCost(), capacity(capacityRange));
      if (!byCommodity) {
        return arc;
      }
      double[] costs = new double[commodities];
      double[] capacities = new double[commodities];
      for (int k = 0; k < commodities; k++) {
        costs[k] = unitCost();
        capacities[k] = random.nextInt(10) == 0 ? 0 : capacity(80);
      }
      return arc.byCommodity(costs, capacities);
    }

    private Commodity commodity(int pairs) {
      double[] net = new double[nodes];
      for (int pair = 0; pair < pairs; pair++) {
        int origin = random.nextInt(nodes);
        double amount = random.nextInt(40) == 0 ? 0 : number(30 / pairs);
        net[origin] += amount;
        net[(origin + random.nextInt(1, nodes)) % nodes] -= amount;
      }
      int[] terminals = new int[nodes];
      for (int node = 0; node < nodes; node++) {
        terminals[node] = node;
        net[node] = Math.rint(100 * net[node]) / 100 * flowUnit;
      }
      return Commodity.of(terminals, net);
    }

    private double unitCost() {
      return cost(12) * costUnit / flowUnit;
    }

    private double cost(int range) {
      return random.nextDouble() < zeroShare ? 0 : number(range);
    }

    private double capacity(int range) {
      boolean unlimited = random.nextDouble() < unlimitedShare;
      return unlimited ? Double.POSITIVE_INFINITY : (range / 8 + number(range)) * flowUnit;
    }

    private double number(int range) {
      return decimals ? random.nextInt(100, 100 * range + 1) / 100.0 : random.nextInt(1, range + 1);
    }
  }
}
