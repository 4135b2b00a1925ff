package org.arcbound.lagrangian.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DualAscentTest {
  /**
   * Three terminals hang on the far end of a long path, which prices would take many sweeps to
   * cross.
   */
  @ParameterizedTest
  @EnumSource(Layout.class)
  void firstBoundOfATreeIsItsCost(Layout layout) {
    List<Arc> arcs =
        IntStream.range(0, 203).mapToObj(a -> Arc.of(Math.min(a, 200), a + 1, 7, 1, 1000)).toList();
    List<Commodity> demands =
        IntStream.range(1, 4).mapToObj(k -> Commodity.of(0, 200 + k, k)).toList();
    Bundle bundle =
        Bundles.single(
            new Presolve(Instance.of(204, arcs, demands), Limits.none(), layout, Reductions.PLAIN)
                .problem(),
            () -> false);
    bundle.startCold();
    assertThat(bundle.bound()).isCloseTo(203 * 7 + 201 * 6, withinPercentage(1e-6));
  }
}
