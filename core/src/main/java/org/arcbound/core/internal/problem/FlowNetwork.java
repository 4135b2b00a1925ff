package org.arcbound.core.internal.problem;

import java.util.List;

/**
 * What must be carried, and over what. Each layer of commodities is routed by itself, as a scenario
 * or a period is. No array of it changes.
 *
 * @param firstCommodity where each layer's commodities begin, and then their number
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Nothing here is compared, and the hot loops want arrays.
public record FlowNetwork(
    int nodes,
    List<Commodity> commodities,
    int[] firstCommodity,
    List<Arc> arcs,
    List<CapacityRow> capacityRows) {
  /**
   * An amount to be carried.
   *
   * @param terminals its sources and sinks, the largest source first and the largest sink last.
   *     That one takes up any rounding in the supplies.
   * @param supplies positive at a source, and negative at a sink
   * @param unservedCost of each unit that is not carried; infinite if all must be, as it is with
   *     more than two terminals
   */
  public record Commodity(int[] terminals, double[] supplies, double unservedCost) {
    public int source() {
      return terminals[0];
    }

    public int sink() {
      return terminals[terminals.length - 1];
    }

    public double amount() {
      double amount = 0;
      for (double supply : supplies) {
        amount += Math.max(0, supply);
      }
      return amount;
    }

    /**
     * Returns the amount of a typical flow on an arc: the mean over the sources or over the sinks,
     * whichever are more.
     */
    public double typicalAmount() {
      int sources = 0;
      for (double supply : supplies) {
        sources += supply > 0 ? 1 : 0;
      }
      return amount() / Math.max(sources, supplies.length - sources);
    }
  }

  /**
   * A directed arc.
   *
   * @param leastCost no commodity pays less for a unit
   * @param costs by commodity; empty if all pay the least
   * @param limits by commodity, the most that may take it, whatever is built
   */
  public record Arc(int tail, int head, double leastCost, double[] costs, double[] limits) {
    public double cost(int commodity) {
      return costs.length == 0 ? leastCost : costs[commodity];
    }
  }

  /**
   * A limit on what the commodities of a layer send over some arcs together. An arc is in at most
   * one row of each layer, and is closed to a layer in which it has none.
   *
   * @param owner a variable of the {@link DesignSpace}
   * @param capacity for each of the owner's units; finite
   */
  public record CapacityRow(int owner, int layer, double capacity, int[] arcs) {}

  public int layers() {
    return firstCommodity.length - 1;
  }

  /**
   * Returns whether all commodities leave one node, or there is only one, so that they add up to
   * one flow.
   */
  public boolean hasOneOrigin() {
    return layers() == 1
        && (commodities.size() == 1
            || commodities.stream()
                .allMatch(
                    one -> one.source() == commodities.get(0).source() && one.supplies[1] < 0));
  }
}
