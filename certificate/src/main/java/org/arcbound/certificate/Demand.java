package org.arcbound.certificate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcbound.model.Commodity;

/**
 * A commodity of the {@link Problem}: one of the instance's, or the part of one that belongs to a
 * single sink or source.
 *
 * @param original the instance's commodity, whose costs and capacities it has
 * @param nodes its sources and sinks, from the largest source to the largest sink, which takes up
 *     any rounding in the supplies
 * @param least their supplies in steps, rounded down
 * @param most the same rounded up
 * @param amount all that it moves, rounded up
 * @param unservedCost infinite if it must be carried
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Demand(
    int original, int[] nodes, long[] least, long[] most, long amount, double unservedCost) {

  /**
   * A double is not quite the decimal that the user typed: those for 0.1 and 0.2 do not fit into
   * that for 0.3. So a proof must also hold if only this share of each demand is sent, which fits
   * wherever the decimals do.
   */
  private static final double LEAST_SHARE = 1 - 0x1p-50;

  static Demand whole(int index, Commodity commodity, Grid grid) {
    int[] order =
        IntStream.range(0, commodity.terminals().size())
            .filter(i -> commodity.supplies().get(i) != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -commodity.supplies().get(i)))
            .mapToInt(i -> i)
            .toArray();
    double[] supplies = Arrays.stream(order).mapToDouble(commodity.supplies()::get).toArray();
    long[] least =
        Arrays.stream(supplies)
            .mapToLong(supply -> grid.floor(Math.min(supply, supply * LEAST_SHARE)))
            .toArray();
    long[] most =
        Arrays.stream(supplies)
            .mapToLong(supply -> -grid.floor(-Math.max(supply, supply * LEAST_SHARE)))
            .toArray();
    return new Demand(
        index,
        Arrays.stream(order).map(commodity.terminals()::get).toArray(),
        least,
        most,
        Arrays.stream(most).filter(supply -> supply > 0).sum(),
        commodity.unservedCost().orElse(Double.POSITIVE_INFINITY));
  }

  /**
   * Returns the part for one of several sinks of its only source, or for one of several sources of
   * its only sink.
   */
  Demand part(int place) throws CertificateException {
    int last = nodes.length - 1;
    boolean bySink = hasOneSource() && place > 0;
    if (isPair() || !(bySink || (hasOneSink() && place < last))) {
      throw Input.damaged("a commodity is split where it cannot be");
    }
    // The largest sink has what the others leave.
    long low =
        !bySink ? least[place] : place < last ? -most[place] : Arrays.stream(least, 0, last).sum();
    long high =
        !bySink ? most[place] : place < last ? -least[place] : Arrays.stream(most, 0, last).sum();
    return new Demand(
        original,
        bySink ? new int[] {nodes[0], nodes[place]} : new int[] {nodes[place], nodes[last]},
        new long[] {Math.max(0, low), -high},
        new long[] {high, -Math.max(0, low)},
        high,
        unservedCost);
  }

  boolean isPair() {
    return nodes.length == 2;
  }

  boolean isOptional() {
    return unservedCost < Double.POSITIVE_INFINITY;
  }

  int sink() {
    return nodes[nodes.length - 1];
  }

  private boolean hasOneSource() {
    return least[1] < 0;
  }

  private boolean hasOneSink() {
    return most[nodes.length - 2] > 0;
  }

  /**
   * Returns whether a one-way arc leads into its only source or out of its only sink, as no flow
   * without cycles does.
   */
  boolean turnsBack(int tail, int head) {
    return (head == nodes[0] && hasOneSource()) || (tail == sink() && hasOneSink());
  }

  /** Returns an amount that its net flow out of some nodes is not below. */
  long leastOutOf(IntPredicate inside) {
    boolean holdsSink = inside.test(sink());
    long sum = 0;
    for (int i = 0; i < nodes.length - 1; i++) {
      if (inside.test(nodes[i]) != holdsSink) {
        sum += holdsSink ? -most[i] : least[i];
      }
    }
    return isOptional() ? Math.min(0, sum) : sum;
  }
}
