package org.arcbound.lagrangian.internal.problem;

/**
 * A commodity of the core problem. Its arrays never change.
 *
 * @param terminals the largest source first, and the largest sink last; none if there is nothing to
 *     move
 * @param supplies beside the terminals, with the sum 0
 * @param unservedCost what a unit costs if it is not carried; infinite if it must be
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record CoreCommodity(
    int[] terminals, double[] supplies, double demand, double unservedCost) {
  public static CoreCommodity pair(int source, int sink, double demand, double unservedCost) {
    return new CoreCommodity(
        new int[] {source, sink}, new double[] {demand, -demand}, demand, unservedCost);
  }

  public boolean isPair() {
    return terminals.length == 2;
  }

  /** Returns whether a one-way arc leads into the only source or out of the only sink. */
  boolean turnsBack(CoreArc arc) {
    int last = terminals.length - 1;
    return (arc.head() == terminals[0] && supplies[1] < 0)
        || (arc.tail() == terminals[last] && supplies[last - 1] > 0);
  }
}
