package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;
import org.arcbound.model.Scenario;
import org.arcbound.model.Source;
import org.arcbound.model.TwoWay;

/**
 * A seeded instance of about twenty arcs with every feature, whose numbers are drawn over nine
 * orders of magnitude. No floating-point oracle is sound on it.
 */
public final class ToyCase {
  private final SplittableRandom random;
  private final int nodes;

  /** The orders over which this case's costs and amounts spread. */
  private final int costOrders;

  private final int amountOrders;
  private final double[] shares;
  private double demand;
  private double spend;
  private int assets;

  private enum Feature {
    TWO_WAY,
    UNITS,
    SIZES,
    RIVALS,
    PROJECTS,
    REQUIRES,
    EXISTING,
    FREE,
    UNLIMITED,
    SUPPLIED,
    OPTIONAL,
    HUBS,
    RULES,
    SCENARIOS,
    FAILURES,
    LIMITS
  }

  private ToyCase(long seed) {
    random = new SplittableRandom(seed);
    nodes = random.nextInt(5, 11);
    costOrders = new int[] {1, 4, 9, 9}[random.nextInt(4)];
    amountOrders = new int[] {1, 3, 6, 9}[random.nextInt(4)];
    shares =
        random
            .doubles(Feature.values().length)
            .map(draw -> draw < 0.5 ? 0 : 2 * draw - 1)
            .toArray();
  }

  public static RandomCase of(long seed) {
    ToyCase toy = new ToyCase(seed);
    Instance instance = toy.instance();
    Limits limits = toy.limits();
    return new RandomCase(instance, instance, 1, limits, limits);
  }

  private boolean has(Feature feature, double most) {
    return random.nextDouble() < most * shares[feature.ordinal()];
  }

  private double number(int lowest, int orders) {
    return random.nextInt(1, 10) * Math.pow(10, lowest + random.nextInt(orders));
  }

