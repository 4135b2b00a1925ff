package org.arcbound.routing.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Arc;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.api.Test;

class RouterTest {
  private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;
  private static final int[] BOTH = {1, 1};

  @Property(tries = 200, seed = "1")
  void routesOneDesignAfterAnotherAsTheArcLpDoes(@ForAll long seed) {
    RandomCase drawn = RandomCase.of(seed);
    Instance instance = drawn.instance();
    Presolve presolve = new Presolve(instance, Limits.none());
    Router router = new Router(presolve.problem(), Clock.endless());
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 4; i++) {
      int[] open = new int[instance.arcs().size()];
      double fixedCost = 0;
      for (int a = 0; a < open.length; a++) {
        open[a] = random.nextInt(5) > 0 ? 1 : 0;
        fixedCost += open[a] * drawn.plain().arcs().get(a).fixedCost();
      }
      double exact = Oracle.designCost(drawn.plain(), a -> open[a] > 0) - fixedCost;
      Routing routing = router.route(presolve.problem().space.clamp(j -> open[j]), NO_CUTOFF);
      assertThat(router.bound() / drawn.costUnit()).isCloseTo(exact, within(1e-6));
      assertThat(routing == null).isEqualTo(Double.isInfinite(exact));
      if (routing != null) {
        Solution solution = presolve.lift(routing.toSolution());
        assertThat(Checker.violations(instance, Limits.none(), solution)).isEmpty();
        assertThat(solution.openArcs().allSatisfy(a -> open[a] > 0)).isTrue();
        assertThat(solution.routingCost(instance) / drawn.costUnit())
            .isCloseTo(exact, within(1e-6));
      }
    }
  }

  private static Router twoArcs(double dearCost, double dearCapacity) {
    List<Arc> arcs = List.of(Arc.of(0, 1, 0, 1, 600), Arc.of(0, 1, 0, dearCost, dearCapacity));
    Instance instance = Instance.of(2, arcs, List.of(Commodity.of(0, 1, 1000)));
    return new Router(new Presolve(instance, Limits.none()).problem(), Clock.endless());
  }

  @Test
  void usesAnArcFarDearerThanAnyPenaltyWhenItMust() {
    assertThat(twoArcs(1e12, 400).route(BOTH, NO_CUTOFF).cost()).isCloseTo(4e14 + 600, within(1.0));
  }

  @Test
  void provesASlightShortageOfCapacity() {
    Router router = twoArcs(2, 399.9999);
    assertThat(router.route(BOTH, NO_CUTOFF)).isNull();
    assertThat(router.bound()).isInfinite();
  }

  @Test
  void givesUpOnADesignOnlyWithABoundPastTheCutoff() {
    Router router = twoArcs(2, 500);
    assertThat(router.route(BOTH, 1300)).isNull();
    assertThat(router.bound()).isBetween(1300.0, 1400.0);
    assertThat(router.route(BOTH, 1401).cost()).isCloseTo(1400, within(1e-9));
  }

  @Test
  void decidesAShortageOfOneBesideTenBillion() {
    List<Arc> arcs =
        List.of(Arc.of(0, 1, 0, 1, 1e10), Arc.of(0, 1, 0, 2, 1), Arc.of(1, 0, 0, 2, 9));
    List<Commodity> goods = List.of(Commodity.of(0, 1, 1e10), Commodity.of(0, 1, 1));
    Router router =
        new Router(
            new Presolve(Instance.of(2, arcs, goods), Limits.none()).problem(), Clock.endless());
    assertThat(router.route(new int[] {1, 0, 0}, NO_CUTOFF)).isNull();
    assertThat(router.bound()).isInfinite();
    assertThat(router.remedies()).containsExactly(1);
    assertThat(router.route(new int[] {1, 1, 0}, NO_CUTOFF).cost())
        .isCloseTo(1e10 + 2, within(1e-4));
  }

  @Test
  void stopsInTheMiddleOfOneCommoditysFlow() {
    int nodes = 2000;
    double[] supplies = new double[nodes];
    Arrays.setAll(supplies, node -> node == 0 ? nodes - 1 : -1);
    Instance chain =
        Instance.of(
            nodes,
            IntStream.range(1, nodes).mapToObj(head -> Arc.of(head - 1, head, 0, 1, 1e9)).toList(),
            List.of(Commodity.of(IntStream.range(0, nodes).toArray(), supplies)));
    int[] all = new int[nodes - 1];
    Arrays.fill(all, 1);
    Router router = new Router(new Presolve(chain, Limits.none()).problem(), new Clock(() -> true));
    assertThat(router.route(all, NO_CUTOFF)).isNull();
    assertThat(router.bound()).isZero();
  }

  @Test
  void wholeDataGivesAWholeCost() {
    // Each demand splits in thirds or sevenths of itself, which no share holds exactly.
    List<Arc> arcs = new ArrayList<>();
    List<Commodity> demands = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      arcs.add(Arc.of(i, i + 1, 0, 3, 1000 + i));
      arcs.add(Arc.of(i, i + 1, 0, 7, Double.POSITIVE_INFINITY));
      demands.add(Commodity.of(i, i + 1, (1000 + i) * (i % 2 == 0 ? 3 : 7)));
    }
    Instance instance = Instance.of(201, arcs, demands);
    int[] open = new int[arcs.size()];
    Arrays.fill(open, 1);
    Presolve presolve = new Presolve(instance, Limits.none());
    Solution solution =
        presolve.lift(
            new Router(presolve.problem(), Clock.endless())
                .route(open, Double.POSITIVE_INFINITY)
                .toSolution());
    assertThat(solution.flows()).allMatch(flow -> flow.amount() == Math.rint(flow.amount()));
    assertThat(solution.cost(instance)).isEqualTo(17 * 109_900 + 45 * 110_000);
  }

  @Test
  void provingPricesAreTheLastDesignsEvenWithNoRoomBelowTheCutoff() {
    Instance instance =
        Instance.of(
            2,
            List.of(Arc.of(0, 1, 1, 0, 4), Arc.of(0, 1, 1, 0, 4)),
            List.of(Commodity.of(0, 1, 5)));
    Router router =
        new Router(
            new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.PLAIN).problem(),
            Clock.endless());
    assertThat(router.route(new int[] {0, 1}, Double.POSITIVE_INFINITY)).isNull();
    assertThat(router.route(new int[] {1, 1}, 0)).isNull();
    assertThat(router.provingPrices()).doesNotContain(Double.POSITIVE_INFINITY);
  }
}
