package org.arcbound.heuristics.internal.designs;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Completion;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Shortage;
import org.arcbound.routing.internal.congestion.Trunks;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a design until it carries every lazy layer, and then takes back what it can. Each step
 * buys what mends a shortage most cheaply. One thread owns it.
 */
final class Reinforcement {
  /** An overload below this share of the mean demand is left for the router to judge. */
  private static final double TOLERANCE = 1e-3;

  /** The most by which a score is raised at random. */
  private static final double NOISE = 0.3;

  /** A step that gives a variable a count, with what it gains for its cost. */
  private record Step(int variable, int count, double score) {}

  private final Problem problem;
  private final Router router;
  private final Clock clock;
  private final SplittableRandom random;
  private final @Nullable CapacityOracle oracle;
  private final double tolerance;

  /**
   * Prepares to work with a router, which it asks about each step where the commodities are no
   * plain pairs.
   */
  Reinforcement(Problem problem, Router router, SplittableRandom random, Clock clock) {
    this.problem = problem;
    this.router = router;
    this.random = random;
    this.clock = clock;
    oracle = problem.network.plainPairs ? new CapacityOracle(problem, clock) : null;
    tolerance = TOLERANCE * problem.network.demands.mean();
  }

  /** Returns a routing of some flows' design with their {@link Detours}, if that is enough. */
  @Nullable Routing withDetours(Routing start) {
    return router.route(
        Detours.of(start, clock), DoubleArrays.EMPTY_ARRAY, Double.POSITIVE_INFINITY, 1);
  }

  /**
   * Returns the routing of a design that has grown from another, or null if the rows or the clock
   * have stopped it.
   */
  @Nullable Routing of(int[] start) {
    Design design = Design.of(problem.space, start);
    for (boolean grown = true; grown && !clock.isUp(start.length); ) {
      Shortage shortage = oracle == null ? null : shortage(oracle, design.units);
      if (oracle != null && shortage != null) {
        grown = mend(oracle.trunks(oracle.questions.get(0).layer()), shortage, design);
        continue;
      }
      Routing routing =
          router.route(design.units.clone(), DoubleArrays.EMPTY_ARRAY, Double.POSITIVE_INFINITY, 1);
      if (routing != null) {
        return oracle == null ? routing : pruned(oracle, routing);
      }
      grown = Double.isInfinite(router.bound()) && addOneOf(router.remedies(), design);
    }
    return null;
  }

  /** Returns a shortage if there is one. Its question is then the oracle's first. */
  private @Nullable Shortage shortage(CapacityOracle judge, int[] units) {
    Map<Integer, double[]> capacities = new HashMap<>();
    for (int i = 0; i < judge.questions.size(); i++) {
      LazyLayer question = judge.questions.get(i);
      double[] capacity =
          capacities.computeIfAbsent(
              question.layer(), layer -> judge.trunks(layer).capacities(j -> units[j]));
      // To close what is not built asks nothing that the first question does not.
      if (i > 0
          && question.layer() == judge.questions.get(0).layer()
          && Arrays.stream(question.closed())
              .allMatch(a -> units[question.network().owner[a]] == 0)) {
        continue;
      }
      Shortage shortage = judge.congestion(question, capacity, false).shortage(tolerance);
      if (shortage != null) {
        judge.promote(i);
        return shortage;
      }
    }
    return null;
  }

  private boolean mend(Trunks trunks, Shortage shortage, Design design) {
    double[] worth = new double[design.units.length];
    for (int t = 0; t < trunks.count(); t++) {
      for (int edge : trunks.edges[t]) {
        worth[trunks.layer.owner[edge]] += shortage.byTrunk()[t] * trunks.layer.unitCapacity[edge];
      }
    }
    List<Step> steps = new ArrayList<>();
    for (int j = 0; j < worth.length; j++) {
      double gain = gain(j, other -> worth[other], design);
      if (gain > 0) {
        // Small units are bought many at a time, but other trunks may share in the rest.
        double more = Math.max(1, shortage.shortfall() / gain / 4);
        steps.add(step(j, more, Math.min(gain, shortage.shortfall()), design));
      }
    }
    return takeBest(steps, design);
  }

  private boolean addOneOf(int[] variables, Design design) {
    List<Step> steps = new ArrayList<>();
    for (int j : variables) {
      double gain = gain(j, problem.network::sizeOf, design);
      if (gain > 0) {
        steps.add(step(j, 1 + design.units[j] / 8.0, gain, design));
      }
    }
    return takeBest(steps, design);
  }

  /**
   * Returns what one more of a variable is worth. It may only replace a rival that it outdoes
   * everywhere.
   */
  private double gain(int variable, IntToDoubleFunction worth, Design design) {
    int rival = design.rival(variable);
    if (design.units[variable] == problem.space.most[variable]
        || (rival >= 0 && !problem.isNested(variable))) {
      return 0;
    }
    return worth.applyAsDouble(variable) - (rival < 0 ? 0 : worth.applyAsDouble(rival));
  }

  private Step step(int variable, double more, double unitGain, Design design) {
    double before = design.cost();
    design.raiseInstead(variable, design.units[variable] + 1);
    double cost = Math.max(design.cost() - before, Double.MIN_NORMAL);
    design.undoTo(0);
    return new Step(
        variable,
        (int) (design.units[variable] + more),
        unitGain * (1 + NOISE * random.nextDouble()) / cost);
  }

  private boolean takeBest(List<Step> steps, Design design) {
    steps.sort(Comparator.comparingDouble(step -> -step.score));
    clock.work += 40L * steps.size();
    double overshoot = design.overshoot();
    int[] before = design.units.clone();
    for (Step step : steps) {
      if (design.raiseInstead(step.variable, step.count)
          && design.overshoot() <= overshoot + 1e-9
          && hasOnlyGrown(design, before)) {
        design.keep();
        return true;
      }
      design.undoTo(0);
    }
    return false;
  }

  /**
   * What a variable needs may displace a rival. Steps that lose capacity so could go round for
   * ever.
   */
  private boolean hasOnlyGrown(Design design, int[] before) {
    return IntStream.range(0, design.mark())
        .map(design::changed)
        .filter(j -> design.units[j] < before[j])
        .allMatch(
            j ->
                problem.isNested(j)
                    && design.rival(j) >= 0
                    && problem.network.sizeOf(design.rival(j)) > problem.network.sizeOf(j));
  }

  /**
   * Takes out the units that only the lazy layers seem to need, the dearest first, as far as they
   * do not.
   */
  private Routing pruned(CapacityOracle judge, Routing routing) {
    Design design = Design.of(problem.space, routing.units);
    int[] used = problem.space.clamp(routing::unitsInUse);
    int[] spare = IntStream.range(0, used.length).filter(j -> routing.units[j] > used[j]).toArray();
    IntArrays.stableSort(
        spare, (i, j) -> Double.compare(problem.space.cost[j], problem.space.cost[i]));
    for (int j : spare) {
      for (int step = Math.max(1, (design.units[j] - used[j]) / 4);
          step > 0 && design.units[j] > used[j] && !clock.isUp(0); ) {
        int mark = design.mark();
        if (!Completion.lower(design, j, Math.max(used[j], design.units[j] - step))
            || shortage(judge, design.units) != null) {
          design.undoTo(mark);
          step /= 2;
        }
      }
    }
    Routing leaner =
        design.mark() == 0
            ? null
            : router.route(design.units, DoubleArrays.EMPTY_ARRAY, Double.POSITIVE_INFINITY, 1);
    return leaner == null ? routing : leaner;
  }
}