  private Instance instance() {
    int scenarios = has(Feature.SCENARIOS, 2) ? random.nextInt(2, 4) : 0;
    List<Commodity> commodities = new ArrayList<>();
    for (int k = random.nextInt(1, 10); k > 0; k--) {
      Commodity commodity = commodity();
      commodities.add(
          scenarios > 0 && random.nextInt(4) > 0
              ? commodity.withScenario("s" + random.nextInt(scenarios))
              : commodity);
    }
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0, count = nodes + random.nextInt(5, 12); a < count; a++) {
      int tail = a < nodes ? a : random.nextInt(nodes);
      int head = (tail + (a < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      Arc arc = arc(tail, head, a < nodes);
      if (arc.status() == ArcStatus.CANDIDATE && has(Feature.SIZES, 0.4)) {
        arcs.add(arc(tail, head, false).withStatus(ArcStatus.CANDIDATE).withOneOf("link " + a));
        arc = arc.withOneOf("link " + a);
      }
      arcs.add(arc);
    }
    return Instance.of(nodes, arcs, commodities)
        .withSources(
            Stream.generate(
                    () ->
                        asset(
                            Source.at(
                                random.nextInt(nodes), fixedCost(), unitCost(), capacity(false))))
                .limit(shares[Feature.SUPPLIED.ordinal()] > 0 ? random.nextInt(2, 6) : 0)
                .toList())
        .withHubs(
            Stream.generate(
                    () ->
                        asset(
                            Hub.at(
                                random.nextInt(nodes), fixedCost(), unitCost(), capacity(false))))
                .limit(has(Feature.HUBS, 2) ? random.nextInt(1, 4) : 0)
                .toList())
        .withRules(
            Stream.generate(this::rule)
                .limit(has(Feature.RULES, 2) ? random.nextInt(1, 3) : 0)
                .toList())
        .withScenarios(
            IntStream.range(0, scenarios)
                .mapToObj(
                    s -> new Scenario("s" + s, new double[] {0, 0.3, 1, 8760}[random.nextInt(4)]))
                .toList())
        .withSurvival(has(Feature.FAILURES, 1.5));
  }

  private Commodity commodity() {
    int to = random.nextInt(nodes);
    double amount = number(-amountOrders / 3, amountOrders);
    demand += amount;
    Commodity commodity =
        has(Feature.SUPPLIED, 2)
            ? Commodity.fromSources(to, amount)
            : Commodity.of((to + random.nextInt(1, nodes)) % nodes, to, amount);
    return has(Feature.OPTIONAL, 1) ? commodity.withUnservedCost(10 * unitCost()) : commodity;
  }

  private Arc arc(int tail, int head, boolean roomy) {
    Arc arc = asset(Arc.of(tail, head, fixedCost(), unitCost(), capacity(roomy)));
    arc =
        has(Feature.TWO_WAY, 3)
            ? arc.withTwoWay(random.nextInt(3) == 0 ? TwoWay.SHARED : TwoWay.YES)
            : arc;
    if (arc.status() == ArcStatus.CANDIDATE && has(Feature.UNITS, 0.7)) {
      // Tens of millions of units on an arc are refused.
      arc =
          arc.withMaxUnits(
              random.nextBoolean() && arc.capacity() > 1e-6 * demand
                  ? Arc.ANY_UNITS
                  : random.nextInt(2, 6));
    }
    return arc.withFailsWith(
        List.of("", "", Arc.NEVER_FAILS, Arc.NEVER_FAILS, "duct").get(random.nextInt(5)));
  }

  private <T extends Asset<T>> T asset(T given) {
    T asset = given.withName("a" + assets++).withTag("district", "d" + random.nextInt(3));
    if (has(Feature.EXISTING, 0.5)) {
      return asset.withStatus(random.nextInt(5) == 0 ? ArcStatus.FORBIDDEN : ArcStatus.EXISTING);
    }
    return asset
        .withOneOf(has(Feature.RIVALS, 0.3) ? "site " + random.nextInt(3) : "")
        .withAllOf(has(Feature.PROJECTS, 0.4) ? "project " + random.nextInt(3) : "")
        .withRequires(has(Feature.REQUIRES, 0.4) ? "a" + random.nextInt(nodes + 5) : "");
  }

  private double fixedCost() {
    double cost = has(Feature.FREE, 0.5) ? 0 : number(2 - costOrders / 2, costOrders);
    spend += cost;
    return cost;
  }

  private double unitCost() {
    return has(Feature.FREE, 0.5) ? 0 : number(-costOrders / 2, Math.min(7, costOrders));
  }

  /** Many are a simple share of all demand, and so just enough or just too little. */
  private double capacity(boolean roomy) {
    if (has(Feature.UNLIMITED, 1)) {
      return Double.POSITIVE_INFINITY;
    }
    return roomy || random.nextInt(4) > 0
        ? demand * new double[] {1 / 3.0, 0.5, 0.75, 1, 1, 2}[random.nextInt(roomy ? 2 : 0, 6)]
        : number(-amountOrders / 3, amountOrders);
  }

  private Rule rule() {
    String district = random.nextBoolean() ? "" : "d" + random.nextInt(3);
    return random.nextBoolean()
        ? Rule.on("district", district, Rule.Measure.COUNT)
            .withAtLeast(random.nextInt(3))
            .withAtMost(random.nextInt(3, 8))
        : Rule.on("district", district, Rule.Measure.SPEND)
            .withAtMost(spend * random.nextDouble(0.05, 0.6));
  }

  private Limits limits() {
    Limits limits =
        has(Feature.LIMITS, 1.5)
            ? Limits.none().withBudget(random.nextInt(nodes - 2, 2 * nodes))
            : Limits.none();
    return has(Feature.LIMITS, 1.5)
        ? limits.withSpendLimit(spend * random.nextDouble(0.05, 0.8))
        : limits;
  }
}
