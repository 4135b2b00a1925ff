package org.arcbound.routing.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Checker;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.ModuleCase;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each reduction against its undo. It stands here since that takes routings. */
class ReductionsTest {
  private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;

  private static List<RandomCase> cases(long seed) {
    return List.of(
        PlantCase.of(seed),
        PlanCase.of(8 * seed + 3),
        PlanCase.of(seed),
        FutureCase.of(14 * seed + 11),
        FutureCase.of(seed),
        ModuleCase.of(seed),
        LinkedCase.of(seed));
  }

  /** Returns the steps that a search would have taken before one, and that one. */
  private static List<Presolve.Step> upTo(Reductions step) {
    List<Presolve.Step> all = new ArrayList<>(Reductions.PLAIN);
    all.addAll(Reductions.STRONG);
    return all.contains(step)
        ? all.subList(0, all.indexOf(step) + 1)
        : List.of(Reductions.WITHOUT_EMPTY_DEMANDS, step);
  }

  @ParameterizedTest
  @EnumSource(Reductions.class)
  void aLiftedDesignPassesTheCheckerAndComesDownAgainAtNoMoreCost(Reductions step) {
    int checked = 0;
    for (long seed = 0; seed < 400 && checked < 60; seed++) {
      for (RandomCase drawn : cases(seed)) {
        Presolve presolve =
            new Presolve(
                drawn.plain(),
                Limits.none(),
                Layout.DENSE,
                step == Reductions.WEIGHTED_DEMANDS ? Reductions.KEEPING_ARCS : upTo(step));
        checked +=
            presolve.steps.contains(step) && checks(presolve, new SplittableRandom(seed)) ? 1 : 0;
      }
    }
    assertThat(checked).isGreaterThan(5);
  }

  private static boolean checks(Presolve presolve, SplittableRandom random) {
    Problem problem = presolve.problem();
    Router router = new Router(problem, Clock.endless());
    Routing routing =
        router.route(
            problem.space.keepingBest(
                problem.space.clamp(j -> random.nextInt(12) > 0 ? problem.space.most[j] : 0),
                j -> 0),
            NO_CUTOFF);
    if (routing == null || !routing.design.isAllowed()) {
      return false;
    }
    Solution lifted = presolve.lift(routing.toSolution());
    double most = routing.cost() * (1 + 1e-9) + 1e-9;
    assertThat(Checker.strictViolations(presolve.instance, Limits.none(), lifted))
        .as("%s", presolve.steps)
        .isEmpty();
    assertThat(lifted.cost(presolve.instance)).as("%s", presolve.steps).isLessThanOrEqualTo(most);
    assertThat(router.route(presolve.lower(lifted).units(), NO_CUTOFF).cost())
        .as("%s", presolve.steps)
        .isLessThanOrEqualTo(most);
    return true;
  }
}
