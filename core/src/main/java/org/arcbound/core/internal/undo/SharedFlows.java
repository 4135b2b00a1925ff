package org.arcbound.core.internal.undo;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;

/**
 * Gives shares of each commodity's flows to original commodities.
 *
 * @param links of the original problem; any later ones are left out
 * @param shares by reduced commodity
 */
public record SharedFlows(int links, List<List<Share>> shares) implements Undo {

  /**
   * An original commodity has {@code part} units for every {@code whole}; fewer than none if it
   * runs the other way.
   */
  public record Share(int commodity, double part, double whole) {}

  @Override
  public CoreSolution lift(CoreSolution design) {
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : design.flows()) {
      Flow own =
          design.units().length > links
              ? flow.renumbered(flow.commodity(), arc -> arc < links ? arc : -1)
              : flow;
      for (Share share : shares.get(flow.commodity())) {
        flows.add(own.scaled(share.commodity, amount -> amount / share.whole * share.part));
      }
    }
    return design.with(links, flows);
  }
}
