package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * Seeded problems whose flow comes from one plant or a few, mixed with capacities, limits, sizes
 * and unserved demand.
 */
public final class PlantCase {
  private final SplittableRandom random;
  private final double costUnit;
  private final double flowUnit;
  private final double limitedShare;
  private final double existingShare;
  private final int unitCosts;
  private final double fraction;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Commodity> commodities = new ArrayList<>();
  private int nodes;

  private PlantCase(long seed, double costUnit, double flowUnit) {
    random = new SplittableRandom(seed);
    this.costUnit = costUnit;
    this.flowUnit = flowUnit;
    limitedShare = random.nextBoolean() ? 0 : random.nextDouble();
    existingShare = random.nextBoolean() ? 0 : 0.3 * random.nextDouble();
    unitCosts = random.nextInt(3) == 0 ? 1 : 6;
    fraction = random.nextInt(4) == 0 ? 0.1 : 1;
  }

  /**
   * Returns a seed's case: a tree problem, a transshipment, a transportation or a location problem.
   */
  public static RandomCase of(long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    double costUnit = random.nextInt(3) > 0 ? 1 : Math.pow(10, random.nextInt(-3, 8));
    double flowUnit = random.nextInt(3) > 0 ? 1 : Math.pow(10, random.nextInt(-3, 8));
    Instance plain = new PlantCase(seed, 1, 1).make();
    Instance odd = new PlantCase(seed, costUnit, flowUnit).make();
    if (random.nextInt(3) == 0) {
      plain = LinkedCase.linked(plain, seed, 1, 0);
      odd = LinkedCase.linked(odd, seed, costUnit / flowUnit, 0);
    }
    int candidates =
        Math.min(plain.nodeCount(), plain.arcs().count(arc -> arc.status() == ArcStatus.CANDIDATE));
    Limits limits =
        random.nextInt(3) > 0
            ? Limits.none()
            : Limits.none().withBudget(random.nextInt(candidates / 3, candidates + 1));
    double spend =
        random.nextInt(6) > 0 ? -1 : random.nextInt(10 * candidates, 40 * candidates + 1) + 0.5;
    return new RandomCase(
        odd,
        plain,
        costUnit,
        spend < 0 ? limits : limits.withSpendLimit(spend * costUnit),
        spend < 0 ? limits : limits.withSpendLimit(spend));
  }

  private Instance make() {
    switch (random.nextInt(5)) {
      case 0, 1 -> {
        addGraph();
        addStar(0, 1, random.nextInt(4) == 0);
      }
      case 2 -> {
        addGraph();
        for (int left = random.nextInt(5) == 0 ? 2 : 1; left > 0; left--) {
          addTransshipment();
        }
      }
      case 3 -> addTransportation();
      default -> addLocation();
    }
    return Instance.of(nodes, arcs, commodities);
  }

  private Arc arc(int tail, int head) {
    double capacity =
        random.nextDouble() < limitedShare
            ? random.nextInt(8, 50) * fraction
            : Double.POSITIVE_INFINITY;
    return Arc.of(
            tail,
            head,
            random.nextInt(60) * costUnit,
            random.nextInt(unitCosts) * costUnit / flowUnit,
            capacity * flowUnit)
        .withStatus(random.nextDouble() < existingShare ? ArcStatus.EXISTING : ArcStatus.CANDIDATE);
  }

  /** A tree and a few more links, so that there are leaves, chains and parallel arcs. */
  private void addGraph() {
    nodes = random.nextInt(5, 15);
    int kind = random.nextInt(3);
    for (int link = 1, links = nodes + random.nextInt(nodes + 4); link < links; link++) {
      int one = link < nodes ? link : random.nextInt(nodes);
      int other = link < nodes ? random.nextInt(link) : random.nextInt(nodes);
      if (kind == 0 || (kind == 1 && random.nextBoolean())) {
        arcs.add(arc(one, other).withTwoWay(random.nextBoolean() ? TwoWay.YES : TwoWay.SHARED));
      } else {
        arcs.add(arc(other, one));
        if (random.nextInt(8) > 0) {
          arcs.add(arc(one, other));
        }
      }
    }
  }

  private void addStar(int plant, int firstSink, boolean inward) {
    double optional = random.nextInt(3) == 0 ? random.nextDouble() : 0;
    for (int node = firstSink; node < nodes; node++) {
      if (random.nextInt(3) > 0) {
        double amount = random.nextInt(1, 9) * fraction * flowUnit;
        Commodity one =
            inward ? Commodity.of(node, plant, amount) : Commodity.of(plant, node, amount);
        commodities.add(
            random.nextDouble() < optional
                ? one.withUnservedCost(random.nextInt(30) * costUnit / flowUnit)
                : one);
      }
    }
  }

  private void addTransshipment() {
    addSupplies(random.nextInt(1, nodes - 1), random.nextInt(3, 9));
  }

  /** Adds a commodity from the first nodes to the others, as the sum of some shipments. */
  private void addSupplies(int sources, int shipments) {
    int[] supply = new int[nodes];
    for (int i = 0; i < shipments; i++) {
      int amount = random.nextInt(1, 7);
      supply[random.nextInt(sources)] += amount;
      supply[random.nextInt(sources, nodes)] -= amount;
    }
    commodities.add(
        Commodity.of(
            IntStream.range(0, nodes).toArray(),
            Arrays.stream(supply).mapToDouble(amount -> amount * fraction * flowUnit).toArray()));
  }

  private void addTransportation() {
    int sources = random.nextInt(2, 6);
    nodes = sources + random.nextInt(2, 7);
    for (int source = 0; source < sources; source++) {
      for (int sink = sources; sink < nodes; sink++) {
        if (random.nextInt(10) > 0) {
          arcs.add(arc(source, sink));
        }
      }
    }
    addSupplies(sources, 2 * nodes);
  }

  /**
   * Sites supply customers over existing roads, in some cases through depots that must be opened
   * too.
   */
  private void addLocation() {
    int sites = random.nextInt(2, 6);
    int depots = random.nextInt(3) == 0 ? 2 : 0;
    int first = 1 + sites + 2 * depots;
    nodes = first + random.nextInt(8, 14);
    boolean roads = random.nextBoolean();
    for (int site = 1; site <= sites; site++) {
      arcs.add(arc(0, site).withStatus(ArcStatus.CANDIDATE));
    }
    for (int depot = 1 + sites; depot < first; depot += 2) {
      arcs.add(arc(depot, depot + 1).withStatus(ArcStatus.CANDIDATE));
      for (int site = 1; site <= sites; site++) {
        arcs.add(road(site, depot));
      }
    }
    for (int customer = first; customer < nodes; customer++) {
      for (int from = 1; from < first; from++) {
        if (from <= sites || (from - sites) % 2 == 0) {
          arcs.add(road(from, customer));
        }
      }
      if (roads) {
        arcs.add(road(customer, random.nextInt(first, nodes)).withTwoWay(TwoWay.YES));
      }
    }
    addStar(random.nextInt(8) == 0 ? 1 : 0, first, false);
  }

  private Arc road(int tail, int head) {
    return Arc.of(
            tail,
            head,
            0,
            random.nextInt(2 * unitCosts - 1) * costUnit / flowUnit,
            Double.POSITIVE_INFINITY)
        .withStatus(ArcStatus.EXISTING);
  }
}
