package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;

/** Fails a search at the first cut, fixing or bound that rules out a known optimal design. */
final class KnownOptimum implements Audit {
  final AtomicInteger cuts = new AtomicInteger();
  final AtomicInteger fixings = new AtomicInteger();
  final double cost;

  private final Problem problem;
  private final int[] units;

  /** By arc and commodity. */
  private final double[][] flow;

  /** Routes the design, so that it has the form that the search's own designs have. */
  KnownOptimum(Presolve presolve, int[] design) {
    problem = presolve.problem();
    Solution routed = new GivenDesigns(presolve.instance, () -> false).route(design).orElseThrow();
    Routing routing =
        new Router(problem, Clock.endless())
            .route(presolve.lower(routed).units(), Double.POSITIVE_INFINITY);
    cost = routing.cost();
    units = routing.units;
    flow = new double[problem.network.arcs][problem.network.commodities];
    for (CoreSolution.Flow part : routing.toSolution().flows()) {
      for (int i = 0; i < part.arcs().length; i++) {
        flow[part.arcs()[i]][part.commodity()] += Math.abs(part.amounts()[i]);
      }
    }
  }

  @Override
  public void bounded(Fixings made, double bound) {
    if (keepsTo(made)) {
      assertThat(bound)
          .as("a bound on a part that holds the optimum")
          .isLessThanOrEqualTo(cost * (1 + 1e-9));
    }
  }

  @Override
  public void fixing(Fixings made, int decision, boolean taken, double bound) {
    fixings.incrementAndGet();
    if (keepsTo(made) && takes(made, decision) != taken) {
      assertThat(bound)
          .as("the bound behind a fixing against the optimum")
          .isLessThanOrEqualTo(cost * (1 + 1e-9));
    }
  }

  @Override
  public void cut(List<LinearRow> rows) {
    cuts.addAndGet(rows.size());
    for (LinearRow row : rows) {
      double left = 0;
      for (int i = 0; i < row.arcs().length; i++) {
        double[] onArc = flow[row.arcs()[i]];
        left +=
            row.arcWeights()[i] * Arrays.stream(row.commodities()).mapToDouble(k -> onArc[k]).sum();
      }
      for (int i = 0; i < row.variables().length; i++) {
        left += units[row.variables()[i]] * row.weights()[i];
      }
      assertThat(left)
          .as("a cut's left side at the optimum")
          .isGreaterThanOrEqualTo(row.least() - 1e-9);
    }
  }

  private boolean keepsTo(Fixings made) {
    return Arrays.stream(made.since(0))
        .allMatch(literal -> takes(made, Fixings.decisionOf(literal)) == Fixings.takes(literal));
  }

  private boolean takes(Fixings made, int decision) {
    return Arrays.stream(made.addends(decision)).map(j -> units[j]).sum() >= made.countOf(decision);
  }
}
