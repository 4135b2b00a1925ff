package org.arcbound.routing.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routes grids whose streets are so full that the LP would be large. */
class FullCityTest {
  private static final int WIDTH = 14;
  private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;

  private static Instance city(long seed, double capacity, boolean optional) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> streets = new ArrayList<>();
    for (int node = 0; node < WIDTH * WIDTH; node++) {
      for (int next : new int[] {(node + 1) % WIDTH > 0 ? node + 1 : -1, node + WIDTH}) {
        if (next >= 0 && next < WIDTH * WIDTH) {
          streets.add(
              Arc.of(node, next, 0, random.nextInt(5, 15), capacity)
                  .withTwoWay(seed % 2 == 0 ? TwoWay.YES : TwoWay.SHARED)
                  .withStatus(ArcStatus.EXISTING));
        }
      }
    }
    List<Commodity> trips = new ArrayList<>();
    for (int k = 0; k < 3000; k++) {
      int origin = random.nextInt(WIDTH * WIDTH);
      Commodity trip =
          Commodity.of(
              origin,
              (origin + random.nextInt(1, WIDTH * WIDTH)) % (WIDTH * WIDTH),
              random.nextInt(1, 100) / 10.0);
      trips.add(optional ? trip.withUnservedCost(400) : trip);
    }
    return Instance.of(WIDTH * WIDTH, streets, trips);
  }

  @ParameterizedTest
  @CsvSource({"0, 310, false", "1, 620, false", "2, 200, true", "3, 400, true"})
  void toleratedRoutingPassesTheCheckerAndIsNearItsBound(
      long seed, double capacity, boolean optional) {
    Instance city = city(seed, capacity, optional);
    Presolve presolve = new Presolve(city, Limits.none());
    Problem problem = presolve.problem();
    Router router = new Router(problem, Clock.endless());
    Routing first = router.routeQuickly(problem.space.least);
    assertThat(Checker.strictViolations(city, Limits.none(), presolve.lift(first.toSolution())))
        .isEmpty();

    Routing better = router.route(problem.space.least, new double[0], NO_CUTOFF, 1e-3);
    assertThat(Checker.strictViolations(city, Limits.none(), presolve.lift(better.toSolution())))
        .isEmpty();
    assertThat(better.cost()).isBetween(router.bound(), 1.005 * router.bound());
  }

  @Test
  void streetsThatAreTooNarrowAreProvedSo() {
    Problem problem = new Presolve(city(0, 200, false), Limits.none()).problem();
    Router router = new Router(problem, Clock.endless());

    assertThat(router.route(problem.space.least, new double[0], NO_CUTOFF, 1)).isNull();
    assertThat(router.bound()).isInfinite();
  }

  @Test
  void shortTripsTakeLittleWorkInALongNetwork() {
    int nodes = 5000;
    Instance street =
        Instance.of(
            nodes,
            IntStream.range(1, nodes).mapToObj(head -> Arc.of(head - 1, head, 0, 1, 1e9)).toList(),
            IntStream.range(2, nodes).mapToObj(sink -> Commodity.of(sink - 2, sink, 1)).toList());
    Clock clock = Clock.endless();
    Problem problem = new Presolve(street, Limits.none()).problem();
    Router router = new Router(problem, clock);
    int[] all = new int[problem.space.size];
    Arrays.fill(all, 1);
    assertThat(router.route(all, NO_CUTOFF).cost()).isEqualTo(2.0 * (nodes - 2));
    assertThat(clock.work).isLessThan(200L * nodes);
  }
}
