package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.graph.Graph;

/** The rows on two variables that let one be above 0 only if the other is. Immutable. */
public final class Implications {
  /** The most that is stored for a variable. Along a chain, all would take quadratic room. */
  private static final int NEAR = 8;

  private final int[][] direct;
  private final int[][] near;
  private final int[][] dependants;

  /** By variable, about the length of a chain of those that it needs. */
  private final int[] depth;

  Implications(int size, List<LinearRow> rows) {
    List<LinearRow> pairs =
        rows.stream()
            .filter(
                row ->
                    row.least() == 0
                        && row.weights().length == 2
                        && row.weights()[0] * row.weights()[1] < 0)
            .toList();
    int[] from =
        pairs.stream().mapToInt(row -> row.variables()[row.weights()[0] < 0 ? 0 : 1]).toArray();
    int[] to =
        pairs.stream().mapToInt(row -> row.variables()[row.weights()[0] < 0 ? 1 : 0]).toArray();
    direct = ends(size, from, to);
    dependants = ends(size, to, from);
    near = new int[size][];
    Arrays.setAll(near, j -> direct[j].length == 0 ? new int[] {j} : search(j, NEAR));
    depth = new int[size];
    IntArrayList way = new IntArrayList();
    for (int j = 0; j < size; j++) {
      int end = j;
      // The mark of 1 ends a chain that runs in a circle.
      for (; depth[end] == 0 && direct[end].length > 0; end = direct[end][0]) {
        depth[end] = 1;
        way.add(end);
      }
      for (int below = depth[end]; !way.isEmpty(); ) {
        depth[way.popInt()] = ++below;
      }
    }
  }

  private static int[][] ends(int size, int[] from, int[] to) {
    int[][] ends = Graph.grouped(size, from);
    for (int[] own : ends) {
      Arrays.setAll(own, i -> to[own[i]]);
    }
    return ends;
  }

  private int[] search(int variable, int most) {
    IntArrayList found = IntArrayList.of(variable);
    IntOpenHashSet seen = IntOpenHashSet.of(variable);
    for (int i = 0; i < found.size(); i++) {
      for (int needed : direct[found.getInt(i)]) {
        if (found.size() < most && seen.add(needed)) {
          found.add(needed);
        }
      }
    }
    return found.toIntArray();
  }

  /** Returns a variable, and then all that it needs, directly or not. */
  public int[] withNeeded(int variable) {
    return near[variable].length < NEAR ? near[variable] : search(variable, Integer.MAX_VALUE);
  }

  /** Returns the first few of those. */
  public int[] withNearestNeeded(int variable) {
    return near[variable];
  }

  /** Returns about how many it needs beyond those. */
  public int further(int variable) {
    return near[variable].length < NEAR ? 0 : depth[near[variable][NEAR - 1]];
  }

  /** Returns the variables that need one directly. */
  public int[] dependants(int variable) {
    return dependants[variable];
  }
}
