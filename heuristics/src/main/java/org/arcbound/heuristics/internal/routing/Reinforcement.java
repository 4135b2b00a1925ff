package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle;
import org.arcbound.lagrangian.internal.metrics.Links;
import org.arcbound.lagrangian.internal.metrics.Shortage;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a design until it survives every failure, and then takes back what it can. Each step buys
 * what mends a shortage most cheaply. One thread owns it.
 */
public final class Reinforcement {
  /** An overload below this share of the mean demand is left for the router to judge. */
  private static final double TOLERANCE = 1e-3;

  /** The most by which a score is raised at random. */
  private static final double NOISE = 0.3;

  private final Network network;
  private final Router router;
  private final Clock clock;
  private final SplittableRandom random;
  private final @Nullable CapacityOracle oracle;
  private final double tolerance;

  /** Prepares to work with a router, which it uses where the commodities are no plain pairs. */
  public Reinforcement(
      Network network, Router router, SplittableRandom random, BooleanSupplier stopped) {
    this.network = network;
    this.router = router;
    this.random = random;
    clock = new Clock(stopped, 100_000);
    oracle = network.problem.plainPairs ? new CapacityOracle(network, clock) : null;
    tolerance = TOLERANCE * network.demands.mean();
  }

  public long work() {
    return clock.work;
  }

  /**
   * Returns the routing of a design that has grown from another, or null if the limits, the rules
   * or the clock have stopped it.
   */
  public @Nullable Routing of(int[] start) {
    PartialDesign design = PartialDesign.of(network, start);
    while (!clock.isUp(network.arcs)) {
      Shortage shortage = oracle == null ? null : shortage(oracle, design.units);
      if (oracle != null && shortage != null) {
        if (!mend(oracle.links, shortage, design)) {
          return null;
        }
        continue;
      }
      Routing routing = router.route(design.units.clone(), Double.POSITIVE_INFINITY, 1);
      if (routing != null) {
        return oracle == null ? routing : pruned(oracle, routing);
      }
      if (Double.isFinite(router.bound()) || !addOneOf(router.remedies(), design)) {
        return null;
      }
    }
    return null;
  }

  private @Nullable Shortage shortage(CapacityOracle judge, int[] units) {
    double[] capacity = judge.links.capacities(a -> units[a]);
    for (int i = 0; i < judge.states.size(); i++) {
      Shortage shortage =
          judge.congestion(judge.states.get(i), capacity, false).shortage(tolerance);
      if (shortage != null) {
        judge.promote(i);
        return shortage;
      }
    }
    return null;
  }

  /** A step that adds units to an arc, with what it gains for its cost. */
  private record Step(int arc, int units, double score) {}

  private boolean mend(Links links, Shortage shortage, PartialDesign design) {
    List<Step> steps = new ArrayList<>();
    for (int link = 0; link < links.count(); link++) {
      for (int a : shortage.byLink()[link] > 0 ? links.arcs[link] : new int[0]) {
        int replaced = design.openAlternative(a);
        double more = network.unitCapacity[a] - (replaced < 0 ? 0 : network.unitCapacity[replaced]);
        if (design.units[a] < network.units[a]
            && more > 0
            && (replaced < 0 || network.alternatives.isSize(a))) {
          double gain = shortage.byLink()[link] * more;
          double cost = network.openingCost(a) - (replaced < 0 ? 0 : network.fixedCost[replaced]);
          // Small units are bought many at a time, but other links may share in the rest.
          double count =
              Math.min(
                  network.units[a] - design.units[a], Math.max(1, shortage.shortfall() / gain / 4));
          steps.add(
              new Step(
                  a,
                  design.units[a] + (int) count,
                  noisy(Math.min(gain, shortage.shortfall())) / Math.max(cost, Double.MIN_NORMAL)));
        }
      }
    }
    return takeBest(steps, design);
  }

  private boolean addOneOf(int[] arcs, PartialDesign design) {
    List<Step> steps = new ArrayList<>();
    for (int a : arcs) {
      int replaced = design.openAlternative(a);
      if (design.units[a] < network.units[a]
          && (replaced < 0
              || (network.alternatives.isSize(a)
                  && network.capacity[a] > network.capacity[replaced]))) {
        steps.add(
            new Step(
                a,
                Math.min(network.units[a], design.units[a] + 1 + design.units[a] / 8),
                noisy(network.unitCapacity[a])
                    / Math.max(network.openingCost(a), Double.MIN_NORMAL)));
      }
    }
    return takeBest(steps, design);
  }

  private double noisy(double value) {
    return value * (1 + NOISE * random.nextDouble());
  }

  private boolean takeBest(List<Step> steps, PartialDesign design) {
    steps.sort(Comparator.comparingDouble(step -> -step.score));
    clock.work += 40L * steps.size();
    return steps.stream().anyMatch(step -> design.addOrResize(step.arc, step.units));
  }

  /**
   * Takes out the units that only the failures seem to need, the dearest first, as far as they do
   * not.
   */
  private Routing pruned(CapacityOracle judge, Routing routing) {
    int[] units = routing.units().clone();
    int[] used = routing.unitsInUse();
    int[] spare =
        IntStream.range(0, units.length)
            .filter(a -> units[a] > used[a] && !network.problem.isConstrained(a))
            .toArray();
    IntArrays.stableSort(
        spare, (a, b) -> Double.compare(network.fixedCost[b], network.fixedCost[a]));
    for (int a : spare) {
      for (int step = Math.max(1, (units[a] - used[a]) / 4);
          step > 0 && units[a] > used[a] && !clock.isUp(0); ) {
        int before = units[a];
        units[a] = Math.max(used[a], before - step);
        if (shortage(judge, units) != null) {
          units[a] = before;
          step /= 2;
        }
      }
    }
    Routing leaner =
        Arrays.equals(units, routing.units())
            ? null
            : router.route(units, Double.POSITIVE_INFINITY, 1);
    return leaner == null ? routing : leaner;
  }
}
