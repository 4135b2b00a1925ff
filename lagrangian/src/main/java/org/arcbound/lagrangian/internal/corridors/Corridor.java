package org.arcbound.lagrangian.internal.corridors;

/**
 * One commodity's network with the paths of free arcs contracted: the priced ways that can shorten
 * its trip, and <i>legs</i> of free arcs between them. Lengths are unit costs, and one that leads
 * to a way includes that way's own.
 *
 * @param direct the cost of doing with no priced way
 * @param access by way, the leg from the source
 * @param egress by way, the leg to the sink
 * @param ahead by way, the least that the rest of the trip can cost
 * @param firstLeg where each way's onward legs begin, and then their number
 */
@SuppressWarnings("ArrayRecordComponent") // Corridors are not compared.
record Corridor(
    double direct,
    int[] ways,
    double[] access,
    double[] egress,
    double[] ahead,
    int[] firstLeg,
    short[] legTo,
    double[] legCost) {
  long bytes() {
    return 200 + 32L * ways.length + 10L * legTo.length;
  }
}
