package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.TwoWay;

/**
 * The arcs that a commodity can do without. Where existing arcs with room for all demand give it a
 * route, it needs only the arcs that lie on a path no dearer than that. Leaving the others out
 * changes neither the optimum nor the relaxation.
 */
final class Detours {
  record Step(int node, double length) {}

  private final Instance instance;
  private final double widen;

  /** By node: the steps along all arcs, against them, and along those with room. */
  private final List<List<Step>> out;

  private final List<List<Step>> in;
  private final List<List<Step>> roomy;

  private final Map<Integer, double[]> from = new HashMap<>();
  private final Map<Integer, double[]> to = new HashMap<>();
  private final Map<Integer, double[]> direct = new HashMap<>();
  private final boolean any;

  Detours(Instance instance) {
    this.instance = instance;
    widen = 1 + 0x1p-51 * (instance.nodeCount() + 8);
    double total = instance.commodities().sumOfDouble(Commodity::demand);
    Predicate<Arc> hasRoom = arc -> arc.status() == ArcStatus.EXISTING && arc.capacity() >= total;
    any = ArcFlowModel.allowsOrigins(instance) && instance.arcs().stream().anyMatch(hasRoom);
    out = steps(arc -> arc.status() != ArcStatus.FORBIDDEN, true);
    in = steps(arc -> arc.status() != ArcStatus.FORBIDDEN, false);
    roomy = steps(hasRoom, true);
  }

  private List<List<Step>> steps(Predicate<Arc> usable, boolean along) {
    List<List<Step>> steps = new ArrayList<>();
    for (int node = 0; any && node < instance.nodeCount(); node++) {
      steps.add(new ArrayList<>());
    }
    for (Arc arc : instance.arcs()) {
      boolean used = any && usable.test(arc);
      if (used && (along || arc.twoWay() != TwoWay.NO)) {
        steps.get(arc.tail()).add(new Step(arc.head(), arc.unitCost(0)));
      }
      if (used && (!along || arc.twoWay() != TwoWay.NO)) {
        steps.get(arc.head()).add(new Step(arc.tail(), arc.unitCost(0)));
      }
    }
    return steps;
  }

  /** Returns which arcs some goods may need; empty if that is all of them. */
  Optional<Predicate<Arc>> needs(CommodityGroup goods) {
    Commodity commodity = instance.commodities().get(goods.first());
    if (!any
        || goods.state().failure() >= 0
        || goods.members().size() > 1
        || commodity.pathRule().isLimited()
        || commodity.supplies().count(supply -> supply != 0) != 2) {
      return Optional.empty();
    }
    int[] ends = CanadWriter.ends(commodity);
    double most = widen * direct.computeIfAbsent(ends[0], node -> distances(node, roomy))[ends[1]];
    if (Double.isInfinite(most)) {
      return Optional.empty();
    }
    double[] before = from.computeIfAbsent(ends[0], node -> distances(node, out));
    double[] after = to.computeIfAbsent(ends[1], node -> distances(node, in));
    return Optional.of(
        arc ->
            before[arc.tail()] + arc.unitCost(0) + after[arc.head()] <= most
                || (arc.twoWay() != TwoWay.NO
                    && before[arc.head()] + arc.unitCost(0) + after[arc.tail()] <= most));
  }

  static double[] distances(int root, List<List<Step>> steps) {
    double[] distance = new double[steps.size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::length));
    for (queue.add(new Step(root, 0)); !queue.isEmpty(); ) {
      Step here = queue.remove();
      if (here.length < distance[here.node]) {
        distance[here.node] = here.length;
        steps
            .get(here.node)
            .forEach(step -> queue.add(new Step(step.node, here.length + step.length)));
      }
    }
    return distance;
  }
}
