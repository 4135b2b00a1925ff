package org.arcbound.heuristics.internal.admm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.guided.Surcharges;
import org.arcbound.heuristics.internal.sites.Site;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * The alternating direction method of multipliers, on the true cost of capacity. Flows shift
 * towards cheaper paths at some prices, each site takes the level that is best for its loads and
 * prices, and the prices follow the overloads. With a small ρ the levels never rest, and on average
 * they are the linear relaxation's. A run raises ρ until they do, which is at a design with little
 * spare capacity.
 *
 * <p>Later runs are pulled towards two good outcomes of earlier ones. The rows are only priced, so
 * a design may break them.
 */
public final class AdmmSearch {
  /**
   * The searches for paths while ρ grows by a factor of e, and once the levels are nearly at rest.
   */
  private static final double PASSES = 7;

  private static final double LAST_PASSES = 3;

  /** A run gives up when ρ has grown by this factor. */
  private static final double MOST_GROWTH = 1e4;

  /** The most of a level's distance in cost from the parents' that is added to its charge. */
  private static final double PULL = 0.4;

  /** The noise in each site's ρ, as a logarithm, and in each choice, over a step's cost. */
  private static final double RHO_NOISE = 0.3;

  private static final double NOISE = 0.05;

  /** An overload that costs this share of a typical step counts as none. */
  private static final double TOLERANCE = 3e-4;

  /**
   * A step counts as at least this share of a typical one in cost, and at most so many typical
   * loads.
   */
  private static final double LEAST_STEP = 0.05;

  private static final double MOST_LOADS = 2;

  /** An outcome is routed only if it may be within this share of the best design of all methods. */
  private static final double NEAR = 0.002;

  private final WorkerContext context;
  private final Problem problem;
  private final SplittableRandom random;
  private final Staircase[] stairs;
  private final SiteFlows traffic;
  private final Population population = new Population();
  private final Surcharges surcharges;
  private final double[] charges;
  private double typicalStep;
  private int runs;

  /** The cost of the best design of all methods when it last looked. */
  private double seenCost = Double.POSITIVE_INFINITY;

  /** Prepares from any routing. */
  public AdmmSearch(WorkerContext context, Routing like) {
    this.context = context;
    problem = context.problem;
    random = context.random;
    DesignSpace space = problem.space;
    Stream<Site> fixed =
        IntStream.range(0, space.size)
            .filter(j -> !space.isChoice(j) && problem.network.arcsOf[j].length > 0)
            .mapToObj(j -> new Site(new int[] {j}));
    stairs =
        Stream.concat(Site.of(problem, new CapacityOracle(problem, context.clock)).stream(), fixed)
            .map(site -> new Staircase(problem, site))
            .filter(one -> problem.network.sizeOf(one.variable) > 0)
            .toArray(Staircase[]::new);
    traffic =
        new SiteFlows(
            like.flows, Arrays.stream(stairs).mapToInt(one -> one.variable), context.clock);
    surcharges = new Surcharges(space);
    charges = new double[space.size];
  }

  /**
   * Makes runs for about so much work, and returns the last routing that it has offered.
   *
   * @param known the best routing so far, which may be over the limits
   */
  public @Nullable Routing run(Routing known, long work) {
    long end = context.clock.work + work;
    if (known.cost() < seenCost && population.isFull()) {
      double[] capacity =
          Arrays.stream(stairs).mapToDouble(one -> one.capacityIn(known.units)).toArray();
      population.offer(
          new Population.Member(known.cost(), capacity, population.draw(random).recipe()));
    }
    Routing last = null;
    do {
      Recipe recipe = prepare(known);
      boolean rests = settle(recipe);
      Routing routing = context.stopped() ? null : conclude(recipe, rests);
      last = routing == null ? last : routing;
    } while (context.clock.work < end && !context.stopped());
    seenCost = context.designs.bestCost();
    return last;
  }

