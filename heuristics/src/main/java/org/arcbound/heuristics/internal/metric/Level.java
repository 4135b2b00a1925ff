package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * One way to equip a link: an arc, on top of a lower level.
 *
 * @param below null for the level that builds nothing
 */
record Level(double capacity, double cost, int arc, @Nullable Level below) {
  /** Beyond so many levels of a link, the dearest are left out. */
  private static final int MOST = 400;

  /**
   * Returns the levels of a link that no other beats in both cost and capacity, from the lowest.
   */
  static Level[] of(Network network, int[] arcs) {
    double installed =
        Arrays.stream(arcs)
            .filter(a -> network.existing[a])
            .mapToDouble(a -> network.capacity[a])
            .sum();
    List<Level> levels = List.of(new Level(installed, 0, -1, null));
    Map<Integer, List<Integer>> choices =
        Arrays.stream(arcs)
            .filter(a -> !network.existing[a])
            .boxed()
            .collect(
                Collectors.groupingBy(
                    a ->
                        network.alternatives.groupOf[a] < 0 ? a : network.alternatives.around(a)[0],
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Integer> choice : choices.values()) {
      List<Level> more = new ArrayList<>(levels);
      for (Level level : levels) {
        for (int a : choice) {
          more.add(
              new Level(
                  Math.min(network.problem.totalDemand, level.capacity + network.capacity[a]),
                  level.cost + network.fixedCost[a],
                  a,
                  level));
        }
      }
      levels = undominated(more);
    }
    return levels.toArray(new Level[0]);
  }

  private static List<Level> undominated(List<Level> levels) {
    levels.sort(
        Comparator.comparingDouble(Level::cost).thenComparingDouble(level -> -level.capacity));
    List<Level> kept = new ArrayList<>();
    for (Level level : levels) {
      if (kept.isEmpty()
          || (kept.size() < MOST && level.capacity > kept.get(kept.size() - 1).capacity)) {
        kept.add(level);
      }
    }
    return kept;
  }

  /** Opens its arcs in a design. */
  void addTo(boolean[] design) {
    for (Level level = this; level.below != null; level = level.below) {
      design[level.arc] = true;
    }
  }
}
