package org.arcbound.heuristics.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.heuristics.internal.routing.Routing;
import org.jspecify.annotations.Nullable;

/** Repairs a design that is over a limit by closing arcs, with an exact routing for each try. */
public final class ArcCloser {
  /** Of the arcs with the least flow, so many are tried for each one that is closed. */
  private static final int TRIES = 4;

  /** A design that is further over it than this share is not worth the routings. */
  private static final double MOST_EXCESS = 0.1;

  private ArcCloser() {}

  /** Returns a routing within the limits, or the last one from which no arc could be taken. */
  public static Routing closeDown(Workbench bench, Routing start, Method method) {
    Routing routing = start;
    while (!routing.keepsLimits()
        && routing.use() <= 1 + MOST_EXCESS + 1.0 / Math.max(1, routing.arcCount() - 1)) {
      Routing fewer = closeOne(bench, routing, method);
      if (fewer == null) {
        break;
      }
      routing = fewer;
    }
    return routing;
  }

  private static @Nullable Routing closeOne(Workbench bench, Routing routing, Method method) {
    boolean[] open = routing.design();
    int[] arcs =
        IntStream.range(0, open.length)
            .filter(a -> open[a] && !bench.network.existing[a])
            .toArray();
    IntArrays.stableSort(arcs, (a, b) -> Double.compare(routing.load(a), routing.load(b)));
    double fixedCost = Arrays.stream(arcs).mapToDouble(a -> bench.network.fixedCost[a]).sum();
    double toBeat = bench.costToBeat() * 1.02;
    Routing best = null;
    for (int i = 0; i < Math.min(TRIES, arcs.length); i++) {
      open[arcs[i]] = false;
      double flowCutoff = toBeat - fixedCost + bench.network.fixedCost[arcs[i]];
      Routing tried = bench.routeAndOffer(open, flowCutoff, method);
      open[arcs[i]] = true;
      if (tried != null && tried.cost() < toBeat) {
        best = tried;
        toBeat = tried.cost();
      }
    }
    return best;
  }
}
