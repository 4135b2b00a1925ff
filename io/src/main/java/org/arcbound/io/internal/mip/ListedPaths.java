package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Tolerance;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Lists the paths that keep a commodity's limits, for a model. */
final class ListedPaths {
  /** Steps that may be tried for each one that a model could hold. */
  private static final int TRIES = 20;

  private final Instance flat;
  private final int hopArcs;

  /**
   * By node, the steps that leave it: an arc's index, or its complement where that is crossed
   * backwards.
   */
  private final List<List<Integer>> leaving;

  /** By sink and node, the least time and the fewest hops that are still to go. */
  private final Map<Integer, double[][]> ahead = new HashMap<>();

  // The commodity that is being listed.
  private final IntArrayList path = new IntArrayList();
  private final BitSet visited = new BitSet();
  private List<int[]> found = new ArrayList<>();
  private long stepsLeft;
  private long triesLeft;

  /** Prepares for some arcs of a flat instance, so many first of whose arcs count as hops. */
  ListedPaths(Instance flat, int hopArcs, IntStream usable) {
    this.flat = flat;
    this.hopArcs = hopArcs;
    leaving = Stream.<List<Integer>>generate(ArrayList::new).limit(flat.nodeCount()).toList();
    usable.forEach(
        a -> {
          Arc arc = flat.arcs().get(a);
          leaving.get(arc.tail()).add(a);
          if (arc.twoWay() != TwoWay.NO) {
            leaving.get(arc.head()).add(~a);
          }
        });
  }

  static int arcOf(int step) {
    return step < 0 ? ~step : step;
  }

  int hops(int arc) {
    return arc < hopArcs ? 1 : 0;
  }

  private int end(int step) {
    return step < 0 ? flat.arcs().get(~step).tail() : flat.arcs().get(step).head();
  }

  /**
   * Returns a pair's paths over the arcs that pass a test, unless they have more than so many steps
   * in all.
   */
  Optional<List<int[]>> of(Commodity commodity, IntPredicate usable, long mostSteps) {
    int[] ends = CanadWriter.ends(commodity);
    found = new ArrayList<>();
    stepsLeft = mostSteps;
    triesLeft = TRIES * mostSteps;
    walk(ends[0], ends[1], commodity.pathRule(), usable, 0, 0);
    return stepsLeft < 0 || triesLeft < 0 ? Optional.empty() : Optional.of(found);
  }

  private void walk(int node, int sink, PathRule rule, IntPredicate usable, double time, int hops) {
    if (node == sink) {
      found.add(path.toArray());
      stepsLeft -= path.size();
      return;
    }
    double[][] rest =
        ahead.computeIfAbsent(
            sink,
            same ->
                new double[][] {
                  distancesTo(sink, a -> flat.arcs().get(a).time()), distancesTo(sink, this::hops)
                });
    visited.set(node);
    for (int step : leaving.get(node)) {
      double later = time + flat.arcs().get(arcOf(step)).time();
      int more = hops + hops(arcOf(step));
      if (!visited.get(end(step))
          && later + rest[0][end(step)] <= rule.maxTime() * (1 + Tolerance.TIME / 10)
          && more + rest[1][end(step)] <= rule.maxHops()
          && usable.test(arcOf(step))
          && stepsLeft >= 0
          && --triesLeft >= 0) {
        path.add(step);
        walk(end(step), sink, rule, usable, later, more);
        path.removeAtIndex(path.size() - 1);
      }
    }
    visited.clear(node);
  }

  private double[] distancesTo(int sink, IntToDoubleFunction length) {
    List<List<Detours.Step>> back =
        Stream.<List<Detours.Step>>generate(ArrayList::new).limit(leaving.size()).toList();
    for (int node = 0; node < leaving.size(); node++) {
      for (int step : leaving.get(node)) {
        back.get(end(step)).add(new Detours.Step(node, length.applyAsDouble(arcOf(step))));
      }
    }
    return Detours.distances(sink, back);
  }
}
