package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.LinkGraph;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.SharedFlows;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/**
 * Splits a commodity with many terminals into one for each sink, or for each source if it has more
 * of those. Its weak link x ≤ total · y then becomes x_t ≤ d_t y for each part. The terminals of
 * the other side hang on one new node, by existing arcs whose capacities are their supplies.
 *
 * <p>A commodity stays whole if an arc has a limit for it alone, which its parts would have to
 * share. Scenarios share the new nodes and arcs, so that the problem grows only in proportion to
 * their number.
 */
final class SplitCommodities implements Reduction {
  /**
   * The share of the candidates whose link must get stronger. In a transportation problem none
   * does.
   */
  private static final double LEAST_GAIN = 0.05;

  /** With scenarios, the typical parts that an arc must hold for its link to count as stronger. */
  private static final double LEAST_PARTS = 2.5;

  /** A reduced commodity, and the number of the one that it is a part of. */
  private record Part(int original, Demand commodity) {}

  private final Statement original;
  private final Statement reduced;
  private final List<Link> arcs;
  private final List<Part> parts = new ArrayList<>();

  /** By new node and terminal, the arc between them. */
  private final Map<List<Integer>, Integer> feeders = new HashMap<>();

  /** By feeding arc, its capacity in each scenario. */
  private final Map<Integer, double[]> supplies = new HashMap<>();

  /** The new nodes, by the number that a scenario has used before and by whether they feed. */
  private final Map<List<Object>, Integer> roots = new HashMap<>();

  private final int[] rootsUsed;

  private int nodes;

  private SplitCommodities(Statement statement, BitSet chosen) {
    original = statement;
    nodes = statement.nodes;
    rootsUsed = new int[statement.scenarios];
    arcs = new ArrayList<>(statement.links);
    for (int k = 0; k < statement.commodities.size(); k++) {
      if (chosen.get(k)) {
        split(k);
      } else {
        parts.add(new Part(k, statement.commodities.get(k)));
      }
    }
    supplies.forEach(
        (a, supply) ->
            arcs.set(
                a,
                statement.scenarios == 1
                    ? arcs.get(a).carrying(0, supply[0])
                    : arcs.get(a)
                        .with(
                            Link.Status.EXISTING,
                            new Link.Terms(
                                k -> 0,
                                k -> supply[statement.commodities.get(k).scenario()],
                                true))));
    int[] owner = parts.stream().mapToInt(Part::original).toArray();
    arcs.replaceAll(arc -> arc.withTermsOf(k -> owner[k]));
    reduced = statement.with(nodes, arcs, parts.stream().map(Part::commodity).toList());
  }

  static Optional<Reduction> of(Statement statement, Clock clock, Predicate<Demand> allowed) {
    BitSet chosen = new BitSet();
    for (int k = 0; k < statement.commodities.size(); k++) {
      if (!statement.commodities.get(k).isPair() && allowed.test(statement.commodities.get(k))) {
        clock.check(20L * statement.links.size());
        chosen.set(k, gains(statement, k));
      }
    }
    return chosen.isEmpty()
        ? Optional.empty()
        : Optional.of(new SplitCommodities(statement, chosen));
  }

  /** Returns whether a commodity has a single source or a single sink. */
  static boolean needsNoNewNode(Demand commodity) {
    return commodity.sourceCount() == 1
        || commodity.sourceCount() == commodity.terminals().length - 1;
  }

  private static boolean isBySink(Demand commodity) {
    return 2 * commodity.sourceCount() <= commodity.terminals().length;
  }

  private static boolean gains(Statement statement, int k) {
    Demand commodity = statement.commodities.get(k);
    boolean bySink = isBySink(commodity);
    Demand outward = bySink ? commodity : commodity.reversed();
    // By node, the smallest part that can pass it. The sinks come by rising demand.
    double[] smallest = new double[statement.nodes];
    Arrays.fill(smallest, Double.POSITIVE_INFINITY);
    LinkGraph graph = LinkGraph.of(statement, i -> statement.links.get(i).isUsable());
    BitSet marked = new BitSet();
    for (int i = outward.sourceCount(); i < outward.terminals().length; i++) {
      double demand = -outward.supplies()[i];
      graph
          .reach(outward.terminals()[i], !bySink, marked)
          .forEach((int node) -> smallest[node] = demand);
    }
    List<Link> usable =
        statement.links.stream().filter(arc -> arc.isUsable() && arc.capacity(k) > 0).toList();
    // Several scenarios make each part dearer, so there a typical part must be well below the
    // capacity.
    double least =
        statement.scenarios == 1
            ? 0
            : LEAST_PARTS
                * commodity.demand()
                / (outward.terminals().length - outward.sourceCount());
    long stronger =
        usable.stream()
            .filter(
                arc ->
                    !arc.exists()
                        && Math.max(least, smallest[bySink ? arc.head() : arc.tail()] * (1 + 1e-6))
                            < Math.min(arc.sharedCapacity(k), commodity.demand()))
            .count();
    return usable.stream()
            .allMatch(arc -> arc.capacity(k) >= Math.min(arc.sharedCapacity(k), commodity.demand()))
        && stronger > LEAST_GAIN * usable.stream().filter(arc -> !arc.exists()).count()
        && OneFlow.holds(statement.with(List.of(), List.of(commodity.in(0, 1))));
  }

