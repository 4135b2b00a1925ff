package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  private static Arc module(double cost, double capacity) {
    return Arc.of(0, 1, cost, 0, capacity).withMaxUnits(Arc.ANY_UNITS);
  }

  private static Result solve(double demand, Limits limits, Arc... modules) {
    Instance link = Instance.of(2, List.of(modules), List.of(Commodity.of(0, 1, demand)));
    return new Solver(link, limits, Options.defaults().withGap(0).withThreads(1)).solve();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 10_000, 10_000_000})
  void anyNumberOfUnitsNeedsNoSearch(int units) {
    Result result = solve(3.0 * units - 1, Limits.none(), module(7, 3));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution().orElseThrow().units())
        .containsExactly(new Solution.Units(0, units));
    assertThat(result.nodes()).isLessThanOrEqualTo(3);
  }

  @Test
  void moduleThatSmallerOnesBeatIsNotBuilt() {
    assertThat(solve(95, Limits.none(), module(50, 40), module(10, 10)).objective()).hasValue(100);
  }

  @Test
  void dearerModuleIsBuiltWhereTheCheaperRunsOut() {
    assertThat(solve(95, Limits.none(), module(50, 40), module(10, 10).withMaxUnits(6)).objective())
        .hasValue(110);
  }

  @Test
  void budgetCountsALinkOnceWhateverItsUnits() {
    assertThat(solve(90, Limits.none(), module(30, 40), module(10, 10)).objective()).hasValue(70);
    assertThat(solve(90, Limits.none().withBudget(1), module(30, 40), module(10, 10)).objective())
        .hasValue(90);
  }
}
