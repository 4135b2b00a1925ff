package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One way to equip a site: some units of a variable, on top of a lower level.
 *
 * @param below null for the level that builds nothing
 */
record Level(double capacity, double cost, int variable, int count, @Nullable Level below) {
  /** Beyond so many levels of a site, the dearest are left out. */
  private static final int MOST = 400;

  /**
   * A variable keeps all but so many of the units that it has in the design which a search starts
   * from, and may get as many more.
   */
  private static final int REACH = 30;

  /**
   * Returns the levels of a site that no other beats in both cost and capacity, from the lowest.
   */
  static Level[] of(Problem problem, Site site, int[] start) {
    DesignSpace space = problem.space;
    Level lowest = new Level(0, 0, -1, 0, null);
    for (int j : site.variables()) {
      int kept = Math.max(space.least[j], start[j] - REACH);
      lowest = kept > 0 ? lowest.plus(problem, j, kept) : lowest;
    }
    List<Level> levels = List.of(lowest);
    Map<Integer, List<Integer>> choices =
        Arrays.stream(site.variables())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    j -> space.cliqueOf[j] < 0 ? j : space.cliqueAround(j)[0],
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Integer> choice : choices.values()) {
      int first = choice.get(0);
      int left =
          Math.min(space.most[first], start[first] + REACH)
              - Math.max(space.least[first], start[first] - REACH);
      // Any count is a sum of some of 1, 2, 4 and so on, and of what those leave.
      for (int count = 1; left > 0; left -= count, count = Math.min(left, 2 * count)) {
        List<Level> more = new ArrayList<>(levels);
        for (Level level : levels) {
          for (int j : choice) {
            more.add(level.plus(problem, j, count));
          }
        }
        levels = undominated(more);
      }
    }
    return levels.toArray(new Level[0]);
  }

  private Level plus(Problem problem, int other, int units) {
    FlowNetwork network = problem.network;
    double mostFlow =
        Arrays.stream(network.rowsOf[other])
            .mapToDouble(row -> network.mostFlow[row])
            .max()
            .orElse(0);
    return new Level(
        Math.max(capacity, Math.min(mostFlow, capacity + units * network.sizeOf(other))),
        cost + units * problem.space.cost[other],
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

  /** Adds its units to a design, or with the sign −1 takes them out. */
  void addTo(Design design, int sign) {
    for (Level level = this; level.below != null; level = level.below) {
      design.set(level.variable, design.units[level.variable] + sign * level.count);
    }
  }
}
