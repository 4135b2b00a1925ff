package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * Restates the capacities that an arc has for single commodities with limits on their paths. The
 * routing of those has no rows but the links' own. So the arc is entered by one of several free
 * links: one with each such capacity, for its commodity alone, and one for all others.
 */
final class OwnCapacities {
  private OwnCapacities() {}

  static Statement asLinks(Statement given) {
    if (given.uniform || !given.hasPathLimits) {
      return given;
    }
    List<Link> links = new ArrayList<>(given.links);
    int nodes = given.nodes;
    for (int a = 0; a < given.links.size(); a++) {
      Link link = links.get(a);
      IntPredicate held = k -> isHeld(link, k, given.commodities.get(k));
      int[] own =
          IntStream.range(
                  0, link.terms() == null || !link.isUsable() ? 0 : given.commodities.size())
              .filter(held)
              .toArray();
      if (own.length > 0) {
        int entry = nodes++;
        links.set(
            a,
            link.between(entry, link.head())
                .with(
                    link.status(),
                    new Link.Terms(
                        link::unitCost,
                        k -> held.test(k) ? Double.POSITIVE_INFINITY : link.capacity(k))));
        links.add(entrance(link, entry, Double.POSITIVE_INFINITY, held.negate()));
        for (int k : own) {
          links.add(entrance(link, entry, link.capacity(k), other -> other == k));
        }
      }
    }
    return given.with(nodes, links, given.commodities);
  }

  private static boolean isHeld(Link link, int k, Demand demand) {
    return demand.rule().isLimited()
        && !demand.rule().singlePath()
        && link.capacity(k) > 0
        && link.capacity(k) < Math.min(link.capacity(), demand.demand());
  }

  private static Link entrance(Link link, int entry, double capacity, IntPredicate admitted) {
    return new Link(
        link.tail(),
        entry,
        0,
        0,
        capacity,
        1,
        Link.Status.EXISTING,
        link.isOneWay() ? Link.Direction.ONE_WAY : Link.Direction.SHARED,
        Link.NONE,
        Link.NONE,
        Link.NONE,
        new Link.Terms(k -> 0, k -> admitted.test(k) ? Double.POSITIVE_INFINITY : 0));
  }
}
