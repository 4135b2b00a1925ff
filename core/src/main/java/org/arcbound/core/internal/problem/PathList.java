package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * All the paths that keep a commodity's limits, as a tree of steps from its source in depth-first
 * order. Paths share the steps that they begin with. Immutable.
 */
final class PathList {
  /** Says that there are too many. */
  private static final PathList UNKNOWN = new PathList(new int[0], new int[0], new int[0]);

  /** The steps that may be tried for each that is kept. */
  private static final int TRIES = 4;

  /**
   * By step: its arc, the steps before it on its paths, and the first step that does not go on from
   * it.
   */
  final int[] arc;

  final int[] depth;
  final int[] next;

  private PathList(int[] arc, int[] depth, int[] next) {
    this.arc = arc;
    this.depth = depth;
    this.next = next;
  }

  /** Lists a commodity's paths, unless they take more than so many steps. */
  static PathList of(FlowNetwork network, int commodity, int mostSteps) {
    Walk walk = new Walk(network, commodity, mostSteps);
    return walk.from(network.demands.source(commodity), 0, 0, 0)
        ? new PathList(walk.arc.toIntArray(), walk.depth.toIntArray(), walk.next.toIntArray())
        : UNKNOWN;
  }

  boolean isComplete() {
    return this != UNKNOWN;
  }

  private static final class Walk {
    final IntArrayList arc = new IntArrayList();
    final IntArrayList depth = new IntArrayList();
    final IntArrayList next = new IntArrayList();
    private final FlowNetwork network;
    private final PathRules rules;
    private final int commodity;
    private final int sink;
    private final int mostSteps;
    private final PathRules.Reach rest;
    private final BitSet visited = new BitSet();
    private int tried;

    Walk(FlowNetwork network, int commodity, int mostSteps) {
      this.network = network;
      this.commodity = commodity;
      this.mostSteps = mostSteps;
      rules = network.rules;
      sink = network.demands.sink(commodity);
      rest = rules.reach(sink, false);
    }

    /** Adds the ways on from a node, and returns false if they are too many. */
    boolean from(int node, int steps, double time, int hops) {
      visited.set(node);
      for (int a : network.outgoing[node]) {
        int head = network.head[a];
        if (!visited.get(head)
            && Double.isFinite(rest.hops()[head])
            && rules.holds(commodity, a)
            && rules.keeps(
                commodity,
                time + rules.time[a] + rest.time()[head],
                hops + rules.hops[a] + rest.hops()[head])) {
          int place = arc.size();
          arc.add(a);
          depth.add(steps);
          next.add(0);
          if (place >= mostSteps
              || ++tried > TRIES * mostSteps
              || (head != sink
                  && !from(head, steps + 1, time + rules.time[a], hops + rules.hops[a]))) {
            return false;
          }
          next.set(place, arc.size());
          if (head != sink && arc.size() == place + 1) {
            List.of(arc, depth, next).forEach(IntArrayList::popInt);
          }
        }
      }
      visited.clear(node);
      return true;
    }
  }
}
