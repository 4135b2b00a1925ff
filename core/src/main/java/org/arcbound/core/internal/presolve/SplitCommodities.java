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
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.core.internal.statement.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.FlowDecomposition;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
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

  private SplitCommodities(Statement problem, BitSet chosen) {
    original = problem;
    nodes = problem.nodes;
    rootsUsed = new int[problem.scenarios];
    arcs = new ArrayList<>(problem.arcs);
    for (int k = 0; k < problem.commodities.size(); k++) {
      if (chosen.get(k)) {
        split(k);
      } else {
        parts.add(new Part(k, problem.commodities.get(k)));
      }
    }
    supplies.forEach(
        (a, supply) ->
            arcs.set(
                a,
                problem.scenarios == 1
                    ? arcs.get(a).carrying(0, supply[0])
                    : arcs.get(a)
                        .with(
                            Link.Status.EXISTING,
                            new Link.Terms(
                                k -> 0,
                                k -> supply[problem.commodities.get(k).scenario()],
                                true))));
    int[] owner = parts.stream().mapToInt(Part::original).toArray();
    arcs.replaceAll(arc -> arc.withTermsOf(k -> owner[k]));
    reduced = problem.with(nodes, arcs, parts.stream().map(Part::commodity).toList());
  }

  static Optional<Reduction> of(Statement problem, Clock clock, Predicate<Demand> allowed) {
    BitSet chosen = new BitSet();
    for (int k = 0; k < problem.commodities.size(); k++) {
      if (!problem.commodities.get(k).isPair() && allowed.test(problem.commodities.get(k))) {
        clock.check(20L * problem.arcs.size());
        chosen.set(k, gains(problem, k));
      }
    }
    return chosen.isEmpty() ? Optional.empty() : Optional.of(new SplitCommodities(problem, chosen));
  }

  /** Returns whether a commodity has a single source or a single sink. */
  static boolean needsNoNewNode(Demand commodity) {
    return commodity.sourceCount() == 1
        || commodity.sourceCount() == commodity.terminals().length - 1;
  }

  private static boolean isBySink(Demand commodity) {
    return 2 * commodity.sourceCount() <= commodity.terminals().length;
  }

  private static boolean gains(Statement problem, int k) {
    Demand commodity = problem.commodities.get(k);
    boolean bySink = isBySink(commodity);
    Demand outward = bySink ? commodity : commodity.reversed();
    // By node, the smallest part that can pass it. The sinks come by rising demand.
    double[] smallest = new double[problem.nodes];
    Arrays.fill(smallest, Double.POSITIVE_INFINITY);
    Reach reach = new Reach(problem, !bySink);
    BitSet marked = new BitSet();
    for (int i = outward.sourceCount(); i < outward.terminals().length; i++) {
      double demand = -outward.supplies()[i];
      reach.from(outward.terminals()[i], marked).forEach((int node) -> smallest[node] = demand);
    }
    List<Link> usable =
        problem.arcs.stream().filter(arc -> arc.isUsable() && arc.capacity(k) > 0).toList();
    // Several scenarios make each part dearer, so there a typical part must be well below the
    // capacity.
    double least =
        problem.scenarios == 1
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
        && OneFlow.holds(problem.with(List.of(), List.of(commodity.in(0, 1))));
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
  public CoreSolution lift(CoreSolution design) {
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : design.flows()) {
      flows.add(
          flow.renumbered(
              parts.get(flow.commodity()).original, arc -> arc < original.arcs.size() ? arc : -1));
    }
    return design.with(original.arcs.size(), flows);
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
    return start.with(original.arcs.size(), flows);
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
    double[] total = new CoreSolution(new BitSet(), given).totals(arcs.size());
    for (int terminal : whole.terminals()) {
      Integer feeder = feeders.get(List.of(root, terminal));
      if (feeder != null) {
        total[feeder] = reduced.arcs.get(feeder).capacity(from);
      }
    }
    double[] supply = new double[nodes];
    supply[root] = Double.POSITIVE_INFINITY;
    FlowDecomposition paths =
        new FlowDecomposition(reduced, supply, OneFlow.dust(original))
            .addAll(Arrays.stream(total).map(amount -> sign * amount).toArray());
    for (int k = from; k < to; k++) {
      Demand pair = parts.get(k).commodity;
      for (FlowDecomposition.Path path :
          paths.take(pair.terminals()[sign > 0 ? 1 : 0], pair.demand())) {
        flows.add(new FlowDecomposition.Path(root, path.arcs(), sign * path.amount()).of(k));
      }
    }
  }
}
