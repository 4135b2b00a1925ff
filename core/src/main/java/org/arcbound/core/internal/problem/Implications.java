package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.arcbound.core.internal.graph.Graph;

/** The rows on two variables that let one be above 0 only if the other is. Immutable. */
public final class Implications {
  private final int[][] needed;
  private final int[][] dependants;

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
    int[][] leaving = Graph.grouped(size, from);
    int[][] entering = Graph.grouped(size, to);
    needed = new int[size][];
    dependants = new int[size][];
    int[] seenBy = new int[size];
    for (int j = 0; j < size; j++) {
      dependants[j] = entering[j];
      for (int i = 0; i < entering[j].length; i++) {
        dependants[j][i] = from[entering[j][i]];
      }
      IntArrayList found = IntArrayList.of(j);
      seenBy[j] = j + 1;
      for (int i = 0; i < found.size(); i++) {
        for (int pair : leaving[found.getInt(i)]) {
          if (seenBy[to[pair]] != j + 1) {
            seenBy[to[pair]] = j + 1;
            found.add(to[pair]);
          }
        }
      }
      needed[j] = found.toIntArray();
    }
  }

  /** Returns a variable, and then all that it needs, directly or not. */
  public int[] withNeeded(int variable) {
    return needed[variable];
  }

  /** Returns the variables that need one directly. */
  public int[] dependants(int variable) {
    return dependants[variable];
  }
}
