package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Cells;

/**
 * Prices in a master's units, by row and lane.
 *
 * @param nodes of all balance rows
 * @param rows of the master's linear rows; a negative one counts as 0
 * @param sound by lane, whether it has a subproblem and its prices are numbers
 */
@SuppressWarnings("ArrayRecordComponent") // A view of a master's arrays, and never compared.
public record DualPoint(Cells nodes, Cells rows, boolean[] sound) {}
