package org.arcbound.heuristics.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.RandomCase;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.api.Test;

class MovesTest {
  /**
   * The running totals are all that a move is judged by, so they must never part from the truth.
   */
  @Test
  void afterAnyMovesTheLoadingIsFeasibleAndCostsWhatItSays() {
    int checked = 0;
    for (long seed = 0; seed < 150; seed++) {
      Instance instance = (seed % 2 == 0 ? RandomCase.of(seed) : LinkedCase.of(seed)).instance();
      Presolve presolve = new Presolve(instance, Limits.none());
      Problem problem = presolve.problem();
      FlowNetwork network = problem.network;
      WorkerContext context = new WorkerContext(problem, new Designs(), seed, () -> false);
      Rerouter rerouter = new Rerouter(context);
      rerouter.unroutedPenalty = 1e40;
      rerouter.typicalUnitCost = 1;
      Moves moves = new Moves(context, rerouter);
      Arrays.fill(moves.appeal, 1);
      Loading loading = rerouter.loading;
      loading.reset(Flows.asPaths(network, List.of(), network.capacity));
      for (int i = 0; i < 300 && network.commodities > 0; i++) {
        moves.attempt(rerouter.value() * context.random.nextDouble(0.9, 1.2));
      }
      if (loading.isDesign()) {
        Flows flows = new Flows(network);
        loading.pathFlows().forEach(pathFlow -> flows.add(pathFlow.route, pathFlow.amount));
        Routing routing = new Routing(problem, flows);
        Solution solution = presolve.lift(routing.toSolution());
        assertThat(Checker.violations(instance, Limits.none(), solution)).isEmpty();
        assertThat(loading.design.units).isEqualTo(routing.units);
        assertThat(loading.cost()).isCloseTo(routing.cost(), within(1e-9 * problem.costCeiling()));
        loading.reset(Flows.asPaths(network, flows.toList(), network.capacity));
        assertThat(loading.isDesign()).isTrue();
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(80);
  }
}
