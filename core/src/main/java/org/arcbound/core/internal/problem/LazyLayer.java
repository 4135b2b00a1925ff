package org.arcbound.core.internal.problem;

import java.util.Arrays;

/**
 * A layer with free flow and some arcs closed, whose demand a design must be able to carry too. No
 * relaxation holds it. It is asked about each design, and answers with the rows that the design
 * breaks.
 *
 * @param layer the number of the layer whose nodes, arcs and commodities it has
 * @param network that layer with free flow
 * @param closed arcs of that network in rising order, each with its reverse
 */
@SuppressWarnings("ArrayRecordComponent") // It equals only itself.
public record LazyLayer(int layer, FlowNetwork network, int[] closed) {
  public boolean closes(int arc) {
    return Arrays.binarySearch(closed, arc) >= 0;
  }

  /** Returns the capacity of each of its arcs in a design. */
  public double[] capacities(int[] design) {
    double[] room = network.capacities(design);
    for (int arc : closed) {
      room[arc] = 0;
    }
    return room;
  }
}
