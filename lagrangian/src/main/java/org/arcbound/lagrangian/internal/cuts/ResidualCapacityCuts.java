package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Finds the residual capacity inequalities of Magnanti, Mirchandani and Vachani on the arcs with
 * units. Commodities L with the demand D need η = ⌈D / u⌉ units, of which the last holds r = D − (η
 * − 1) u. Each unit less leaves at least that much behind:
 *
 * <pre>x(L) ≤ D − r (η − y)</pre>
 *
 * <p>By Atamtürk and Rajan, only one L need be tried: the commodities whose share on the arc is
 * above y's fractional part.
 */
final class ResidualCapacityCuts implements CutFamily {
  /** A smaller r over u makes a row too steep to price well. */
  private static final double LEAST_RESIDUAL = 0.02;

  private final Support support;

  ResidualCapacityCuts(Support support) {
    this.support = support;
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    long work = 0;
    for (int place = part; place < support.arcs.length; place += parts) {
      if (support.hasCounts(support.arcs[place]) && support.level[place] < 0.99) {
        separate(place, found);
        work += 10 + 3L * support.users[place].length;
      }
    }
    return work;
  }

  private void separate(int place, List<Candidate> found) {
    FlowNetwork network = support.network;
    IntArrayList chosen = new IntArrayList();
    double demand = 0;
    double flow = 0;
    for (int i = 0; i < support.users[place].length; i++) {
      int k = support.users[place][i];
      if (support.flows[place][i] > support.level[place] * network.demands.amount[k]) {
        chosen.add(k);
        demand += network.demands.amount[k];
        flow += support.flows[place][i];
      }
    }
    int[] arc = {support.arcs[place]};
    double unit = network.unitCapacity[arc[0]];
    double needed = Math.ceil(demand / unit);
    double residual = demand - (needed - 1) * unit;
    double least = needed - demand * (1 + MirCut.EASE) / residual;
    double score = (least - support.opening[place] + flow / residual) / Math.sqrt(2);
    if (residual >= LEAST_RESIDUAL * unit && score > Candidate.LEAST_SCORE) {
      found.add(
          new Candidate(
              support.row(
                  LinearRow.atLeast(arc, new double[] {1}, least),
                  new IntArrayList(),
                  IntArrayList.wrap(arc),
                  1 / residual,
                  chosen.toIntArray()),
              score));
    }
  }
}
