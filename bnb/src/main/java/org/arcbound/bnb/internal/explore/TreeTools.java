package org.arcbound.bnb.internal.explore;

import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.cuts.CutPool;

/**
 * What one thread explores a tree with: the main one, or that for the fewest arcs.
 *
 * @param rounds whether the Lagrangian heuristic rounds fractional y; a benchmark may switch that
 *     off
 */
public record TreeTools(
    WorkerContext context, Bundle bundle, CutPool cuts, PseudoCosts pseudoCosts, boolean rounds) {}
