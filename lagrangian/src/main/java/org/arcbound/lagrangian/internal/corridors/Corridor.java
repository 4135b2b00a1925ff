package org.arcbound.lagrangian.internal.corridors;

/**
 * One commodity's network with the paths of free arcs contracted: the priced arcs that can shorten
 * its trip, and <i>legs</i> of free arcs between them. Lengths are unit costs, and one that leads
 * to an arc includes that arc's own.
 *
 * @param direct the cost of doing with no priced arc
 * @param access by arc, the leg from the source
 * @param egress by arc, the leg to the sink
 * @param ahead by arc, the least that the rest of the trip can cost
 * @param firstLeg where each arc's onward legs begin, and then their number
 */
@SuppressWarnings("ArrayRecordComponent") // Corridors are not compared.
record Corridor(
    double direct,
    int[] arcs,
    double[] access,
    double[] egress,
    double[] ahead,
    int[] firstLeg,
    short[] legTo,
    double[] legCost) {
  long bytes() {
    return 200 + 32L * arcs.length + 10L * legTo.length;
  }
}
