package org.arcbound.lagrangian.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Instance;

/**
 * The groups of arcs of which at most one is opened. A group holds two usable arcs or more, by
 * rising capacity. A size that another beats in both cost and capacity is in none, and is never
 * used.
 */
public final class Alternatives {
  /** Each arc's group, or −1. */
  public final int[] groupOf;

  public final int[][] members;

  /** Whether a group's arcs are sizes of one link: they differ in costs and capacity alone. */
  public final boolean[] sizes;

  /** For a size that is beaten, the one that beats it; for any other arc, itself. */
  public final int[] standIn;

  /** Groups no arcs. */
  Alternatives(int arcs) {
    groupOf = new int[arcs];
    Arrays.fill(groupOf, -1);
    members = new int[0][];
    sizes = new boolean[0];
    standIn = IntStream.range(0, arcs).toArray();
  }

  /** Ranks the arcs by some capacities, and leaves out those that have none. */
  public Alternatives(Instance instance, double[] capacity) {
    List<Arc> arcs = instance.arcs().castToList();
    groupOf = new int[arcs.size()];
    Arrays.fill(groupOf, -1);
    standIn = IntStream.range(0, arcs.size()).toArray();
    Map<String, IntArrayList> byText = new LinkedHashMap<>();
    for (int a = 0; a < arcs.size(); a++) {
      if (!arcs.get(a).oneOf().isEmpty() && capacity[a] > 0) {
        byText.computeIfAbsent(arcs.get(a).oneOf(), first -> new IntArrayList()).add(a);
      }
    }
    members =
        byText.values().stream()
            .map(group -> unbeaten(group, arcs, capacity))
            .filter(group -> group.length > 1)
            .toArray(int[][]::new);
    sizes = new boolean[members.length];
    for (int g = 0; g < members.length; g++) {
      sizes[g] = true;
      for (int a : members[g]) {
        groupOf[a] = g;
        sizes[g] &=
            !arcs.get(a).hasCommodityTerms()
                && link(arcs.get(a)).equals(link(arcs.get(members[g][0])));
      }
    }
  }

  private static List<Object> link(Arc arc) {
    return List.of(arc.tail(), arc.head(), arc.twoWay());
  }

  private int[] unbeaten(IntArrayList group, List<Arc> arcs, double[] capacity) {
    group.sort(
        (a, b) ->
            capacity[a] != capacity[b]
                ? Double.compare(capacity[b], capacity[a])
                : Double.compare(arcs.get(a).fixedCost(), arcs.get(b).fixedCost()));
    Map<List<Object>, Integer> cheapest = new HashMap<>();
    IntArrayList kept = new IntArrayList();
    for (int a : group.toIntArray()) {
      Arc arc = arcs.get(a);
      List<Object> kind =
          arc.hasCommodityTerms() ? List.of(a) : List.of(link(arc), arc.unitCost(0));
      Integer larger = cheapest.get(kind);
      if (larger != null && arcs.get(larger).fixedCost() <= arc.fixedCost()) {
        standIn[a] = larger;
      } else {
        cheapest.put(kind, a);
        kept.add(a);
      }
    }
    return IntArrays.reverse(kept.toIntArray());
  }

  public int count() {
    return members.length;
  }

  /** Returns whether an arc is one of the sizes of a link. */
  public boolean isSize(int arc) {
    return groupOf[arc] >= 0 && sizes[groupOf[arc]];
  }

  /** Returns whether an arc is a size of a link that has a larger one. */
  public boolean isOutsized(int arc) {
    return isSize(arc) && around(arc)[around(arc).length - 1] != arc;
  }

  /** Returns the arcs of an arc's group, itself among them; none if it has no group. */
  public int[] around(int arc) {
    return groupOf[arc] < 0 ? IntArrays.EMPTY_ARRAY : members[groupOf[arc]];
  }

  /** Returns whether no group has two of some arcs. */
  public boolean allow(IntPredicate isOpen) {
    return Arrays.stream(members)
        .allMatch(group -> Arrays.stream(group).filter(isOpen).count() < 2);
  }

  /**
   * Closes all of each group's open arcs but the one with the highest score, or else the largest.
   */
  public void keepBest(boolean[] open, IntToDoubleFunction score) {
    for (int[] group : members) {
      int best = -1;
      for (int a : group) {
        best =
            open[a] && (best < 0 || score.applyAsDouble(a) >= score.applyAsDouble(best)) ? a : best;
      }
      for (int a : group) {
        open[a] = a == best;
      }
    }
  }

  /** Returns each group's Σ y ≤ 1 as a row. */
  List<Row> rows() {
    return Arrays.stream(members)
        .map(group -> new Row(group, Arrays.stream(group).mapToDouble(a -> -1).toArray(), -1))
        .toList();
  }
}
