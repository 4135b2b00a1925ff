package org.arcbound.bnb.internal.stored;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Alternatives;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * The groups of alternatives as formats 1 and 2 meant them. Corridors ranked them as all layouts do
 * now. The dense layout ranked them by the capacity that the demands could use, and a checkpoint
 * does not say which layout wrote it.
 */
final class OldGroups {
  private final Instance instance;
  private final Network network;
  private final Alternatives dense;

  /** The texts of the groups that have other members in the two layouts. */
  private final Set<String> differing = new HashSet<>();

  private OldGroups(Instance instance) {
    this.instance = instance;
    network = new Network(instance, Limits.none(), Layout.CORRIDORS, new Clock(() -> false));
    double[] usable = instance.arcs().stream().mapToDouble(this::usableCapacity).toArray();
    dense = new Alternatives(instance, usable);
    for (int a = 0; a < network.arcs; a++) {
      if ((usable[a] > 0 && dense.standIn[a] == a) != (network.capacity[a] > 0)) {
        differing.add(instance.arcs().get(a).oneOf());
      }
    }
    differing.remove("");
  }

  /** Returns whether both layouts read some literals alike. */
  static boolean agreeOn(Instance instance, IntStream literals) {
    if (!instance.features().contains("one_of")
        || !Layout.DENSE.canHold(instance)
        || !Layout.CORRIDORS.canHold(instance)) {
      return true;
    }
    return literals.map(Fixings::decisionOf).distinct().allMatch(new OldGroups(instance)::agreeOn);
  }

  private boolean agreeOn(int decision) {
    int arc = decision % network.arcs;
    return !differing.contains(instance.arcs().get(arc).oneOf())
        && (decision == arc || orLarger(dense, arc).equals(orLarger(network.alternatives, arc)));
  }

  private static List<Integer> orLarger(Alternatives groups, int arc) {
    return Arrays.stream(groups.around(arc))
        .dropWhile(other -> other != arc)
        .sorted()
        .boxed()
        .toList();
  }

  private double usableCapacity(Arc arc) {
    if (arc.oneOf().isEmpty() || arc.status() == ArcStatus.FORBIDDEN || arc.tail() == arc.head()) {
      return 0;
    }
    double sum = 0;
    for (int k = 0; k < network.commodities; k++) {
      boolean barred =
          arc.twoWay() == TwoWay.NO
              && (arc.head() == network.source(k) || arc.tail() == network.sink(k));
      sum += barred ? 0 : Math.min(arc.capacity(), network.demand[k]);
    }
    return Math.min(arc.capacity(), sum);
  }
}
