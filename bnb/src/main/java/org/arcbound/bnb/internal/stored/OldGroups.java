package org.arcbound.bnb.internal.stored;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.DominatedSizes;
import org.arcbound.core.internal.presolve.LayoutChoice;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/**
 * The groups of alternatives as formats 1 and 2 meant them. Corridors ranked them as all layouts do
 * now. The dense layout ranked them by the capacity that the demands could use, and a checkpoint
 * does not say which layout wrote it.
 */
final class OldGroups {
  private final Statement statement;
  private final List<int[]> corridors;
  private final List<int[]> dense;

  /** The groups that have other members in the two layouts. */
  private final Set<Integer> differing = new HashSet<>();

  private OldGroups(Statement statement) {
    this.statement = statement;
    Statement present = new DominatedSizes(statement, statement::rank).reduced();
    Statement old =
        new DominatedSizes(statement, a -> usableCapacity(statement.links.get(a))).reduced();
    corridors = present.groups(present::rank);
    dense = old.groups(a -> usableCapacity(old.links.get(a)));
    for (int a = 0; a < statement.links.size(); a++) {
      int group = statement.links.get(a).group();
      if (group != Link.NONE && (usableCapacity(old.links.get(a)) > 0) != (present.rank(a) > 0)) {
        differing.add(group);
      }
    }
  }

  /** Returns whether both layouts read some literals alike. */
  static boolean agreeOn(Instance instance, IntStream literals) {
    if (!instance.features().contains("one_of")) {
      return true;
    }
    Statement statement =
        new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.KEEPING_ARCS).statement;
    if (!LayoutChoice.canHold(Layout.DENSE, statement) || !statement.plainPairs) {
      return true;
    }
    return literals.map(Fixings::decisionOf).distinct().allMatch(new OldGroups(statement)::agreeOn);
  }

  private boolean agreeOn(int decision) {
    int arc = decision % statement.links.size();
    return !differing.contains(statement.links.get(arc).group())
        && (decision == arc || orLarger(dense, arc).equals(orLarger(corridors, arc)));
  }

  private static List<Integer> orLarger(List<int[]> groups, int arc) {
    return groups.stream()
        .filter(group -> group.length > 1)
        .flatMap(
            group -> Arrays.stream(group, 0, IntArrayList.wrap(group).indexOf(arc) + 1).boxed())
        .sorted()
        .toList();
  }

  private double usableCapacity(Link arc) {
    double sum = 0;
    for (Demand pair : statement.commodities) {
      boolean barred =
          arc.direction() == Link.Direction.ONE_WAY
              && (arc.head() == pair.terminals()[0] || arc.tail() == pair.terminals()[1]);
      sum += barred || !arc.isUsable() ? 0 : Math.min(arc.capacity(), pair.demand());
    }
    return Math.min(arc.capacity(), sum);
  }
}
