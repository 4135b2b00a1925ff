package org.arcbound.bnb.internal.tasks;

import java.util.List;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.lagrangian.internal.cuts.CutPool;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * What a task has found that other workers can use.
 *
 * @param routings those that have entered its pool, or become its nearest
 * @param guide the root's, if it is new
 * @param leastArcs see {@link Nearest#leastArcs}
 */
public record News(
    List<Routing> routings,
    @Nullable Guide guide,
    int leastArcs,
    PseudoCosts.News rises,
    CutPool.News cuts) {

  /**
   * Takes it into a worker's designs and pseudo-costs. Returns it without the routings that have no
   * place there.
   */
  public News teach(Designs designs, PseudoCosts pseudoCosts) {
    List<Routing> placed = routings.stream().filter(designs::learn).toList();
    if (guide != null) {
      designs.publish(guide);
    }
    designs.nearest().proveArcs(leastArcs);
    pseudoCosts.learn(rises);
    return new News(placed, guide, leastArcs, rises, cuts);
  }
}
