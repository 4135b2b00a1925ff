package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.junit.jupiter.api.Test;

class SharedRootTest {
  private static void withHelpers(int helpers, Consumer<Team> owner) throws InterruptedException {
    Team team = new Team();
    team.setOpen(true);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < helpers; i++) {
      threads.add(new Thread(() -> team.help(() -> false)));
      threads.get(i).start();
    }
    team.setHelpers(helpers);
    try {
      owner.accept(team);
    } finally {
      team.setOpen(false);
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  @Test
  void eachPartRunsOnceAndAFailureReachesTheOwner() throws InterruptedException {
    withHelpers(
        2,
        team -> {
          AtomicIntegerArray runs = new AtomicIntegerArray(3);
          for (int job = 1; job <= 500; job++) {
            assertThat(team.run(3, runs::incrementAndGet)).isEqualTo(3L * job);
            assertThat(runs).containsOnly(job);
          }
          assertThatThrownBy(() -> team.run(4, runs::get))
              .isInstanceOf(IndexOutOfBoundsException.class);
        });
  }

  /** Large enough for its centre and its evaluations to be shared. */
  private static Problem large() {
    SplittableRandom random = new SplittableRandom(1);
    int nodes = 36;
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < 5 * nodes; a++) {
      int head = (a + (a < nodes ? 1 : random.nextInt(2, nodes))) % nodes;
      arcs.add(Arc.of(a % nodes, head, random.nextInt(200, 600), random.nextInt(1, 4), 4_000));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (int k = 0; k < nodes * (nodes - 1); k++) {
      commodities.add(Commodity.of(k % nodes, (k + 1 + k / nodes) % nodes, random.nextInt(5, 25)));
    }
    return new Presolve(Instance.of(nodes, arcs, commodities), Limits.none().withBudget(60))
        .problem();
  }

  private static double bound(Problem problem, Team team) {
    QrBundle bundle = new QrBundle(problem, () -> false, team);
    bundle.startCold();
    while (!bundle.converged(1e-3)) {
      bundle.iterate();
    }
    assertThat(bundle.rowPrice(0)).isPositive();
    return bundle.bound();
  }

  @Test
  void aTeamReachesTheBoundOfOneThread() throws InterruptedException {
    Problem problem = large();
    double alone = bound(problem, new Team());
    withHelpers(
        2, team -> assertThat(bound(problem, team)).isCloseTo(alone, withinPercentage(0.1)));
  }
}
