package org.arcbound.bnb.internal.stored;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Alternatives;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.presolve.DominatedSizes;
import org.arcbound.core.internal.presolve.LayoutChoice;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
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
  private final Statement problem;
  private final Alternatives corridors;
  private final Alternatives dense;

  /** The groups that have other members in the two layouts. */
  private final Set<Integer> differing = new HashSet<>();

  private OldGroups(Statement problem) {
    this.problem = problem;
    Statement present = new DominatedSizes(problem, problem::rank).reduced();
    Statement old = new DominatedSizes(problem, a -> usableCapacity(problem.arcs.get(a))).reduced();
    corridors = new Alternatives(present, present::rank);
    dense = new Alternatives(old, a -> usableCapacity(old.arcs.get(a)));
    for (int a = 0; a < problem.arcs.size(); a++) {
      int group = problem.arcs.get(a).group();
      if (group != Link.NONE && (usableCapacity(old.arcs.get(a)) > 0) != (present.rank(a) > 0)) {
        differing.add(group);
      }
    }
  }

  /** Returns whether both layouts read some literals alike. */
  static boolean agreeOn(Instance instance, IntStream literals) {
    if (!instance.features().contains("one_of")) {
      return true;
    }
    Statement problem =
        new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.KEEPING_ARCS).problem;
    if (!LayoutChoice.canHold(Layout.DENSE, problem) || !problem.plainPairs) {
      return true;
    }
    return literals.map(Fixings::decisionOf).distinct().allMatch(new OldGroups(problem)::agreeOn);
  }

  private boolean agreeOn(int decision) {
    int arc = decision % problem.arcs.size();
    return !differing.contains(problem.arcs.get(arc).group())
        && (decision == arc || orLarger(dense, arc).equals(orLarger(corridors, arc)));
  }

  private static List<Integer> orLarger(Alternatives groups, int arc) {
    return Arrays.stream(groups.around(arc))
        .dropWhile(other -> other != arc)
        .sorted()
        .boxed()
        .toList();
  }

  private double usableCapacity(Link arc) {
    double sum = 0;
    for (Demand pair : problem.commodities) {
      boolean barred =
          arc.direction() == Link.Direction.ONE_WAY
              && (arc.head() == pair.terminals()[0] || arc.tail() == pair.terminals()[1]);
      sum += barred || !arc.isUsable() ? 0 : Math.min(arc.capacity(), pair.demand());
    }
    return Math.min(arc.capacity(), sum);
  }
}
