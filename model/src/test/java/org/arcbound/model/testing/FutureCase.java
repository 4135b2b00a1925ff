package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Scenario;
import org.arcbound.model.TwoWay;

/** Adds scenarios and failures to the other seeded cases. */
public final class FutureCase {
  /** Failures times commodities times arcs, up to which the oracle is quick. */
  private static final int MOST_FLOWS = 1500;

  private final SplittableRandom random;
  private final Instance base;

  private FutureCase(long seed, Instance base) {
    random = new SplittableRandom(29 * seed + 5);
    this.base = base;
  }

  /** Returns a seed's case. Two in three have scenarios, and two in three must survive. */
  public static RandomCase of(long seed) {
    long own = seed / 7;
    RandomCase base =
        switch ((int) (seed % 7)) {
          case 0 -> RandomCase.of(own);
          case 1 -> RandomCase.planned(own);
          case 2, 3 -> LinkedCase.of(2 * own + seed % 7);
          case 4 -> own % 2 == 0 ? separate(own) : PlantCase.of(own / 2);
          default -> PlanCase.of(2 * own + seed % 7);
        };
    // A design that survives is larger.
    UnaryOperator<Limits> widened =
        limits ->
            seed % 4 < 2
                ? Limits.none()
                : limits.budget().isPresent()
                    ? limits.withBudget(limits.budget().getAsInt() + 3)
                    : limits;
    return new RandomCase(
        new FutureCase(seed, base.instance()).make(seed),
        new FutureCase(seed, base.plain()).make(seed),
        base.costUnit(),
        widened.apply(base.limits()),
        widened.apply(base.plainLimits()));
  }

  private Instance make(long seed) {
    int count = seed % 3 == 0 ? 0 : random.nextInt(1, 5);
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity commodity : base.commodities()) {
      commodities.add(
          count == 0 || random.nextInt(4) == 0
              ? commodity
              : commodity.withScenario("s" + random.nextInt(count)));
    }
    double[] weights =
        new double[][] {{}, {365}, {0.5, 0.25, 3, 0.125}, {0, 1, 24}}[random.nextInt(4)];
    List<Scenario> scenarios =
        IntStream.range(0, weights.length == 0 ? 0 : count)
            .mapToObj(s -> new Scenario("s" + s, weights[random.nextInt(weights.length)]))
            .toList();
    double failing =
        Math.min(
            random.nextBoolean() ? 1 : 0.5,
            (double) MOST_FLOWS
                / base.arcs().size()
                / base.arcs().size()
                / Math.max(1, commodities.size()));
    double grouped = random.nextInt(3) == 0 ? 0.3 : 0;
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : base.arcs()) {
      arcs.add(
          arc.withFailsWith(
              random.nextDouble() >= failing
                  ? Arc.NEVER_FAILS
                  : random.nextDouble() < grouped ? "duct " + random.nextInt(3) : ""));
    }
    return Instance.of(base.nodeCount(), arcs, commodities)
        .withSources(base.sources())
        .withHubs(base.hubs())
        .withRules(base.rules())
        .withScenarios(scenarios)
        .withSurvival(seed % 3 != 1);
  }

  /** Returns a case whose commodities have several sources and sinks, and share no capacity. */
  public static RandomCase separate(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(5, 9);
    int count = random.nextInt(2, 5);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < 4 * nodes; a++) {
      int tail = a % nodes;
      arcs.add(
          Arc.of(
                  tail,
                  (tail + (a < nodes ? 1 : random.nextInt(1, nodes))) % nodes,
                  random.nextInt(20, 200),
                  0,
                  Double.POSITIVE_INFINITY)
              .byCommodity(
                  random.ints(count, 0, 6).asDoubleStream().toArray(),
                  random.ints(count, 0, 40).asDoubleStream().toArray())
              .withTwoWay(seed % 6 == 0 ? TwoWay.values()[random.nextInt(3)] : TwoWay.NO));
    }
    List<Commodity> commodities = new ArrayList<>();
    while (commodities.size() < count) {
      double[] supplies = random.ints(4, -8, 9).asDoubleStream().toArray();
      supplies[0] -= Arrays.stream(supplies).sum();
      commodities.add(Commodity.of(random.ints(4, 0, nodes).toArray(), supplies));
    }
    Instance instance = Instance.of(nodes, arcs, commodities);
    return new RandomCase(instance, instance, 1, Limits.none(), Limits.none());
  }
}
