package org.arcbound.core.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * The groups of arcs of which at most one is opened. A group holds two usable arcs or more, by
 * rising capacity.
 */
public final class Alternatives {
  /** Each arc's group, or −1. */
  public final int[] groupOf;

  public final int[][] members;

  /** Whether a group's arcs are sizes of one link: they differ in costs and capacity alone. */
  public final boolean[] sizes;

  /** Groups no arcs. */
  Alternatives(int arcs) {
    groupOf = new int[arcs];
    Arrays.fill(groupOf, -1);
    members = new int[0][];
    sizes = new boolean[0];
  }

  /** Ranks the arcs by some capacities, and leaves out those that have none. */
  public Alternatives(Statement problem, IntToDoubleFunction rank) {
    groupOf = new int[problem.arcs.size()];
    Arrays.fill(groupOf, -1);
    members =
        problem.groups(rank).stream()
            .filter(group -> group.length > 1)
            .map(IntArrays::reverse)
            .toArray(int[][]::new);
    sizes = new boolean[members.length];
    for (int g = 0; g < members.length; g++) {
      sizes[g] = true;
      for (int a : members[g]) {
        Link arc = problem.arcs.get(a);
        groupOf[a] = g;
        sizes[g] &=
            arc.terms() == null
                && !problem.isTied(a)
                && arc.isParallelTo(problem.arcs.get(members[g][0]));
      }
    }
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
  Stream<Row> rows() {
    return Arrays.stream(members)
        .map(
            group ->
                new Row(
                    Row.Kind.GROUP,
                    group,
                    Arrays.stream(group).mapToDouble(a -> -1).toArray(),
                    -1));
  }
}
