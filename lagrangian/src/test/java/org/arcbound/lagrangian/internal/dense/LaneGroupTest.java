package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.model.testing.BranchingCase;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class LaneGroupTest {
  private static final int ROUNDS = 60;

  @Test
  void eachLaneReachesTheBoundThatALoneBundleDoesForItsSubproblem() {
    int compared = 0;
    int near = 0;
    for (long seed = 0; seed < 8; seed++) {
      for (RandomCase drawn :
          List.of(
              BranchingCase.of(seed),
              LinkedCase.of(seed),
              PlanCase.of(seed),
              FutureCase.of(seed))) {
        Problem problem =
            new Presolve(drawn.instance(), drawn.limits(), Layout.DENSE, Reductions.PLAIN)
                .problem();
        QrBundle lone = new QrBundle(problem, () -> false, new Team());
        lone.startCold();
        if (!converges(lone)) {
          continue;
        }
        WarmStart root = lone.save();
        LaneGroup group =
            new LaneGroup(
                problem, KernelChoice.LANES.get(() -> false).orElseThrow(), root, () -> false);
        List<LaneGroup.Member> lanes = group.members();
        for (int i = 0; i < lanes.size(); i++) {
          decide(lanes.get(i).fixings(), i, problem.space.size);
          lanes.get(i).start(root);
        }
        IntStream.range(0, ROUNDS).forEach(round -> group.round(10));
        for (int i = 0; i < lanes.size(); i++) {
          decide(lone.fixings(), i, problem.space.size);
          lone.start(root);
          if (converges(lone)) {
            assertThat(lanes.get(i).bound()).isLessThanOrEqualTo(lone.bound() * (1 + 1e-4));
            compared++;
            near += lanes.get(i).bound() >= lone.bound() * (1 - 1e-3) ? 1 : 0;
          }
        }
      }
    }
    assertThat(compared).isGreaterThan(50);
    assertThat(near).isGreaterThan(compared * 9 / 10);
  }

  private static void decide(Fixings fixings, int lane, int arcs) {
    fixings.undoTo(0);
    if (fixings.isFree(lane / 2 % arcs)) {
      fixings.fix(lane / 2 % arcs, lane % 2 == 0);
    }
  }

  private static boolean converges(QrBundle bundle) {
    for (int i = 0; i < 300 && Double.isFinite(bundle.bound()) && !bundle.converged(1e-6); i++) {
      bundle.iterate();
    }
    return bundle.bound() > 0 && Double.isFinite(bundle.bound()) && bundle.converged(1e-6);
  }
}
