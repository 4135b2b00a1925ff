package org.arcbound.heuristics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.admm.AdmmSearch;
import org.arcbound.heuristics.internal.designs.DesignEvaluator;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Incumbent;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.guided.Dive;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.heuristics.internal.guided.SlopeScaling;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.pivots.PivotSearch;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HeuristicsTest {
  private static final long WORK = 200_000;

  /** One thread's tools on one problem. */
  private static final class Kit {
    final Problem problem;
    final Incumbent incumbent;
    final Designs designs;
    final DesignEvaluator evaluator;
    final QrBundle bundle;
    final WorkerContext context;

    Kit(Instance instance, Limits limits) {
      Presolve presolve = new Presolve(instance, limits);
      problem = presolve.problem();
      incumbent = new CheckedIncumbent(presolve);
      designs = new Designs(incumbent);
      context = new WorkerContext(problem, designs, 0, () -> false);
      evaluator = context.evaluator;
      bundle = new QrBundle(problem, () -> false, new Team());
    }

    Dive dive() {
      return new Dive(context, bundle);
    }

    LocalSearch local() {
      return new LocalSearch(context);
    }
  }

  private static Guide guide(Kit kit) {
    kit.bundle.startCold();
    for (int iteration = 0; iteration < 20; iteration++) {
      kit.bundle.iterate();
    }
    return new Guide(kit.bundle);
  }

  private static void slopeScaling(Kit kit) {
    SlopeScaling slopes = new SlopeScaling(kit.context);
    Guide guide = guide(kit);
    IntStream.range(0, 4).forEach(run -> slopes.run(guide, 0));
  }

  private static void dives(Kit kit) {
    Dive dive = kit.dive();
    Guide guide = guide(kit);
    IntStream.range(0, 3).forEach(run -> dive.run(guide));
  }

  private static void roundings(Kit kit) {
    guide(kit);
    DoubleStream.of(0.01, 0.3, 0.5)
        .forEach(new LagrangianHeuristic(kit.context, kit.bundle)::openAbove);
  }

  private static void annealing(Kit kit) {
    LocalSearch local = kit.local();
    local.construct(WORK);
    for (int run = 0; run < 3 && kit.designs.pool().size() > 0; run++) {
      local.anneal(WORK);
    }
  }

  private static void admm(Kit kit) {
    kit.evaluator.routeAndOfferAll(Method.GREEDY);
    Routing known = kit.designs.known();
    if (known != null) {
      new AdmmSearch(kit.context, known).run(known, 5 * WORK);
    }
  }

  private static void pivots(Kit kit) {
    PivotSearch search = new PivotSearch(kit.context);
    search.construct(WORK);
    if (kit.designs.pool().size() > 0) {
      search.run(kit.designs.pool().best(), 0.3, WORK, Method.PIVOTS);
    }
  }

  /**
   * Each heuristic, with the percentage of the cases in which it must come within 1% of the
   * optimum.
   */
  static Stream<Arguments> heuristics() {
    return Stream.of(
        alone("Lagrangian", HeuristicsTest::roundings, 75),
        alone("slope scaling", HeuristicsTest::slopeScaling, 75),
        alone("dive", HeuristicsTest::dives, 83),
        alone("annealing", HeuristicsTest::annealing, 86),
        alone("exchange", HeuristicsTest::exchangeFromAllArcs, 69),
        alone("ADMM", HeuristicsTest::admm, 50),
        alone("pivots", HeuristicsTest::pivots, 90));
  }

  private static Arguments alone(String name, Consumer<Kit> heuristic, int percentage) {
    return Arguments.of(name, heuristic, percentage);
  }

  private record Solved(RandomCase drawn, double optimum) {}

  /** By feature, some cases with a design. */
  private static final Map<String, List<Solved>> CASES =
      Map.of(
          "plain",
          solved(RandomCase::of),
          "links and sizes",
          solved(LinkedCase::of),
          "one plant",
          solved(PlantCase::of),
          "units, sites and rules",
          solved(seed -> PlanCase.of(seed % 2 == 0 ? seed / 2 : 4 * seed - 1)),
          "scenarios and failures",
          solved(FutureCase::of));

  private static List<Solved> solved(LongFunction<RandomCase> maker) {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(maker)
        .map(drawn -> new Solved(drawn, Oracle.optimum(drawn.plain(), drawn.plainLimits())))
        .filter(one -> Double.isFinite(one.optimum) && one.optimum > 0)
        .limit(25)
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("heuristics")
  void aloneItComesNearTheOptimumWithEveryFeature(
      String name, Consumer<Kit> heuristic, int percentage) {
    Map<String, IntSummaryStatistics> near = new TreeMap<>();
    CASES.forEach(
        (feature, cases) -> {
          for (Solved one : cases) {
            Kit kit = new Kit(one.drawn.instance(), one.drawn.limits());
            if (!name.equals("pivots") || kit.problem.network.oneFlow) {
              heuristic.accept(kit);
              double found = kit.incumbent.cost() / one.drawn.costUnit();
              assertThat(found).isGreaterThanOrEqualTo(one.optimum * (1 - 1e-6) - 1e-5);
              near.computeIfAbsent(feature, first -> new IntSummaryStatistics())
                  .accept(found < 1.01 * one.optimum ? 100 : 0);
            }
          }
        });
    IntSummaryStatistics all = new IntSummaryStatistics();
    near.values().forEach(all::combine);
    assertThat(all.getAverage()).isGreaterThan(percentage);
    assertThat(near)
        .hasSameSizeAs(CASES)
        .allSatisfy(
            (feature, own) ->
                assertThat(own.getAverage()).as(feature).isGreaterThan(percentage - 20));
  }

  @Test
  void budgetIsMetByEachMethodThatAimsAtIt() {
    Instance instance = Dense.of(10);
    Kit free = new Kit(Dense.withFreeArcs(10), Limits.none());
    Routing roomy = free.dive().run(guide(free));
    Limits tight = Limits.none().withBudget(22);
    assertThat(roomy.problem.space.builtIn(roomy.units)).isGreaterThan(35);
    List<Consumer<Kit>> methods =
        List.of(
            kit -> kit.local().repair(roomy.toSolution().flows(), Method.START, 50 * WORK),
            HeuristicsTest::exchangeFromAllArcs);
    assertThat(methods)
        .allSatisfy(
            method -> {
              Kit kit = new Kit(instance, tight);
              method.accept(kit);
              assertThat(kit.incumbent.cost()).isFinite();
            });
  }

  @Test
  void exchangeClosesTheArcThatIsMissedLeast() {
    List<Arc> arcs = List.of(Arc.of(0, 1, 1, 1, 4), Arc.of(0, 1, 1, 2, 4), Arc.of(0, 1, 1, 3, 5));
    Kit kit =
        new Kit(Instance.of(2, arcs, List.of(Commodity.of(0, 1, 9))), Limits.none().withBudget(2));
    exchangeFromAllArcs(kit);
    assertThat(kit.designs.pool().best().units).containsExactly(1, 0, 1);
    assertThat(kit.incumbent.cost()).isEqualTo(2 + 4 + 15);
  }

  @Test
  void exchangeWorksDownToBothLimitsAroundExistingArcs() {
    int tight = 0;
    int solved = 0;
    for (long seed = 0; seed < 150; seed++) {
      RandomCase drawn = RandomCase.planned(seed);
      Kit kit = new Kit(drawn.instance(), drawn.limits());
      kit.evaluator.routeAndOfferAll(Method.GREEDY);
      double optimum =
          kit.designs.nearest().routing() == null
              ? Double.POSITIVE_INFINITY
              : Oracle.optimum(drawn.plain(), drawn.plainLimits());
      if (Double.isFinite(optimum)) {
        exchangeFromAllArcs(kit);
        double found = kit.incumbent.cost() / drawn.costUnit();
        assertThat(found).isGreaterThanOrEqualTo(optimum - 1e-5);
        tight++;
        solved += found <= optimum * 1.01 + 1e-5 ? 1 : 0;
      }
    }
    assertThat(tight).isGreaterThan(20);
    assertThat(solved).isGreaterThan(9 * tight / 10);
  }

  private static void exchangeFromAllArcs(Kit kit) {
    Routing start =
        new Router(kit.problem, Clock.endless())
            .route(kit.problem.roomiest(), Double.POSITIVE_INFINITY);
    if (start != null) {
      new ExchangeSearch(kit.context).run(start.units, start, 0.2, 10 * WORK, Method.EXCHANGE);
    }
  }
}
