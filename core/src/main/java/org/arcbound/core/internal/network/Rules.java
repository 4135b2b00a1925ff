package org.arcbound.core.internal.network;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.CoreRule;

/** A problem's rules, laid out by arc. Immutable. */
public final class Rules {
  public final List<CoreRule> list;

  /** By rule: its typical weight, and whether building more can help to keep it. */
  final double[] unit;

  final boolean[] asksForArcs;

  /**
   * By such a rule, about what it costs to make up a typical weight with arcs that nothing uses.
   */
  final double[] mendingCost;

  /** By arc, the rules that it is in, and its weights there. */
  final int[][] of;

  final double[][] weights;

  private final int[][] opened;
  private final int[][] dependants;

  Rules(Network network) {
    list = network.problem.rules;
    unit = list.stream().mapToDouble(CoreRule::unit).toArray();
    asksForArcs = new boolean[list.size()];
    mendingCost = new double[list.size()];
    of = new int[network.arcs][];
    weights = new double[network.arcs][];
    Arrays.fill(of, IntArrays.EMPTY_ARRAY);
    Arrays.fill(weights, DoubleArrays.EMPTY_ARRAY);
    Map<Integer, IntArrayList> required = new HashMap<>();
    dependants = of.clone();
    for (int r = 0; r < list.size(); r++) {
      CoreRule rule = list.get(r);
      asksForArcs[r] = rule.asksForArcs();
      mendingCost[r] = unit[r] * cheapHelp(rule, network);
      for (int i = 0; i < rule.arcs().length; i++) {
        int arc = rule.arcs()[i];
        of[arc] = appended(of[arc], r);
        weights[arc] = Arrays.copyOf(weights[arc], of[arc].length);

        weights[arc][of[arc].length - 1] = rule.weights()[i];
      }
      if (rule.most() == 0
          && rule.arcs().length == 2
          && rule.weights()[0] * rule.weights()[1] < 0) {
        int dependant = rule.weights()[0] > 0 ? 0 : 1;
        int from = network.ties.leader[rule.arcs()[dependant]];
        int to = network.ties.leader[rule.arcs()[1 - dependant]];
        required.computeIfAbsent(from, first -> new IntArrayList()).add(to);
        dependants[to] = appended(dependants[to], from);
      }
    }
    opened = new int[network.arcs][];
    Arrays.setAll(opened, a -> required.containsKey(a) ? closure(a, required) : new int[] {a});
  }

  /** Returns the lower quartile of what a weight of −1 costs in a rule. */
  private static double cheapHelp(CoreRule rule, Network network) {
    double[] costs =
        IntStream.range(0, rule.arcs().length)
            .filter(i -> rule.weights()[i] < 0)
            .mapToDouble(i -> network.openingCost(rule.arcs()[i]) / -rule.weights()[i])
            .sorted()
            .toArray();
    return costs.length == 0 ? 0 : costs[costs.length / 4];
  }

  private static int[] closure(int leader, Map<Integer, IntArrayList> required) {
    IntArrayList found = IntArrayList.of(leader);
    BitSet seen = new BitSet();
    seen.set(leader);
    for (int i = 0; i < found.size(); i++) {
      for (int next : required.getOrDefault(found.getInt(i), IntArrayList.of()).toIntArray()) {
        if (!seen.get(next)) {
          seen.set(next);
          found.add(next);
        }
      }
    }
    return found.toIntArray();
  }

  public boolean isEmpty() {
    return list.isEmpty();
  }

  /** Returns a leader, and then all leaders that it requires, directly or not. */
  public int[] withPrerequisites(int leader) {
    return opened[leader];
  }

  /** Returns the leaders that require one directly. */
  public int[] dependants(int leader) {
    return dependants[leader];
  }

  private static int[] appended(int[] some, int more) {
    int[] all = Arrays.copyOf(some, some.length + 1);
    all[some.length] = more;
    return all;
  }
}
