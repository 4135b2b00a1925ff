package org.arcbound.heuristics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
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
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HeuristicsTest {
  private static final long WORK = 200_000;

  /** One thread's tools on one problem. */
  private static final class Kit {
    final Network network;
    final Incumbent incumbent;
    final Designs designs;
    final DesignEvaluator evaluator;
    final QrBundle bundle;
    final WorkerContext context;

    Kit(Instance instance, Limits limits) {
      Presolve presolve = new Presolve(instance, limits);
      network = presolve.network();
      incumbent = new CheckedIncumbent(presolve);
      designs = new Designs(incumbent);
      context = new WorkerContext(network, designs, 0, () -> false);
      evaluator = context.evaluator;
      bundle = new QrBundle(network, new Fixings(network));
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
    return new Guide(kit.network, kit.bundle);
  }

  static Stream<Named<BiConsumer<Kit, Guide>>> heuristics() {
    return Stream.of(
        Named.of(
            "Lagrangian",
            (kit, guide) -> new LagrangianHeuristic(kit.context, kit.bundle).openAbove(0.01)),
        Named.of("slope scaling", (kit, guide) -> new SlopeScaling(kit.context).run(guide, 0)),
        Named.of("exchange", (kit, guide) -> exchangeFromAllArcs(kit)),
        Named.of("dive", (kit, guide) -> kit.dive().run(guide)),
        Named.of(
            "annealing",
            (kit, guide) -> {
              LocalSearch local = kit.local();
              local.construct(WORK);
              if (kit.designs.pool().size() > 0) {
                local.anneal(WORK);
              }
            }));
  }

  @ParameterizedTest
  @MethodSource("heuristics")
  void aloneItComesNearTheOptimumOfMostProblems(BiConsumer<Kit, Guide> heuristic) {
    int feasible = 0;
    int near = 0;
    for (long seed = 0; seed < 40; seed++) {
      RandomCase problem = RandomCase.of(seed);
      double optimum = Oracle.optimum(problem.plain(), problem.limits());
      if (Double.isFinite(optimum) && optimum > 0) {
        Kit kit = new Kit(problem.instance(), problem.limits());
        heuristic.accept(kit, guide(kit));
        double found = kit.incumbent.cost() / problem.costUnit();
        assertThat(found).isGreaterThanOrEqualTo(optimum - 1e-5);
        feasible++;
        near += found < 1.1 * optimum ? 1 : 0;
      }
    }
    assertThat(near).isGreaterThan(2 * feasible / 3);
  }

  @Test
  void budgetIsMetByEachMethodThatAimsAtIt() {
    Instance instance = Dense.of(10);
    Kit free = new Kit(Dense.withFreeArcs(10), Limits.none());
    Routing roomy = free.dive().run(guide(free));
    Limits tight = Limits.none().withBudget(22);
    assertThat(roomy.arcCount()).isGreaterThan(35);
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
    assertThat(kit.designs.pool().members().get(0).open).containsExactly(true, false, true);
    assertThat(kit.incumbent.cost()).isEqualTo(2 + 4 + 15);
  }

  @Test
  void exchangeWorksDownToBothLimitsAroundExistingArcs() {
    int tight = 0;
    int solved = 0;
    for (long seed = 0; seed < 150; seed++) {
      RandomCase problem = RandomCase.planned(seed);
      Kit kit = new Kit(problem.instance(), problem.limits());
      kit.evaluator.routeAndOfferAll(Method.GREEDY);
      double optimum =
          kit.designs.nearest().routing() == null
              ? Double.POSITIVE_INFINITY
              : Oracle.optimum(problem.plain(), problem.plainLimits());
      if (Double.isFinite(optimum)) {
        exchangeFromAllArcs(kit);
        double found = kit.incumbent.cost() / problem.costUnit();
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
        new Router(kit.network, () -> false).route(kit.network.units, Double.POSITIVE_INFINITY);
    new ExchangeSearch(kit.context).run(start, 0.2, 10 * WORK, Method.EXCHANGE);
  }
}
