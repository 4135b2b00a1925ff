package org.arcbound.heuristics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arcbound.lagrangian.internal.Network;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HeuristicsTest {
  static Stream<Named<Consumer<Workbench>>> heuristics() {
    return Stream.of(
        Named.of("Lagrangian", bench -> new LagrangianHeuristic(bench).round(0.01)),
        Named.of("slope scaling", bench -> new SlopeScaling(bench).run()));
  }

  @ParameterizedTest
  @MethodSource("heuristics")
  void aloneItComesNearTheOptimumOfMostProblems(Consumer<Workbench> heuristic) {
    int feasible = 0;
    int near = 0;
    for (long seed = 0; seed < 40; seed++) {
      RandomCase problem = RandomCase.of(seed);
      Network network = new Network(problem.instance(), problem.limits());
      Workbench bench = new Workbench(network, new Incumbent(network, d -> {}), 0, () -> false);
      bench.bundle.startCold();
      for (int round = 0; round < 20; round++) {
        bench.bundle.iterate();
      }
      heuristic.accept(bench);
      double optimum = Oracle.optimum(problem.plain(), problem.limits());
      double found = bench.incumbent.cost() / problem.costUnit();
      assertThat(found).isGreaterThanOrEqualTo(optimum - 1e-5);
      feasible += Double.isFinite(optimum) ? 1 : 0;
      near += found < 1.1 * optimum + 1e-6 ? 1 : 0;
    }
    assertThat(near).isGreaterThan(2 * feasible / 3);
  }

  @Test
  void theIncumbentTakesOnlyCheckedImprovements() {
    List<Arc> arcs = List.of(Arc.of(0, 1, 9, 1, 5), Arc.of(0, 1, 1, 1, 4));
    Instance instance = Instance.of(2, arcs, List.of(Commodity.of(0, 1, 5)));
    Incumbent incumbent =
        new Incumbent(new Network(instance, Limits.none().withBudget(1)), d -> {});
    List<Flow> onFirst = List.of(new Flow(0, 0, 5));
    assertThat(incumbent.offer(Solution.of(new int[] {0, 1}, onFirst), Method.TREE)).isFalse();
    assertThat(incumbent.offer(Solution.of(new int[] {0}, onFirst), Method.TREE)).isTrue();
    Solution overfull = Solution.of(new int[] {1}, List.of(new Flow(1, 0, 5)));
    assertThat(incumbent.offer(overfull, Method.TREE)).isFalse();
    assertThat(incumbent.cost()).isEqualTo(14);
  }
}
