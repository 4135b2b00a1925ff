package org.arcbound.bnb.internal.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.model.Solution;

/** Fails a search at the first cut, fixing or bound that rules out a known optimal design. */
final class KnownOptimum implements Audit {
  final AtomicInteger cuts = new AtomicInteger();
  final AtomicInteger fixings = new AtomicInteger();
  final double cost;

  private final Network network;
  private final int[] units;

  /** By arc and commodity. */
  private final double[][] flow;

  /** Routes the design, so that it has the form that the search's own designs have. */
  KnownOptimum(Presolve presolve, int[] design) {
    network = presolve.network();
    Solution routed = new GivenDesigns(presolve.instance, () -> false).route(design).orElseThrow();
    int[] given = presolve.lower(routed).design(network.arcs);
    Routing routing = new Router(network, () -> false).route(given, Double.POSITIVE_INFINITY);
    cost = routing.cost();
    units = routing.units();
    flow = new double[network.arcs][network.commodities];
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
    if (keepsTo(made) && takes(decision) != taken) {
      assertThat(bound)
          .as("the bound behind a fixing against the optimum")
          .isLessThanOrEqualTo(cost * (1 + 1e-9));
    }
  }

  @Override
  public void cut(List<Row> rows) {
    cuts.addAndGet(rows.size());
    for (Row row : rows) {
      double left =
          row.flowWeight() * (flowOn(row.flowArcs(), row) - flowOn(row.enteringArcs(), row));
      for (int i = 0; i < row.arcs().length; i++) {
        left += units[row.arcs()[i]] * row.weights()[i];
      }
      assertThat(left)
          .as("a cut's left side at the optimum")
          .isGreaterThanOrEqualTo(row.least() - 1e-9);
    }
  }

  private double flowOn(int[] arcs, Row row) {
    return Arrays.stream(arcs)
        .mapToDouble(arc -> Arrays.stream(row.commodities()).mapToDouble(k -> flow[arc][k]).sum())
        .sum();
  }

  private boolean keepsTo(Fixings made) {
    return Arrays.stream(made.since(0))
        .allMatch(literal -> takes(Fixings.decisionOf(literal)) == Fixings.opens(literal));
  }

  private boolean takes(int decision) {
    int arc = decision % network.arcs;
    return decision == arc || network.units[arc] > 1
        ? units[arc] > decision / network.arcs
        : Arrays.stream(network.alternatives.around(arc))
            .dropWhile(other -> other != arc)
            .anyMatch(other -> units[other] > 0);
  }
}
