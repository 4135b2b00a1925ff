package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcbound.core.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * One way to equip a link: some units of an arc, on top of a lower level.
 *
 * @param below null for the level that builds nothing
 */
record Level(double capacity, double cost, int arc, int count, @Nullable Level below) {
  /** Beyond so many levels of a link, the dearest are left out. */
  private static final int MOST = 400;

  /**
   * An arc keeps all but so many of the units that it has in the design which a search starts from,
   * and may get as many more.
   */
  private static final int REACH = 30;

  /**
   * Returns the levels of a link that no other beats in both cost and capacity, from the lowest.
   */
  static Level[] of(Network network, int[] arcs, int[] start) {
    double installed =
        Arrays.stream(arcs)
            .filter(a -> network.existing[a])
            .mapToDouble(a -> network.capacity[a])
            .sum();
    Level lowest = new Level(installed, 0, -1, 0, null);
    for (int a : arcs) {
      lowest = start[a] > REACH ? lowest.plus(network, a, start[a] - REACH) : lowest;
    }
    List<Level> levels = List.of(lowest);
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
      int first = choice.get(0);
      int left =
          Math.min(network.units[first], start[first] + REACH) - Math.max(0, start[first] - REACH);
      // Any count is a sum of some of 1, 2, 4 and so on, and of what those leave.
      for (int count = 1; left > 0; left -= count, count = Math.min(left, 2 * count)) {
        List<Level> more = new ArrayList<>(levels);
        for (Level level : levels) {
          for (int a : choice) {
            more.add(level.plus(network, a, count));
          }
        }
        levels = undominated(more);
      }
    }
    return levels.toArray(new Level[0]);
  }

  private Level plus(Network network, int other, int units) {
    return new Level(
        Math.min(network.problem.totalDemand, capacity + units * network.unitCapacity[other]),
        cost + units * network.fixedCost[other],
        other,
        units,
        this);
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

  /** Adds its units to a design. */
  void addTo(int[] design) {
    for (Level level = this; level.below != null; level = level.below) {
      design[level.arc] += level.count;
    }
  }
}
