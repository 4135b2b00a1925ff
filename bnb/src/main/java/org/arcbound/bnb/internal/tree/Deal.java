package org.arcbound.bnb.internal.tree;

import java.util.List;

/**
 * What a worker is given of the tree for a task, and told of the rest.
 *
 * @param credit the further subproblems that it may begin. It lapses when the worker keeps none.
 * @param share the open subproblems that each worker would have if all had as many
 * @param bound of all that the worker does not hold
 * @param lowestEstimate of the subproblems that no worker holds
 * @param open the number that this worker does not hold
 * @param done the subproblems that all have processed
 * @param crowded whether waiting subproblems are about to lose their warm starts
 * @param depthFirst whether they are so many that their number must stop growing
 */
public record Deal(
    List<Subproblem> hand,
    long credit,
    long share,
    double bound,
    double lowestEstimate,
    long open,
    long done,
    boolean crowded,
    boolean depthFirst) {

  /** Returns the deal for the only worker on a tree. */
  public static Deal ofAll(List<Subproblem> hand) {
    return new Deal(
        hand,
        Long.MAX_VALUE,
        Long.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        0,
        0,
        false,
        false);
  }
}