  private void split(int k) {
    Demand commodity = original.commodities.get(k);
    boolean bySink = isBySink(commodity);
    Demand outward = bySink ? commodity : commodity.reversed();
    int sources = outward.sourceCount();
    int root =
        sources == 1
            ? outward.terminals()[0]
            : roots.computeIfAbsent(
                List.of(rootsUsed[commodity.scenario()]++, bySink), first -> nodes++);
    // Rounding must not leave the supplies short of the demands.
    double slack =
        Arrays.stream(outward.supplies()).allMatch(amount -> amount == Math.rint(amount))
            ? 0
            : 0x1p-50 * commodity.demand();
    for (int i = 0; sources > 1 && i < sources; i++) {
      int terminal = outward.terminals()[i];
      int feeder = feeders.computeIfAbsent(List.of(root, terminal), first -> arcs.size());
      if (feeder == arcs.size()) {
        arcs.add(
            Link.of(
                bySink ? root : terminal,
                bySink ? terminal : root,
                0,
                0,
                Double.POSITIVE_INFINITY,
                Link.Status.EXISTING));
      }
      supplies
              .computeIfAbsent(feeder, first -> new double[original.scenarios])[
              commodity.scenario()] =
          outward.supplies()[i] + slack;
    }
    for (int i = sources; i < outward.terminals().length; i++) {
      int node = outward.terminals()[i];
      parts.add(
          new Part(
              k,
              Demand.pair(
                      bySink ? root : node,
                      bySink ? node : root,
                      -outward.supplies()[i],
                      Double.POSITIVE_INFINITY)
                  .beside(commodity)));
    }
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "split the flow into "
        + Numbers.count(parts.size(), "commodity")
        + ", one for each sink or source";
  }

  @Override
  public List<Undo> undo() {
    return List.of(
        new SharedFlows(
            original.links.size(),
            parts.stream()
                .map(part -> List.of(new SharedFlows.Share(part.original, 1, 1)))
                .toList()));
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    Map<Integer, List<Flow>> given =
        start.flows().stream().collect(Collectors.groupingBy(Flow::commodity));
    List<Flow> flows = new ArrayList<>();
    for (int from = 0, to = 1; from < parts.size(); to++) {
      if (to == parts.size() || parts.get(to).original != parts.get(from).original) {
        lower(from, to, given.getOrDefault(parts.get(from).original, List.of()), flows);
        from = to;
      }
    }
    return start.with(arcs.size(), flows);
  }

  /**
   * Shares one commodity's flows out among a range of parts. Parts by source are traced against the
   * flow.
   */
  private void lower(int from, int to, List<Flow> given, List<Flow> flows) {
    Demand whole = original.commodities.get(parts.get(from).original);
    if (parts.get(from).commodity.terminals().length > 2 || whole.isPair()) {
      given.forEach(
          flow -> flows.add(new Flow(from, flow.arcs(), flow.amounts(), flow.unserved())));
      return;
    }
    int sign = isBySink(whole) ? 1 : -1;
    int root = parts.get(from).commodity.terminals()[sign > 0 ? 0 : 1];
    double[] total = new CoreSolution(new int[0], given).totals(arcs.size());
    for (int terminal : whole.terminals()) {
      Integer feeder = feeders.get(List.of(root, terminal));
      if (feeder != null) {
        total[feeder] = reduced.links.get(feeder).capacity(from);
      }
    }
    double[] supply = new double[nodes];
    supply[root] = Double.POSITIVE_INFINITY;
    FlowDecomposition paths =
        reduced.pathsOf(
            Arrays.stream(total).map(amount -> sign * amount).toArray(),
            supply,
            OneFlow.dust(original));
    for (int k = from; k < to; k++) {
      Demand pair = parts.get(k).commodity;
      int part = k;
      paths.take(
          pair.terminals()[sign > 0 ? 1 : 0],
          pair.demand(),
          (path, amount) -> flows.add(Flow.along(part, path, sign * amount)));
    }
  }
}
