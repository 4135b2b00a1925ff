package org.arcbound.heuristics.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class MovesTest {
  /**
   * The running totals are all that a move is judged by, so they must never part from the truth.
   */
  @Test
  void afterAnyMovesTheLoadingIsFeasibleAndCostsWhatItSays() {
    int checked = 0;
    for (long seed = 0; seed < 150; seed++) {
      Instance instance = RandomCase.of(seed).instance();
      Presolve presolve = new Presolve(instance, Limits.none());
      Network network = presolve.network();
      SplittableRandom random = new SplittableRandom(seed);
      Rerouter rerouter = new Rerouter(network, random);
      rerouter.unroutedPenalty = 1e40;
      rerouter.typicalUnitCost = 1;
      double[] appeal = new double[network.arcs];
      Arrays.setAll(appeal, a -> network.capacity[a] > 0 ? 1 : 0);
      Moves moves = new Moves(network, rerouter, random, appeal);
      Loading loading = rerouter.loading;
      loading.reset(PathFlows.of(network, List.of()));
      for (int i = 0; i < 300 && network.commodities > 0; i++) {
        moves.attempt(rerouter.value() * random.nextDouble(0.9, 1.2));
      }
      if (loading.isDesign()) {
        CoreSolution flows = PathFlows.toRouting(network, loading.pathFlows()).toSolution();
        Solution solution = presolve.lift(flows);
        assertThat(Checker.violations(instance, Limits.none(), solution)).isEmpty();
        assertThat(loading.openCount).isEqualTo(solution.openArcs().size());
        double slack = 1e-9 * network.costCeiling();
        assertThat(loading.cost).isCloseTo(solution.cost(instance), within(slack));
        loading.reset(PathFlows.of(network, flows.flows()));
        assertThat(loading.isDesign()).isTrue();
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(80);
  }
}
