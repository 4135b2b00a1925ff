package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/**
 * Removes what the degrees and dominance settle in one flow on one-way arcs. Some optimal flow has
 * no cycle, and that is the one that the rules keep.
 *
 * <ul>
 *   <li>An arc goes if flow could only reach it from its own head, or leave it for its own tail.
 *   <li>An arc goes if a parallel one has room for everything, and costs no more.
 *   <li>Arcs through a node with two neighbours and no supply are joined.
 *   <li>A sink's only way in is opened, and the sink moves to its tail. So for a source's way out.
 * </ul>
 *
 * <p>Under a limit no candidate is opened or joined to another, so that every design counts as it
 * did. An arc with units, ties or rules stays as it is.
 */
final class DegreeRules implements Reduction {
  private final Statement original;
  private final ShrinkingGraph graph;
  private final double dust;

  /** By reduced arc, its number in the graph. */
  private final int[] kept;

  private final Statement reduced;

  private DegreeRules(Statement statement, Clock clock) {
    original = statement;
    graph = new ShrinkingGraph(statement);
    dust = OneFlow.dust(statement);
    Demand commodity = statement.commodities.get(0);
    if (commodity.sourceCount() == 1) {
      removeAll(graph.entering.get(commodity.terminals()[0]));
    }
    while (!graph.waiting.isEmpty()) {
      int node = graph.waiting.removeFirstInt();
      clock.check(20L * (1 + graph.leaving.get(node).size() + graph.entering.get(node).size()));
      removeDeadEnds(node, true);
      removeDeadEnds(node, false);
      removeDominated(node);
      if (IntStream.concat(
              graph.entering.get(node).intStream(), graph.leaving.get(node).intStream())
          .anyMatch(graph::isPinned)) {
        continue;
      }
      if (graph.supply[node] == 0) {
        joinThrough(node);
      } else {
        moveTerminal(node);
      }
    }
    kept = graph.remaining();
    reduced = renumbered().plus(graph.constant);
  }

  static Optional<Reduction> of(Statement statement, Clock clock) {
    if (!OneFlow.isStated(statement) || !statement.links.stream().allMatch(Link::isOneWay)) {

      return Optional.empty();
    }
    DegreeRules rules = new DegreeRules(statement, clock);
    return rules.kept.length < statement.links.size() ? Optional.of(rules) : Optional.empty();
  }

  private Link arc(int index) {
    return graph.arcs.get(index);
  }

  private void removeAll(IntArrayList arcs) {
    new IntArrayList(arcs).intStream().filter(a -> !graph.isPinned(a)).forEach(graph::remove);
  }

  /** Looks at the arcs out of a node, or else at those into it. */
  private void removeDeadEnds(int node, boolean leaving) {
    IntArrayList own = (leaving ? graph.leaving : graph.entering).get(node);
    int[] feeders =
        (leaving ? graph.entering : graph.leaving)
            .get(node)
            .intStream()
            .map(a -> farEnd(a, node))
            .distinct()
            .limit(2)
            .toArray();
    if ((leaving ? graph.supply[node] <= 0 : graph.supply[node] >= 0) && feeders.length < 2) {
      for (int a : own.toIntArray()) {
        if (!graph.isPinned(a) && (feeders.length == 0 || farEnd(a, node) == feeders[0])) {
          graph.remove(a);
        }
      }
    }
  }

  private int farEnd(int index, int node) {
    return arc(index).tail() + arc(index).head() - node;
  }

  private boolean hasRoom(int index) {
    return arc(index).capacity() >= original.totalDemand;
  }

  private void removeDominated(int node) {
    Int2IntOpenHashMap bestTo = new Int2IntOpenHashMap();
    int[] leaving = graph.leaving.get(node).intStream().filter(a -> !graph.isPinned(a)).toArray();
    for (int a : leaving) {
      if (hasRoom(a)
          && arc(a).group() == Link.NONE
          && beats(a, bestTo.getOrDefault(arc(a).head(), a))) {
        bestTo.put(arc(a).head(), a);
      }
    }
    for (int a : leaving) {
      int best = bestTo.getOrDefault(arc(a).head(), a);
      if (best != a && beats(best, a)) {
        graph.replace(a, best);
      }
    }
  }

