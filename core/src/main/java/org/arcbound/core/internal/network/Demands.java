package org.arcbound.core.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Demand;

/** A network's commodities, in arrays that never change. Each has something to move. */
public final class Demands {
  public final double[] amount;

  /**
   * Each commodity's sources and sinks, the largest source first and the largest sink last, and
   * their supplies.
   */
  public final int[][] terminals;

  public final double[][] supplies;

  /**
   * The amount of a typical flow on an arc: the mean over the sources or over the sinks, whichever
   * are more.
   */
  public final double[] typical;

  /** What a unit costs if it is not carried; infinite if it must be. */
  public final double[] unservedCost;

  public final int[] scenario;

  Demands(List<Demand> commodities, boolean freeIfUnserved) {
    scenario = commodities.stream().mapToInt(Demand::scenario).toArray();
    amount = commodities.stream().mapToDouble(Demand::demand).toArray();
    terminals = commodities.stream().map(Demand::terminals).toArray(int[][]::new);
    supplies = commodities.stream().map(Demand::supplies).toArray(double[][]::new);
    typical =
        commodities.stream()
            .mapToDouble(
                one ->
                    one.demand()
                        / Math.max(one.sourceCount(), one.terminals().length - one.sourceCount()))
            .toArray();
    double[] costs = commodities.stream().mapToDouble(Demand::unservedCost).toArray();
    unservedCost = freeIfUnserved ? Terms.free(costs) : costs;
  }

  /** Returns a commodity's largest source. */
  public int source(int commodity) {
    return terminals[commodity][0];
  }

  /** Returns a commodity's largest sink. */
  public int sink(int commodity) {
    return terminals[commodity][terminals[commodity].length - 1];
  }

  /** Returns a commodity's sources, or else its sinks. */
  public int[] ends(int commodity, boolean sources) {
    return IntStream.range(0, terminals[commodity].length)
        .filter(i -> sources == (supplies[commodity][i] > 0))
        .map(i -> terminals[commodity][i])
        .toArray();
  }

  /** Returns whether a commodity has one source and one sink. */
  public boolean isPair(int commodity) {
    return terminals[commodity].length == 2;
  }

  /** Returns whether a commodity may be left unserved. */
  public boolean isOptional(int commodity) {
    return unservedCost[commodity] < Double.POSITIVE_INFINITY;
  }

  /** Returns the commodities in the order of their sources. */
  public int[] bySource() {
    int[] order = IntStream.range(0, amount.length).toArray();
    IntArrays.stableSort(order, (j, k) -> Integer.compare(source(j), source(k)));
    return order;
  }

  public double total() {
    return Arrays.stream(amount).sum();
  }

  public double mean() {
    return Arrays.stream(typical).average().orElse(1);
  }
}
