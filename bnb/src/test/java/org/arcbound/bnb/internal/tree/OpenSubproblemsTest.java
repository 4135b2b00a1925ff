package org.arcbound.bnb.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;

class OpenSubproblemsTest {
  @Test
  void shortOfMemoryItGoesDepthFirstAndLosesNoSubproblem() {
    WarmStart state = warmStart();
    long allowance = 200_000;
    OpenSubproblems waiting = new OpenSubproblems(allowance);
    Map<Double, Integer> depths = new HashMap<>(Map.of(0.0, 0));
    waiting.push(Subproblem.at(Lineage.EMPTY, 0, state));
    SplittableRandom random = new SplittableRandom(1);
    int leaves = 0;
    while (waiting.size() > 0) {
      assertThat(waiting.bytes()).isLessThanOrEqualTo(allowance);
      assertThat(waiting.bound()).isEqualTo(Collections.min(depths.keySet()));
      Subproblem subproblem = waiting.pop();
      int depth = depths.remove(subproblem.bound());
      leaves += depth == 12 ? 1 : 0;
      for (int child = 0; child < 2 && depth < 12; child++) {
        double bound = subproblem.bound() + 1 + random.nextDouble();
        depths.put(bound, depth + 1);
        waiting.push(Subproblem.at(Lineage.EMPTY, bound, state));
      }
    }
    assertThat(leaves).isEqualTo(1 << 12);
  }

  @Test
  void coldSubproblemsWaitForTheirTurnByBound() {
    OpenSubproblems waiting = new OpenSubproblems(1 << 20);
    WarmStart state = warmStart();
    for (int i = 0; i < 4; i++) {
      waiting.push(Subproblem.at(Lineage.EMPTY, i, null));
      waiting.push(Subproblem.at(Lineage.EMPTY, 10 + i, state));
    }
    assertThat(IntStream.range(0, 8).mapToObj(i -> (int) waiting.pop().bound()))
        .containsExactly(10, 11, 12, 0, 13, 1, 2, 3);
  }

  private static WarmStart warmStart() {
    Problem problem = new Presolve(Dense.of(6), Limits.none()).problem();
    QrBundle bundle = new QrBundle(problem, () -> false, new Team());
    bundle.startCold();
    return bundle.save();
  }

  @Test
  void trailGivesItsLastSubproblemWithinTheLevelAndThenTheBest() {
    OpenSubproblems open = new OpenSubproblems(Long.MAX_VALUE / 2);
    open.push(Subproblem.at(Lineage.EMPTY, 1, null));
    for (double bound : new double[] {2, 3, 9}) {
      open.pushOnTrail(Subproblem.at(Lineage.EMPTY, bound, null));
    }
    assertThat(Stream.generate(() -> open.popNear(5).bound()).limit(4))
        .containsExactly(3.0, 2.0, 1.0, 9.0);
  }
}
