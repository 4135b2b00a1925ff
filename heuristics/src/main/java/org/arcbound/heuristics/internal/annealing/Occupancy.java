package org.arcbound.heuristics.internal.annealing;

import java.util.Arrays;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;

/**
 * The design that some flows need as they come and go. A variable is open while a flow uses one of
 * its arcs, or those of a variable that needs it. It has the units that its fullest row needs.
 */
public final class Occupancy {
  /** The rounding that a load may gather over many moves, for its size. */
  private static final double DRIFT = 1e-11;

  public final Design design;

  /** By capacity row. */
  public final double[] load;

  /** By variable, the flows on its arcs. It is one too many on a variable that is always open. */
  public final int[] users;

  /** By variable, those in use that need it, itself among them. */
  private final int[] holders;

  private final DesignSpace space;
  private final FlowNetwork network;

  public Occupancy(Problem problem) {
    space = problem.space;
    network = problem.network;
    design = new Design(space);
    load = new double[network.arcs];
    users = new int[space.size];
    holders = new int[space.size];
    clear();
  }

  /** Takes all flows off. */
  public void clear() {
    Arrays.fill(load, 0);
    Arrays.setAll(users, j -> Math.min(1, space.least[j]));
    System.arraycopy(users, 0, holders, 0, users.length);
    design.reset(space.least);
  }

  public void enter(int arc, double amount) {
    int variable = network.owner[arc];
    load[network.capacityRow[arc]] += amount;
    if (users[variable]++ == 0) {
      hold(variable, 1);
    } else if (space.most[variable] > 1) {
      fit(variable);
    }
  }

  public void leave(int arc, double amount) {
    int variable = network.owner[arc];
    load[network.capacityRow[arc]] -= amount;
    if (--users[variable] == 0) {
      load[network.capacityRow[arc]] = 0;
      hold(variable, -1);
    } else if (space.most[variable] > 1) {
      fit(variable);
    }
  }

  private void hold(int variable, int change) {
    for (int needed : space.implications.withNeeded(variable)) {
      holders[needed] += change;
      fit(needed);
    }
  }

  private void fit(int variable) {
    int count =
        holders[variable] == 0
            ? 0
            : space.most[variable] <= 1
                ? space.most[variable]
                : Math.max(1, network.unitsFor(variable, load, 1 - DRIFT));
    design.set(variable, Math.max(space.least[variable], count));
  }

  /** Returns the flow on all of a variable's arcs. */
  public double flow(int variable) {
    return network.sumOver(variable, load);
  }

  /** Returns what is left of a capacity row with all units. */
  public double room(int row) {
    return network.capacity[row] - load[row];
  }

  /** Returns what is left of it with the present ones. */
  public double spare(int row) {
    return network.capacityWith(row, design.units[network.owner[row]]) - load[row];
  }
}
