package org.arcbound.bnb.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.junit.jupiter.api.Test;

class DesignCheckTest {
  @Test
  void passesOnlyWhatKeepsToTheLimitsAndCapacities() {
    List<Arc> arcs = List.of(Arc.of(0, 1, 9, 1, 5), Arc.of(0, 1, 1, 1, 4));
    Instance instance = Instance.of(2, arcs, List.of(Commodity.of(0, 1, 5)));
    DesignCheck check = new DesignCheck(instance, () -> false);
    List<String> violations = new ArrayList<>();
    Predicate<Solution> isTaken =
        solution ->
            check
                .passed(solution, Limits.none().withBudget(1), Method.TREE, violations::add)
                .filter(design -> design.cost() == 14)
                .isPresent();
    List<Solution.Flow> onFirst = List.of(new Solution.Flow(0, 0, 5));
    assertThat(isTaken)
        .rejects(Solution.of(new int[] {0, 1}, onFirst))
        .accepts(Solution.of(new int[] {0}, onFirst))
        .rejects(Solution.of(new int[] {1}, List.of(new Solution.Flow(1, 0, 5))));
    assertThat(violations).hasSize(2);
  }
}
