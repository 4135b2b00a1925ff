package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A network's commodities, in arrays that never change. Each has something to move. */
public final class Demands {
  public final double[] amount;

  /**
   * Each commodity's sources and sinks, the largest source first and the largest sink last, and
   * their supplies. The last takes up any rounding in those.
   */
  public final int[][] terminals;

  public final double[][] supplies;

  /**
   * What a unit costs if it is not carried; infinite if it must be, as it is with more than two
   * terminals.
   */
  public final double[] unservedCost;

  /**
   * The amount of a typical flow on an arc: the mean over the sources or over the sinks, whichever
   * are more.
   */
  public final double[] typical;

  /** Only a pair has one that asks anything. */
  public final Restriction[] rules;

  /** The only source and the only sink; −1 where there are several. */
  final int[] onlySource;

  final int[] onlySink;

  public Demands(
      int[][] terminals,
      double[][] supplies,
      double[] amount,
      double[] unservedCost,
      Restriction[] rules) {
    this.rules = rules;
    this.terminals = terminals;
    this.supplies = supplies;
    this.amount = amount;
    this.unservedCost = unservedCost;
    typical = new double[amount.length];
    onlySource = new int[amount.length];
    onlySink = new int[amount.length];
    for (int k = 0; k < amount.length; k++) {
      int sources = 1;
      while (supplies[k][sources] > 0) {
        sources++;
      }
      typical[k] = amount[k] / Math.max(sources, supplies[k].length - sources);
      onlySource[k] = sources == 1 ? source(k) : -1;
      onlySink[k] = sources == supplies[k].length - 1 ? sink(k) : -1;
    }
  }

  /** Returns some of them, each of which may split. */
  public Demands splittable(int[] commodities) {
    return new Demands(
        Arrays.stream(commodities).mapToObj(k -> terminals[k]).toArray(int[][]::new),
        Arrays.stream(commodities).mapToObj(k -> supplies[k]).toArray(double[][]::new),
        Arrays.stream(commodities).mapToDouble(k -> amount[k]).toArray(),
        Arrays.stream(commodities).mapToDouble(k -> unservedCost[k]).toArray(),
        Arrays.stream(commodities)
            .mapToObj(k -> rules[k].splittable())
            .toArray(Restriction[]::new));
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

  /** Returns whether all of a commodity takes one route. */
  public boolean isWhole(int commodity) {
    return rules[commodity].whole();
  }

  /** Returns the commodities that must be carried. */
  public int[] mandatory() {
    return IntStream.range(0, amount.length).filter(k -> !isOptional(k)).toArray();
  }

  /** Returns the commodities in the order of their sources. */
  public int[] bySource() {
    int[] order = IntStream.range(0, amount.length).toArray();
    IntArrays.stableSort(order, (j, k) -> Integer.compare(source(j), source(k)));
    return order;
  }

  /** Returns the net supply of some commodities at each of so many nodes. */
  public double[] supply(int nodes, int... commodities) {
    double[] supply = new double[nodes];
    for (int k : commodities) {
      for (int i = 0; i < terminals[k].length; i++) {
        supply[terminals[k][i]] += supplies[k][i];
      }
    }
    return supply;
  }

  public double total() {
    return Arrays.stream(amount).sum();
  }

  public double mean() {
    return Arrays.stream(typical).average().orElse(1);
  }
}
