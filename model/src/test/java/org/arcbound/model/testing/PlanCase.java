package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;
import org.arcbound.model.Source;

/** Adds units, sources, hubs, projects, prerequisites and rules to the other seeded cases. */
public final class PlanCase {
  private final SplittableRandom random;
  private final Instance base;
  private final double costUnit;
  private final double flowUnit;

  /** In the plain units: the mean fixed cost, and the total demand. */
  private final double fixedCost;

  private final double demand;

  // The shares of the assets that get each kind of text.
  private final double inProjects;
  private final double requiring;

  private PlanCase(long seed, Instance base, Instance plain, double costUnit) {
    random = new SplittableRandom(17 * seed + 3);
    this.base = base;
    this.costUnit = costUnit;
    demand = plain.commodities().sumOfDouble(Commodity::demand);
    flowUnit = demand > 0 ? base.commodities().sumOfDouble(Commodity::demand) / demand : 1;
    fixedCost = 1 + plain.arcs().sumOfDouble(Arc::fixedCost) / plain.arcs().size();
    inProjects = share() / 2;
    requiring = share() / 3;
  }

  /** Returns a seed's case. Each feature is in about half. */
  public static RandomCase of(long seed) {
    RandomCase base =
        switch ((int) (seed % 8)) {
          case 0 -> RandomCase.of(seed / 8);
          case 1 -> RandomCase.planned(seed / 8);
          case 2 -> CityCase.of(seed / 8);
          case 3 -> PlantCase.of(seed / 8);
          default -> LinkedCase.of(seed / 8 * 5 + seed % 8);
        };
    // Hubs and sources count in a budget too, which would leave most cases with no design.
    UnaryOperator<Limits> widened =
        limits ->
            seed % 3 == 0
                ? Limits.none()
                : limits.budget().isPresent()
                    ? limits.withBudget(limits.budget().getAsInt() + 2)
                    : limits;
    return new RandomCase(
        new PlanCase(seed, base.instance(), base.plain(), base.costUnit()).make(),
        new PlanCase(seed, base.plain(), base.plain(), 1).make(),
        base.costUnit(),
        widened.apply(base.limits()),
        widened.apply(base.plainLimits()));
  }

  private double share() {
    return new double[] {0, 0, 0.4, 1}[random.nextInt(4)];
  }

  private Instance make() {
    double withUnits = share();
    double supplied = share();
    int products = random.nextInt(1, 3);
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : base.arcs()) {
      arcs.add(tied(random.nextDouble() < withUnits ? withUnits(arc) : arc));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity commodity : base.commodities()) {
      commodities.add(
          random.nextDouble() < supplied
              ? withoutOrigin(commodity).withProduct("p" + random.nextInt(products))
              : commodity);
    }
    List<Source> sources = new ArrayList<>();
    for (int s = supplied > 0 ? products * random.nextInt(1, 4) : 0; s > 0; s--) {
      sources.add(
          site(Source.at(node(), cost(), unitCost(), capacity()).withProduct("p" + s % products)));
    }
    List<Hub> hubs = new ArrayList<>();
    for (int h = (int) (share() * Math.min(8, base.nodeCount())); h > 0; h--) {
      hubs.add(site(Hub.at(node(), cost(), unitCost(), capacity())));
    }
    List<Rule> rules = new ArrayList<>();
    for (int r = random.nextInt(-1, 4); r > 0; r--) {
      rules.add(rule());
    }
    return Instance.of(base.nodeCount(), arcs, commodities)
        .withSources(sources)
        .withHubs(hubs)
        .withRules(rules);
  }

  private Arc withUnits(Arc arc) {
    if (arc.status() == ArcStatus.EXISTING || arc.hasCommodityTerms()) {
      return arc;
    }
    int parts = random.nextInt(1, 6);
    return Arc.of(
            arc.tail(),
            arc.head(),
            arc.fixedCost() / (parts > 2 ? 2 : 1),
            arc.unitCost(0),
            arc.capacity() / parts)
        .withStatus(arc.status())
        .withTwoWay(arc.twoWay())
        .withOneOf(arc.oneOf())
        .withMaxUnits(random.nextBoolean() ? Arc.ANY_UNITS : parts + 1);
  }

  private static Commodity withoutOrigin(Commodity given) {
    Commodity supplied =
        Commodity.fromSources(
            given.terminals().get(given.supplies().indexOf(given.supplies().min())),
            given.demand());
    return given.unservedCost().isPresent()
        ? supplied.withUnservedCost(given.unservedCost().getAsDouble())
        : supplied;
  }

  private int node() {
    return random.nextInt(base.nodeCount());
  }

  private double cost() {
    return Math.rint(fixedCost * random.nextDouble(2)) * costUnit;
  }

  private double unitCost() {
    return random.nextInt(6) * costUnit / flowUnit;
  }

  private double capacity() {
    return random.nextInt(3) == 0
        ? Double.POSITIVE_INFINITY
        : Math.rint(demand * random.nextDouble(0.2, 1.2)) * flowUnit;
  }

  private <T extends Asset<T>> T site(T candidate) {
    int draw = random.nextInt(10);
    return tied(
        draw < 2
            ? candidate.withStatus(ArcStatus.EXISTING)
            : draw == 2
                ? candidate.withStatus(ArcStatus.FORBIDDEN)
                : candidate.withOneOf(draw == 3 ? "site " + random.nextInt(3) : ""));
  }

  private <T extends Asset<T>> T tied(T asset) {
    String project = random.nextDouble() < inProjects ? "project " + random.nextInt(6) : "";
    String required =
        random.nextDouble() < requiring
            ? (random.nextBoolean() ? "project " : "name ") + random.nextInt(8)
            : "";
    // Alternatives often share a name.
    String name =
        asset.oneOf().startsWith("link")
            ? asset.oneOf().replace("link", "name")
            : "name " + random.nextInt(40);
    return asset
        .withAllOf(project)
        .withRequires(required)
        .withName(name)
        .withTag("district", random.nextInt(5) == 0 ? "" : "d" + random.nextInt(3));
  }

  /**
   * Limits on spending end in a fraction that no sum of costs has, so that no tolerance decides.
   */
  private Rule rule() {
    boolean byTable = random.nextInt(4) == 0;
    String value =
        byTable
            ? List.of("arcs", "hubs", "sources").get(random.nextInt(3))
            : random.nextBoolean() ? "" : "d" + random.nextInt(3);
    boolean counts = random.nextBoolean();
    Rule rule =
        Rule.on(
            byTable ? Rule.TABLE : "district",
            value,
            counts ? Rule.Measure.COUNT : Rule.Measure.SPEND);
    DoubleUnaryOperator limit =
        arcs -> counts ? Math.rint(arcs) : (Math.rint(arcs * fixedCost) + 0.333) * costUnit;
    double least = random.nextBoolean() ? 0 : random.nextDouble(3);
    rule =
        least > 0 && !(byTable && random.nextBoolean())
            ? rule.withAtLeast(limit.applyAsDouble(least))
            : rule;
    return random.nextBoolean() || least == 0
        ? rule.withAtMost(limit.applyAsDouble(least + random.nextDouble(5)))
        : rule;
  }
}
