package org.arcbound.core.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One way to equip a place with parallel variables: some units of one, on top of a lower level.
 *
 * @param below null for the level that builds nothing
 */
public record Level(double capacity, double cost, int variable, int count, @Nullable Level below) {
  public static final Level NOTHING = new Level(0, 0, -1, 0, null);

  /** Beyond so many levels, the dearest are left out. */
  public static final int MOST = 400;

  /**
   * A variable, with the capacity and the cost of a unit.
   *
   * @param mostFlow no more capacity than this counts
   */
  public record Unit(int variable, double size, double cost, double mostFlow) {}

  public Level plus(Unit unit, int units) {
    return new Level(
        Math.max(capacity, Math.min(unit.mostFlow, capacity + units * unit.size)),
        cost + units * unit.cost,
        unit.variable,
        units,
        this);
  }

  /**
   * Adds up to so many units of any one of some variables to some levels. Returns those that no
   * other beats in both cost and capacity, from the lowest.
   */
  public static List<Level> extended(List<Level> given, List<Unit> choice, int most) {
    List<Level> levels = given;
    // Any count is a sum of some of 1, 2, 4 and so on, and of what those leave.
    for (int count = 1, left = most;
        left > 0;
        left -= count, count = (int) Math.min(left, 2L * count)) {
      List<Level> more = new ArrayList<>(levels);
      for (Level level : levels) {
        for (Unit unit : choice) {
          more.add(level.plus(unit, count));
        }
      }
      levels = undominated(more);
    }
    return levels;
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
  public void addTo(Design design, int sign) {
    for (Level level = this; level.below != null; level = level.below) {
      design.set(level.variable, design.units[level.variable] + sign * level.count);
    }
  }

  /** Returns the sum of some numbers by variable over its units. */
  public double sum(IntToDoubleFunction byUnit) {
    double sum = 0;
    for (Level level = this; level.below != null; level = level.below) {
      sum += level.count * byUnit.applyAsDouble(level.variable);
    }
    return sum;
  }
}
