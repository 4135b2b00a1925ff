package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.graph.Graph;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Tolerance;

/**
 * Rewrites a statement as a {@link Problem}, in which each feature is only data. Variable j is link
 * j with the links that follow it, and a follower's own variable is 0. Commodities keep their
 * numbers. Each scenario with a commodity becomes a layer, and each failure a lazy layer in each.
 */
public final class Expansion {
  public final Problem problem;
  private final Statement statement;

  /** By arc. */
  private final int[] link;

  /** By layer and link, its arc from tail to head, or −1. */
  private final int[][] arcOf;

  /** By failure and layer, also where a layer has nothing that must be carried. */
  private final List<List<LazyLayer>> afterFailure = new ArrayList<>();

  /**
   * Expands a statement whose commodities all have something to move, or throws {@link Stopped}.
   */
  Expansion(Statement statement, Layout layout, Clock clock) {
    this.statement = statement;
    List<Statement> scenarios =
        statement.hasScenarios
            ? IntStream.range(0, statement.scenarios)
                .filter(s -> !statement.commoditiesIn(s).isEmpty())
                .mapToObj(statement::inScenario)
                .toList()
            : List.of(statement);
    arcOf = new int[scenarios.size()][statement.links.size()];
    IntArrayList links = new IntArrayList();
    List<FlowNetwork> layers = new ArrayList<>();
    for (Statement scenario : scenarios) {
      LayerBuilder builder = new LayerBuilder(scenario, this::variableOf, clock);
      int[] own = arcOf[layers.size()];
      Arrays.fill(own, -1);
      for (int a = builder.graph.arcs - 1; a >= 0; a--) {
        own[builder.graph.link[a]] = links.size() + a;
      }
      links.addElements(links.size(), builder.graph.link);
      layers.add(builder.network());
    }
    link = links.toIntArray();
    FlowNetwork network = FlowNetwork.of(layers);
    problem = new Problem(space(network), network, lazyLayers(network), layout);
  }

  /** Returns the variable that decides on a link. */
  public int variableOf(int index) {
    int leader = statement.links.get(index).leader();
    return leader == Link.NONE ? index : leader;
  }

  public int linkOf(int arc) {
    return link[arc];
  }

  /**
   * Returns a link's arc from tail to head in a commodity's layer; −1 if nothing there can use it.
   */
  public int arcOf(int index, int commodity) {
    return arcOf[problem.network.layerAt(problem.network.demands.source(commodity))][index];
  }

  /** Returns each layer as a failure leaves it. */
  public List<LazyLayer> after(int failure) {
    return afterFailure.get(failure);
  }

  public int failureOf(LazyLayer lazy) {
    return statement
        .links
        .get(link[problem.network.layers.get(lazy.layer()).firstArc() + lazy.closed()[0]])
        .failure();
  }

  private DesignSpace space(FlowNetwork network) {
    int size = statement.links.size();
    double[] cost = new double[size];
    int[] least = new int[size];
    int[] most = new int[size];
    for (int j = 0; j < size; j++) {
      Link own = statement.links.get(j);
      // A link that no flow can use matters only where its group or a rule may ask for it.
      boolean matters =
          network.arcsOf[j].length > 0
              || ((statement.isConstrained(j) || own.group() != Link.NONE)
                  && statement.rank(j) > 0);
      cost[variableOf(j)] += own.fixedCost();
      most[j] = matters && variableOf(j) == j ? own.units() : 0;
      least[j] = own.exists() ? most[j] : 0;
    }
    List<LinearRow> rows = new ArrayList<>();
    LinearRow budget =
        LinearRow.atMost(
            IntStream.range(0, size), j -> most[j] == 1 && least[j] == 0 ? 1 : 0, statement.budget);
    LinearRow spend =
        LinearRow.atMost(
                IntStream.range(0, size),
                j -> most[j] > 0 ? cost[j] : 0,
                statement.spendLimit * (1 + Tolerance.SPEND))
            .derivedBy(new Derivation.Spend(), 1);
    Stream.of(budget, spend).filter(row -> mayBind(row, most)).forEach(rows::add);
    int limits = rows.size();
    statement.rules.forEach(rule -> rows.add(rule.renumbered(this::variableOf)));
    rows.replaceAll(LinearRow::normalised);
    int[][] cliques =
        statement.groups(statement::rank).stream()
            .filter(group -> group.length > 1)
            .map(IntArrays::reverse)
            .toArray(int[][]::new);
    return new DesignSpace(
        new DesignSpace.Variables(cost, statement.constant, least, most, cliques),
        rows,
        limits,
        mayBind(budget, most));
  }

  private static boolean mayBind(LinearRow limit, int[] most) {
    return IntStream.range(0, limit.weights().length)
            .mapToDouble(i -> limit.weights()[i] * most[limit.variables()[i]])
            .sum()
        < limit.least();
  }

  private List<LazyLayer> lazyLayers(FlowNetwork network) {
    List<LazyLayer> binding = new ArrayList<>();
    Stream.<List<LazyLayer>>generate(ArrayList::new)
        .limit(statement.failures)
        .forEach(afterFailure::add);
    for (int i = 0; statement.failures > 0 && i < network.layers.size(); i++) {
      FlowNetwork.Layer layer = network.layers.get(i);
      FlowNetwork free = layer.network().withFreeFlow();
      int[][] closed =
          Graph.grouped(
              statement.failures + 1,
              IntStream.range(0, free.arcs)
                  .map(a -> statement.links.get(link[layer.firstArc() + a]).failure() + 1)
                  .toArray());
      boolean demanding = free.demands.mandatory().length > 0;
      for (int failure = 0; failure < statement.failures; failure++) {
        LazyLayer lazy = new LazyLayer(i, free, closed[failure + 1]);
        afterFailure.get(failure).add(lazy);
        if (demanding && lazy.closed().length > 0) {
          binding.add(lazy);
        }
      }
    }
    return binding;
  }

  /** Returns a solution of the problem on the statement's links. */
  CoreSolution lift(CoreSolution solution) {
    int[] units = new int[statement.links.size()];
    Arrays.setAll(units, j -> solution.units()[variableOf(j)]);
    return new CoreSolution(units, solution.flows().stream().map(this::lift).toList());
  }

  Flow lift(Flow flow) {
    int[] links = new int[flow.arcs().length];
    double[] amounts = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      links[i] = link[flow.arcs()[i]];
      amounts[i] = problem.network.isEdge(flow.arcs()[i]) ? flow.amounts()[i] : -flow.amounts()[i];
    }
    return new Flow(flow.commodity(), links, amounts, flow.unserved());
  }

  /** Returns a start on the problem's arcs, where a flow may still run backwards. */
  CoreSolution lower(CoreSolution start) {
    int[] units = start.design(statement.links.size());
    return new CoreSolution(
        problem.space.clamp(j -> units[j]),
        start.flows().stream()
            .map(flow -> flow.renumbered(flow.commodity(), index -> arcOf(index, flow.commodity())))
            .toList());
  }
}
