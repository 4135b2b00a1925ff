package org.arcbound.bnb.internal.tree;

import java.util.List;

/**
 * What has become of a worker's part of the tree in one task.
 *
 * @param returned the subproblems that it gives back
 * @param kept those that it goes on with. The ones in progress are as if they had not been begun.
 * @param busy the number of those in progress
 * @param done the subproblems that it has processed
 * @param discarded the least bound with which it has discarded any part
 * @param empty whether it has proved by other means that there is no design
 */
public record Holding(
    List<Subproblem> returned,
    List<Subproblem> kept,
    int busy,
    long done,
    double discarded,
    boolean empty) {}
