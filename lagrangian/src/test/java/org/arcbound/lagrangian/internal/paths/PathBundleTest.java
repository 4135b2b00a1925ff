package org.arcbound.lagrangian.internal.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PathBundleTest {
  private static final int MAX_SWEEPS = 200_000;
  private static final long AMPLE = 1 << 30;

  private static PathBundle cold(Instance instance, Limits limits, long memory) {
    Problem problem = new Presolve(instance, limits, Layout.CORRIDORS, Reductions.PLAIN).problem();
    PathBundle bundle =
        (PathBundle) new Bundles(problem, memory, () -> false).make(() -> false, new Team());
    bundle.startCold();
    return bundle;
  }

  private static double converge(Bundle bundle) {
    while (Double.isFinite(bundle.bound()) && !bundle.converged(1e-6)) {
      assertThat(bundle.sweeps()).isLessThan(MAX_SWEEPS);
      bundle.iterate();
    }
    return bundle.bound();
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("cases", 300));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stopsByItselfAtTheLpValueInAnyUnits(long seed) {
    RandomCase linked = LinkedCase.of(seed / 2);
    RandomCase drawn =
        seed % 2 == 0
                && new Presolve(
                            linked.instance(), Limits.none(), Layout.CORRIDORS, Reductions.PLAIN)
                        .layout
                    == Layout.CORRIDORS
            ? linked
            : CityCase.of(seed);
    double exact = Oracle.relaxation(drawn.plain(), drawn.plainLimits());

    assertThat(converge(cold(drawn.instance(), drawn.limits(), AMPLE)) / drawn.costUnit())
        .isBetween(exact * (1 - 1e-6) - 1e-9, exact * (1 + 1e-9) + 1e-9);
  }

  @Test
  void warmChildrenReachTheColdBoundAndProbesLeaveNoTrace() {
    int compared = 0;
    for (long seed = 0; seed < 150; seed++) {
      RandomCase drawn = CityCase.of(seed);
      PathBundle bundle = cold(drawn.instance(), drawn.limits(), AMPLE);
      int arc = bundle.problem().space.size - 1;
      if (Double.isInfinite(converge(bundle))) {
        continue;
      }
      WarmStart parent = bundle.save();
      int literal = Fixings.literal(arc, seed % 2 == 0);
      double[] estimates = bundle.tryOut(new int[] {literal, literal}, 3);
      assertThat(estimates[0]).isEqualTo(estimates[1]);
      bundle.fixings().fix(arc, seed % 2 == 0);

      bundle.start(parent);
      double warm = converge(bundle);
      bundle.startCold();
      assertThat(converge(bundle)).isBetween(warm * (1 - 1e-5), warm * (1 + 1e-5));
      compared++;
    }
    assertThat(compared).isGreaterThan(80);
  }

  @Test
  void withNoRoomToGrowItStaysSmallAndItsBoundValid() {
    Instance instance = Dense.of(8);
    PathBundle cramped = cold(instance, Limits.none(), 0);
    PathBundle ample = cold(instance, Limits.none(), AMPLE);
    long first = cramped.save().bytes();
    for (int i = 0; i < 30; i++) {
      cramped.iterate();
      ample.iterate();
    }

    assertThat(cramped.save().bytes()).isEqualTo(first).isLessThan(ample.save().bytes());
    assertThat(cramped.bound()).isPositive().isLessThan(Oracle.relaxation(instance, Limits.none()));
  }

  @Test
  void provesASlightShortageOfCapacity() {
    List<Arc> arcs = List.of(Arc.of(0, 1, 9, 1, 600), Arc.of(0, 1, 5, 2, 399.99));

    assertThat(
            converge(
                cold(
                    Instance.of(2, arcs, List.of(Commodity.of(0, 1, 1000))), Limits.none(), AMPLE)))
        .isInfinite();
  }
}
