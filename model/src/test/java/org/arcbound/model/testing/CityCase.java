package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/** Seeded small road networks: most arcs exist, some of those are tight, and a few can be built. */
public final class CityCase {
  private final SplittableRandom random;
  private final double costUnit;
  private final double flowUnit;
  private final int width;
  private final int nodes;
  private final int commodities;
  private final double tightShare;
  private final double twoWayShare;
  private final boolean decimals;
  private final List<Arc> arcs = new ArrayList<>();

  private CityCase(long seed, double costUnit, double flowUnit) {
    random = new SplittableRandom(seed);
    this.costUnit = costUnit;
    this.flowUnit = flowUnit;
    width = random.nextInt(2, 6);
    nodes = width * random.nextInt(2, 5);
    commodities = random.nextInt(2, 16);
    tightShare = new double[] {0, 0.1, 0.3, 1}[random.nextInt(4)];
    twoWayShare = random.nextBoolean() ? 0 : random.nextDouble();
    decimals = random.nextBoolean();
  }

  /** Returns the case for a seed. */
  public static RandomCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long shape = random.nextLong();
    double costUnit = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 10));
    double flowUnit = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 10));
    Limits limits =
        random.nextInt(4) > 0 ? Limits.none().withBudget(random.nextInt(6)) : Limits.none();
    boolean spends = random.nextInt(3) == 0;
    double spend = random.nextInt(300) + 0.005;
    return new RandomCase(
        new CityCase(shape, costUnit, flowUnit).make(),
        new CityCase(shape, 1, 1).make(),
        costUnit,
        spends ? limits.withSpendLimit(spend * costUnit) : limits,
        spends ? limits.withSpendLimit(spend) : limits);
  }

  private Instance make() {
    for (int node = 0; node < nodes; node++) {
      if ((node + 1) % width > 0) {
        addStreet(node, node + 1);
      }
      if (node + width < nodes) {
        addStreet(node, node + width);
      }
    }
    boolean rivals = random.nextInt(3) == 0;
    for (int left = random.nextInt(2, 16); left > 0; left--) {
      int tail = random.nextInt(nodes);
      Arc project =
          arc(tail, other(tail), number(120) * costUnit, random.nextBoolean()).withTwoWay(twoWay());
      arcs.add(
          rivals && random.nextBoolean()
              ? project.withOneOf("site " + random.nextInt(3))
              : project);
    }
    boolean optional = random.nextInt(4) == 0;
    List<Commodity> demands = new ArrayList<>();
    for (int k = 0; k < commodities; k++) {
      int origin = random.nextInt(nodes);
      Commodity demand = Commodity.of(origin, other(origin), number(20) * flowUnit);
      demands.add(
          optional && random.nextBoolean()
              ? demand.withUnservedCost(number(40) * costUnit / flowUnit)
              : demand);
    }
    return Instance.of(nodes, arcs, demands);
  }

  /** A few streets are missing or run one way, so some demands depend on a project. */
  private void addStreet(int one, int other) {
    TwoWay kind = twoWay();
    for (int way = 0; way < (kind == TwoWay.NO ? 2 : 1); way++) {
      Arc street =
          arc(way == 0 ? one : other, way == 0 ? other : one, 0, random.nextDouble() < tightShare);
      if (random.nextInt(20) > 0) {
        arcs.add(street.withTwoWay(kind).withStatus(ArcStatus.EXISTING));
      }
    }
  }

  private Arc arc(int tail, int head, double fixedCost, boolean tight) {
    double unitCost = random.nextInt(15) == 0 ? 0 : number(10) * costUnit / flowUnit;
    double capacity = (4.003 + number(10 + 4 * commodities)) * flowUnit;
    return Arc.of(tail, head, fixedCost, unitCost, tight ? capacity : Double.POSITIVE_INFINITY);
  }

  private TwoWay twoWay() {
    return random.nextDouble() >= twoWayShare
        ? TwoWay.NO
        : random.nextBoolean() ? TwoWay.YES : TwoWay.SHARED;
  }

  private int other(int node) {
    return (node + random.nextInt(1, nodes)) % nodes;
  }

  private double number(int range) {
    return decimals ? random.nextInt(100, 100 * range + 1) / 100.0 : random.nextInt(1, range + 1);
  }
}
