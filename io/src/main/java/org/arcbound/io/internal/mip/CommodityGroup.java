package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcbound.model.Instance;

/**
 * The commodities that share one flow in a model: one, or all from one origin.
 *
 * @param number what its variables are numbered by: the commodity, or the origin
 * @param members the commodities' indices
 */
record CommodityGroup(int number, List<Integer> members, double demand) {
  static List<CommodityGroup> byCommodity(Instance instance) {
    return instance
        .commodities()
        .collectWithIndex((one, k) -> new CommodityGroup(k, List.of(k), one.demand()))
        .castToList();
  }

  /** A commodity with several sources keeps its own flow, which is numbered after the nodes. */
  static List<CommodityGroup> byOrigin(Instance instance) {
    Map<Integer, List<Integer>> members = new TreeMap<>();
    instance
        .commodities()
        .forEachWithIndex(
            (one, k) -> {
              if (one.demand() > 0) {
                boolean single = one.supplies().count(supply -> supply > 0) == 1;
                int number =
                    single
                        ? one.terminals().get(one.supplies().indexOf(one.supplies().max()))
                        : instance.nodeCount() + k;
                members.computeIfAbsent(number, first -> new ArrayList<>()).add(k);
              }
            });
    List<CommodityGroup> all = new ArrayList<>();
    members.forEach(
        (number, own) ->
            all.add(
                new CommodityGroup(
                    number,
                    own,
                    own.stream().mapToDouble(k -> instance.commodities().get(k).demand()).sum())));
    return all;
  }

  int first() {
    return members.get(0);
  }
}
