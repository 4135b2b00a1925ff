package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.flat.Flattening;

/**
 * The commodities that share one flow in a model: one, or all from one origin.
 *
 * @param number what its variables are numbered by: the commodity, or the origin
 * @param members the commodities' indices in the flat instance
 */
record CommodityGroup(int number, List<Integer> members, double demand, State state) {
  /**
   * One scenario, intact or after one failure. Each has flows and capacity rows of its own.
   *
   * @param failure its index, or −1
   * @param weight the factor on its costs
   * @param suffix what its variables' and rows' names end in
   */
  record State(int scenario, int failure, double weight, String suffix) {}

  /** Returns the groups of every state. After a failure, only what must be carried has a flow. */
  static List<CommodityGroup> all(Flattening flattening, int failures, boolean byOrigin) {
    Instance flat = flattening.flat;
    List<CommodityGroup> all = new ArrayList<>();
    for (int s = 0; s < Math.max(1, flat.scenarios().size()); s++) {
      for (int f = -1; f < failures; f++) {
        State state =
            new State(
                s,
                f,
                f >= 0 ? 0 : flat.scenarios().isEmpty() ? 1 : flat.scenarios().get(s).weight(),
                (flat.scenarios().isEmpty() ? "" : "_s" + (s + 1)) + (f < 0 ? "" : "_f" + (f + 1)));
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int k : flat.commoditiesIn(s).toArray()) {
          Commodity one = flat.commodities().get(k);
          if ((one.demand() > 0 || (!byOrigin && f < 0))
              && (f < 0 || one.unservedCost().isEmpty())) {
            members
                .computeIfAbsent(
                    byOrigin ? origin(flat, k) : flattening.commodityAt(k),
                    first -> new ArrayList<>())
                .add(k);
          }
        }
        members.forEach(
            (number, own) ->
                all.add(
                    new CommodityGroup(
                        number,
                        own,
                        own.stream().mapToDouble(k -> flat.commodities().get(k).demand()).sum(),
                        state)));
      }
    }
    return all;
  }

  /**
   * A commodity with several sources, or with a rule for its paths, keeps its own flow, which is
   * numbered after the nodes.
   */
  private static int origin(Instance flat, int k) {
    Commodity one = flat.commodities().get(k);
    return one.supplies().count(supply -> supply > 0) == 1 && one.pathRule().isFree()
        ? one.terminals().get(one.supplies().indexOf(one.supplies().max()))
        : flat.nodeCount() + k;
  }

  int first() {
    return members.get(0);
  }

  /** Returns the end of a name for its part in a node or an arc. */
  String at(int index) {
    return (index + 1) + "_" + name();
  }

  String name() {
    return (number + 1) + state.suffix;
  }
}
