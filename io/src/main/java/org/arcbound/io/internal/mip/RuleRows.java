package org.arcbound.io.internal.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;

/**
 * How a model holds the goods that have rules for their paths. Those with a limit get a variable
 * for each path that keeps it. A single path that has no limit, or too many paths, gets a 0/1
 * variable on each link, and a row for each limit.
 */
final class RuleRows {
  /**
   * A single path's list has at most so many steps for each link. Beyond that, the links give a
   * smaller model.
   */
  private static final int STEPS_PER_LINK = 30;

  private final Instance flat;
  private final ListedPaths lister;
  private final int links;
  private final Map<Integer, List<int[]>> paths = new HashMap<>();

  /** By goods, the rows on its time and its hops; −1 for none. */
  private final Map<Integer, int[]> limitRows = new HashMap<>();

  private long stepsLeft;

  /** Prepares for the first sizes of some links, and for a model that holds so many steps. */
  RuleRows(Instance given, Instance flat, int[] firstSizes, long mostSteps) {
    this.flat = flat;
    links = firstSizes.length;
    lister =
        new ListedPaths(
            flat, given.arcs().size(), Arrays.stream(firstSizes).filter(a -> given.hasPathRules()));
    stepsLeft = mostSteps;
  }

  /**
   * Lists the paths of some goods over the links that pass a test, if they need that. Returns the
   * links that they may then use.
   *
   * @throws IllegalArgumentException if the paths are too many for any model
   */
  IntPredicate list(int g, Commodity commodity, IntPredicate usable) {
    PathRule rule = commodity.pathRule();
    if (!rule.isLimited() || commodity.demand() == 0) {
      return usable;
    }
    List<int[]> own =
        lister
            .of(
                commodity,
                usable,
                rule.singlePath() ? Math.min(stepsLeft, (long) STEPS_PER_LINK * links) : stepsLeft)
            .orElse(null);
    if (own == null && !rule.singlePath()) {
      throw new IllegalArgumentException(
          "the limits on paths leave more of them than a model can list in the Java heap; tighten those, or run Java with a larger -Xmx");
    } else if (own == null) {
      return usable;
    }
    paths.put(g, own);
    stepsLeft -= own.stream().mapToLong(path -> path.length).sum();
    BitSet used =
        own.stream()
            .flatMapToInt(Arrays::stream)
            .map(ListedPaths::arcOf)
            .collect(BitSet::new, BitSet::set, BitSet::or);
    return used::get;
  }

  /** Returns the paths of some goods, if those are listed. */
  Optional<List<int[]>> paths(int g) {
    return Optional.ofNullable(paths.get(g));
  }

  /** Adds the rows on the limits of some goods that are not listed. */
  void addRows(int g, CommodityGroup own, LinearModel model) {
    PathRule rule = flat.commodities().get(own.first()).pathRule();
    if (rule.isLimited() && !paths.containsKey(g)) {
      limitRows.put(
          g,
          new int[] {
            Double.isFinite(rule.maxTime())
                ? model.addRow("time_" + own.name(), false, rule.maxTime())
                : -1,
            rule.maxHops() < PathRule.ANY_HOPS
                ? model.addRow("hops_" + own.name(), false, rule.maxHops())
                : -1
          });
    }
  }

  /** Gives the model's last column, which is for some goods on an arc, its entries in those. */
  void enter(int g, int arc, LinearModel model) {
    int[] rows = limitRows.get(g);
    if (rows != null) {
      model.addEntry(rows[0], flat.arcs().get(arc).time());
      model.addEntry(rows[1], lister.hops(arc));
    }
  }
}
