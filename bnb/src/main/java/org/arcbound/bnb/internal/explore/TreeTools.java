package org.arcbound.bnb.internal.explore;

import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.cuts.CutMemory;

/**
 * What one thread explores any tree with: the main one, or that for the fewest arcs.
 *
 * @param rounds whether the Lagrangian heuristic rounds fractional y; a benchmark may switch that
 *     off
 */
public record TreeTools(WorkerContext context, Bundle bundle, CutMemory sets, boolean rounds) {
  public TreeTools(WorkerContext context, Bundle bundle, boolean rounds) {
    this(context, bundle, new CutMemory(), rounds);
  }
}