  private Recipe prepare(Routing known) {
    DesignSpace space = problem.space;
    Guide guide = context.designs.guide();
    typicalStep =
        Math.max(
                known.design.cost() - space.costOf(space.least),
                0.01 * known.cost() + Double.MIN_NORMAL)
            / Math.max(
                1,
                IntStream.range(0, space.size)
                    .mapToLong(j -> known.units[j] - space.least[j])
                    .sum());
    Arrays.setAll(
        charges,
        j ->
            (guide == null ? space.cost[j] : Math.max(0, guide.charge[j] + guide.rowCharge[j]))
                + surcharges.of(j) * typicalStep);
    double load =
        Arrays.stream(known.flows.load)
            .filter(one -> one > 0)
            .average()
            .orElse(problem.network.demands.mean());
    List<Population.Member> parents =
        population.isFull() ? List.of(population.draw(random), population.draw(random)) : List.of();
    Recipe recipe =
        runs == 0
            ? Recipe.QUICK
            : parents.isEmpty() ? Recipe.draw(random) : parents.get(0).recipe().changed(random);
    double pull = PULL * random.nextDouble() / Math.max(1, parents.size());
    for (int s = 0; s < stairs.length; s++) {
      int site = s;
      Staircase own = stairs[s];
      context.clock.work += own.centreOn(known.units);
      own.scale(
          charges,
          MOST_LOADS * load,
          LEAST_STEP * typicalStep,
          recipe.toll(),
          StrictMath.exp(random.nextDouble(-RHO_NOISE, RHO_NOISE)));
      context.clock.work +=
          own.price(
              charges,
              pull,
              parents.stream().mapToDouble(parent -> parent.capacity()[site]).toArray());
      own.startPrices(traffic.loads, traffic.flows.toll);
    }
    runs++;
    population.age();
    return recipe;
  }

  /** Raises ρ until the levels rest with no overload, and returns whether they do. */
  private boolean settle(Recipe recipe) {
    int sweeps = (int) recipe.sweeps();
    boolean calm = false;
    for (double stiffness = recipe.stiffness();
        stiffness < MOST_GROWTH * recipe.stiffness() && !context.clock.isUp(0); ) {
      double growth = StrictMath.exp(1 / ((calm ? LAST_PASSES : PASSES) * sweeps));
      int changes = 0;
      double overload = 0;
      traffic.pass();
      for (int sweep = 0; sweep < sweeps && !context.clock.isUp(12L * stairs.length); sweep++) {
        if (sweep > 0) {
          traffic.flows.balance();
        }
        stiffness *= growth;
        overload = 0;
        for (Staircase own : stairs) {
          int before = own.level;
          double inertia = NOISE * own.step * (2 * random.nextDouble() - 1);
          overload +=
              own.choose(traffic.loads, traffic.flows.toll, stiffness, recipe.pace(), inertia);
          changes += own.level == before ? 0 : 1;
        }
      }
      calm = changes <= 1;
      if (calm && overload < TOLERANCE * typicalStep) {
        return true;
      } else if (calm && cost() > population.costToEnter() + typicalStep) {
        return false;
      }
    }
    return false;
  }

  private double cost() {
    traffic.flows.addUp();
    return problem.space.constant
        + traffic.flows.cost()
        + Arrays.stream(stairs).mapToDouble(one -> one.cost(traffic.loads)).sum();
  }

  /** Keeps a run's outcome if it is good, and has it routed if it may be the best. */
  private @Nullable Routing conclude(Recipe recipe, boolean rests) {
    if (!rests) {
      roundUp();
    }
    Design design = design();
    surcharges.aim(design::share);
    double cost = cost();
    double best = Math.min(population.bestCost(), context.designs.bestCost() * (1 + NEAR));
    Routing routing =
        cost < best || (design.excess() > 0 && !context.designs.exist()) ? route(design) : null;
    if (routing == null && rests && cost < best) {
      // What was left of the overloads was too much.
      roundUp();
      design = design();
      cost = cost();
      routing = cost < best ? route(design) : null;
    }
    if (design.overshoot() == 0 && cost < population.costToEnter()) {
      population.offer(
          new Population.Member(
              cost, Arrays.stream(stairs).mapToDouble(Staircase::capacity).toArray(), recipe));
    }
    return routing;
  }

  private void roundUp() {
    Arrays.stream(stairs).forEach(one -> one.roundUp(traffic.loads));
  }

  private Design design() {
    Design design = Design.of(problem.space, new int[problem.space.size]);
    Arrays.stream(stairs).forEach(one -> one.addTo(design));
    return design;
  }

  private @Nullable Routing route(Design design) {
    if (problem.network.rules.hasWhole
        && problem.space.cliques.length == 0
        && design.overshoot() == 0) {
      // An exact routing would split the demands too.
      context.evaluator.mend(traffic.all(), design, Method.ADMM);
      return null;
    }
    int[] units =
        problem.space.keepingBest(
            problem.space.clamp(j -> design.units[j]),
            j -> problem.network.sumOver(j, traffic.loads.load));
    return context.evaluator.reinforceAndOffer(units, Double.POSITIVE_INFINITY, Method.ADMM);
  }
}
