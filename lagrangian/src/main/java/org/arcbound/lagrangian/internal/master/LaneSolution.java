package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.RowTerms;

/** One lane's openings, flows and prices as they are now, in the user's units. */
public final class LaneSolution {
  private final Master master;
  private final int lane;
  private final int lanes;

  public LaneSolution(Master master, int lane) {
    this.master = master;
    this.lane = lane;
    lanes = master.lanes;
  }

  /** Returns the lane's y, held to its bounds. */
  public double opening(int variable) {
    int at = variable * lanes + lane;
    double y = master.main.opening.get(at);
    return y < master.main.least.get(at)
        ? master.main.least.get(at)
        : y > master.main.most.get(at) ? master.main.most.get(at) : y;
  }

  /** Takes the lane's flows one by one. */
  @FunctionalInterface
  public interface FlowVisitor {
    void visit(int arc, int commodity, double amount);
  }

  /** Shows the lane's flows on the arcs of a capacity row. */
  public void forEachFlow(int capacityRow, FlowVisitor visitor) {
    RowBundle row = master.bundles.rows[capacityRow];
    for (int member = 0;
        member < row.size && master.main.most.get(row.owner * lanes + lane) > 0;
        member++) {
      double share = row.shares[0].get(member * lanes + lane);
      if (share != 0) {
        Way way = row.way(row.item[member]);
        visitor.visit(
            share > 0 ? way.number : way.back,
            row.commodity(row.item[member]),
            Math.abs(share) * row.constant(member, Members.LIMIT) * master.weights.amountUnit);
      }
    }
  }

  public double capacityPrice(int capacityRow) {
    return master.main.capacityPrice.get(capacityRow * lanes + lane) * master.weights.priceUnit;
  }

  /** Returns the lane's price for a linear row, as that was given. */
  public double rowPrice(int row) {
    return master.main.rows.centre.get(row * lanes + lane) * master.rows.unitOfPrice(row);
  }

  /** Returns what a range of the linear rows charges the lane for a unit of a variable. */
  public double charge(int variable, int from, int to) {
    RowTerms terms = master.bundles.variables[variable].terms;
    double sum = 0;
    for (int t = 0; t < terms.size && terms.row[t] < to * lanes; t++) {
      sum -=
          terms.row[t] < from * lanes
              ? 0
              : terms.weight.get(t) * master.main.rows.centre.get(terms.row[t] + lane);
    }
    return sum * master.weights.costUnit();
  }
}
