package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reduction;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** States two-way links as pairs of tied arcs, which must change no optimum. */
class TiedArcsTest {
  /**
   * Gives the way back of each link with two capacities an arc of its own, and half the fixed cost.
   */
  private static final class SplitLinks implements Reduction {
    private final int arcs;
    private final Statement reduced;

    SplitLinks(Statement problem) {
      arcs = problem.links.size();
      List<Link> split = new ArrayList<>(problem.links);
      for (int a = 0; a < arcs; a++) {
        Link arc = problem.links.get(a);
        if (arc.direction() == Link.Direction.EACH_WAY
            && arc.status() == Link.Status.CANDIDATE
            && problem.rank(a) > 0) {
          split.set(a, half(arc, arc.tail(), arc.head(), arc.group(), Link.NONE));
          split.add(half(arc, arc.head(), arc.tail(), Link.NONE, a));
        }
      }
      reduced = problem.with(split, problem.commodities);
    }

    private static Link half(Link arc, int tail, int head, int group, int leader) {
      return new Link(
          tail,
          head,
          arc.fixedCost() / 2,
          arc.unitCost(),
          arc.capacity(),
          1,
          arc.status(),
          Link.Direction.ONE_WAY,
          group,
          leader,
          Link.NONE,
          arc.terms());
    }

    @Override
    public Statement reduced() {
      return reduced;
    }

    @Override
    public List<Undo> undo() {
      return List.of(design -> design.with(arcs, design.flows().stream().map(this::lift).toList()));
    }

    private CoreSolution.Flow lift(CoreSolution.Flow flow) {
      int[] own = flow.arcs().clone();
      double[] amounts = flow.amounts().clone();
      for (int i = 0; i < own.length; i++) {
        if (own[i] >= arcs) {
          own[i] = reduced.links.get(own[i]).leader();
          amounts[i] = -amounts[i];
        }
      }
      return new CoreSolution.Flow(flow.commodity(), own, amounts, flow.unserved());
    }

    @Override
    public CoreSolution lower(CoreSolution start) {
      return start;
    }
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void optimumIsThatOfTheLinks(Layout layout) {
    int tied = 0;
    for (long seed = 0; seed < Long.getLong("cases", 120); seed++) {
      RandomCase drawn = LinkedCase.of(seed);
      if (new Presolve(drawn.instance(), Limits.none(), layout, Reductions.PLAIN).layout
          == layout) {
        Settings settings =
            Settings.PLAIN
                .withGap(1e-6)
                .withLayout(layout)
                .withReductions(List.of((core, clock) -> Optional.of(new SplitLinks(core))));
        Job job =
            new Job(
                drawn.instance(),
                drawn.limits(),
                seed % 2 == 0 ? settings : settings.withMethods(Set.of()));
        if (job.presolve().statement.isConstrained()) {
          tied++;
          double optimum = Oracle.optimum(drawn.plain(), drawn.plainLimits());
          Result result = Search.run(job, Observer.DEAF);
          assertThat(result.status())
              .as("seed %s", seed)
              .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
          assertThat(result.objective().orElse(Double.POSITIVE_INFINITY) / drawn.costUnit())
              .as("seed %s", seed)
              .isCloseTo(optimum, within(1e-6 + 3e-6 * Math.min(1e12, optimum)));
        }
      }
    }
    assertThat(tied).isGreaterThan(20);
  }
}