  private boolean beats(int one, int other) {
    return arc(one).fixedCost() <= arc(other).fixedCost()
        && arc(one).unitCost() <= arc(other).unitCost()
        && (arc(one).exists() || !arc(other).exists());
  }

  private void joinThrough(int node) {
    int[] in = graph.entering.get(node).toIntArray();
    int[] out = graph.leaving.get(node).toIntArray();
    if (in.length != out.length || in.length == 0 || in.length > 2) {
      return;
    }
    if (in.length == 2) {
      // Each way in must have just one way on that does not lead back.
      if (arc(in[0]).tail() == arc(out[0]).head()) {
        IntArrays.reverse(out);
      }
      if (arc(in[0]).tail() != arc(out[1]).head()
          || arc(in[1]).tail() != arc(out[0]).head()
          || arc(in[0]).tail() == arc(in[1]).tail()) {
        return;
      }
    }
    if (IntStream.range(0, in.length).allMatch(i -> mayJoin(arc(in[i]), arc(out[i])))) {
      for (int i = 0; i < in.length; i++) {
        graph.join(in[i], out[i]);
        graph.remove(in[i]);
        graph.remove(out[i]);
      }
    }
  }

  private boolean mayJoin(Link first, Link second) {
    return first.exists()
        || second.exists()
        || (!original.isLimited() && first.group() == Link.NONE && second.group() == Link.NONE);
  }

  private void moveTerminal(int node) {
    boolean sink = graph.supply[node] < 0;
    IntArrayList only = (sink ? graph.entering : graph.leaving).get(node);
    if (only.size() != 1 || original.isLimited() || arc(only.getInt(0)).group() != Link.NONE) {
      return;
    }
    int a = only.getInt(0);
    int neighbour = farEnd(a, node);
    double rest = Math.abs(graph.supply[node] + graph.supply[neighbour]);
    // Terminals that cancel could leave no commodity, or one that is mere rounding.
    if (!hasRoom(a) || rest <= 1e6 * dust) {
      return;
    }
    graph.open(a);
    graph.send(a, Math.abs(graph.supply[node]));
    for (int other : (sink ? graph.leaving : graph.entering).get(node).toIntArray()) {
      graph.join(sink ? a : other, sink ? other : a);
      graph.remove(other);
    }
    graph.remove(a);
  }

  private Statement renumbered() {
    int[] number = new int[original.nodes];
    BitSet touched = new BitSet();
    Arrays.stream(kept)
        .flatMap(a -> IntStream.of(arc(a).tail(), arc(a).head()))
        .forEach(touched::set);
    DoubleArrayList supply = new DoubleArrayList();
    for (int node = 0; node < number.length; node++) {
      number[node] = supply.size();
      if (graph.supply[node] != 0 || touched.get(node)) {
        supply.add(graph.supply[node]);
      }
    }
    return original.with(
        supply.size(),
        Arrays.stream(kept)
            .mapToObj(this::arc)
            .map(arc -> arc.between(number[arc.tail()], number[arc.head()]))
            .toList(),
        List.of(Demand.of(supply.toDoubleArray())),
        a -> Arrays.binarySearch(kept, a));
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "removed "
        + Numbers.count(original.links.size() - kept.length, "arc")
        + " and "
        + Numbers.count(original.nodes - reduced.nodes, "node");
  }

  @Override
  public List<Undo> undo() {
    return List.of(graph.undo(original.links.size()));
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    double[] flow = start.totals(graph.arcs.size());
    BitSet open = new BitSet();
    IntStream.range(0, original.links.size())
        .filter(a -> start.units()[a] > 0 || original.links.get(a).exists())
        .forEach(open::set);
    graph.lower(open, flow);
    int[] left =
        Arrays.stream(kept)
            .map(a -> graph.isPinned(a) ? start.units()[a] : open.get(a) ? 1 : 0)
            .toArray();
    return CoreSolution.of(
        left, Arrays.stream(kept).mapToDouble(a -> Math.max(0, flow[a])).toArray());
  }
}
