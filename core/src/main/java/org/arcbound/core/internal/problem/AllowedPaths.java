package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.work.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Finds a commodity's shortest path among those that its {@link PathRules} allow: in its list if it
 * has one, and else by labels. A label is a path to a node, and is dropped if another there is no
 * worse in length, time and hops. One thread owns it.
 */
public final class AllowedPaths {
  private record Label(
      int node, double length, double time, int hops, int arc, @Nullable Label before) {}

  /** The arcs of the last path, the last first; none if there was no path. */
  public int[] path = IntArrays.EMPTY_ARRAY;

  private final FlowNetwork network;
  private final PathRules rules;
  private final Clock clock;

  /** By depth in a list: the arc of the present path, and the length before it. */
  private int[] arcAt = {};

  private double[] lengthAt = {};

  /** By node, the labels that have been extended, and the nodes that have any. */
  private final Int2ObjectOpenHashMap<List<Label>> settled = new Int2ObjectOpenHashMap<>();

  private final ObjectHeapPriorityQueue<Label> queue =
      new ObjectHeapPriorityQueue<>(
          (one, other) ->
              one.length != other.length
                  ? Double.compare(one.length, other.length)
                  : Double.compare(one.time + one.hops, other.time + other.hops));

  public AllowedPaths(FlowNetwork network, Clock clock) {
    this.network = network;
    this.clock = clock;
    rules = network.rules;
  }

  /**
   * Returns a shortest path if a commodity may take it, and else the shortest below a limit that it
   * may take, or none.
   */
  public int[] instead(int[] shortest, int commodity, IntToDoubleFunction length, double limit) {
    if (rules.allow(commodity, shortest)) {
      return shortest;
    }
    find(commodity, length, limit);
    return path;
  }

  /**
   * Finds the path, and returns its length; infinite if none is shorter than a limit.
   *
   * @param length by arc, and never below 0
   */
  public double find(int commodity, IntToDoubleFunction length, double limit) {
    path = IntArrays.EMPTY_ARRAY;
    PathList list = network.demands.rules[commodity].isLimited() ? rules.list(commodity) : null;
    double best =
        list != null && list.isComplete()
            ? inList(list, length, limit)
            : byLabels(commodity, length, limit);
    return path.length > 0 ? best : Double.POSITIVE_INFINITY;
  }

  private double inList(PathList list, IntToDoubleFunction length, double limit) {
    arcAt = IntArrays.grow(arcAt, list.arc.length, 0);
    lengthAt = DoubleArrays.grow(lengthAt, list.arc.length + 1, 0);
    double best = limit;
    int steps = 0;
    for (int i = 0; i < list.arc.length; steps++) {
      int depth = list.depth[i];
      double reach = lengthAt[depth] + length.applyAsDouble(list.arc[i]);
      arcAt[depth] = list.arc[i];
      lengthAt[depth + 1] = reach;
      if (reach < best && list.next[i] == i + 1) {
        best = reach;
        path = IntArrays.reverse(Arrays.copyOf(arcAt, depth + 1));
      }
      i = reach < best ? i + 1 : list.next[i];
    }
    clock.work += 10 + 3L * steps;
    return best;
  }

  private double byLabels(int commodity, IntToDoubleFunction length, double limit) {
    int sink = network.demands.sink(commodity);
    settled.clear();
    queue.clear();
    queue.enqueue(new Label(network.demands.source(commodity), 0, 0, 0, -1, null));
    while (!queue.isEmpty()) {
      Label label = queue.dequeue();
      if (label.node == sink) {
        IntArrayList arcs = new IntArrayList();
        for (Label step = label; step.before != null; step = step.before) {
          arcs.add(step.arc);
        }
        path = arcs.toIntArray();
        return label.length;
      } else if (!isBeaten(label.node, label.time, label.hops)) {
        settled.computeIfAbsent(label.node, first -> new ArrayList<>()).add(label);
        extend(label, commodity, length, limit);
      }
    }
    return limit;
  }

  private void extend(Label label, int commodity, IntToDoubleFunction length, double limit) {
    Restriction rule = network.demands.rules[commodity];
    PathRules.Reach rest =
        rule.isLimited() ? rules.reach(network.demands.sink(commodity), false) : null;
    clock.work += 40 + 6L * network.outgoing[label.node].length;
    for (int arc : network.outgoing[label.node]) {
      int head = network.head[arc];
      // What has no limit must not keep a label alive.
      double time = Double.isFinite(rule.maxTime()) ? label.time + rules.time[arc] : 0;
      int hops = Double.isFinite(rule.maxHops()) ? label.hops + rules.hops[arc] : 0;
      if ((rest == null
              || rules.keeps(commodity, time + rest.time()[head], hops + rest.hops()[head]))
          && rules.holds(commodity, arc)
          && !isBeaten(head, time, hops)) {
        double reach = label.length + length.applyAsDouble(arc);
        if (reach < limit) {
          queue.enqueue(new Label(head, reach, time, hops, arc, label));
        }
      }
    }
  }

  /** Labels are extended from the shortest, so none that has been is longer. */
  private boolean isBeaten(int node, double time, int hops) {
    List<Label> rivals = settled.getOrDefault(node, List.of());
    for (int i = rivals.size() - 1; i >= 0; i--) {
      if (rivals.get(i).time <= time && rivals.get(i).hops <= hops) {
        return true;
      }
    }
    return false;
  }
}
