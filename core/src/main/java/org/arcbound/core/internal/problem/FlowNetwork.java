package org.arcbound.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.Graph;
import org.arcbound.model.internal.Tolerance;

/**
 * What must be carried, and over what. All threads read it, and none writes it.
 *
 * <p>A variable of the {@link DesignSpace} owns each arc, and each of its units gives the arc's
 * <i>capacity row</i> some capacity. A row has the number of its first arc, and an arc's reverse
 * may share it. The graph may fall into <i>layers</i> of equally many nodes, which share nothing
 * but the variables.
 */
public final class FlowNetwork extends Graph {
  /**
   * An arc as it is given.
   *
   * @param reverse an arc back with the same owner, costs and limits, or −1
   * @param capacity for each unit
   * @param units the most that its owner may have
   * @param mostFlow what all commodities together could put on its row
   * @param costs by commodity of its layer, infinite for one that it bars; empty if all pay the
   *     least
   * @param limits by such commodity; empty if only the capacity limits them
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Arc(
      int tail,
      int head,
      int reverse,
      int row,
      int owner,
      double capacity,
      int units,
      double mostFlow,
      double leastCost,
      double[] costs,
      double[] limits,
      double time,
      int hops) {
    private Arc after(int nodes, int arcs) {
      return new Arc(
          tail + nodes,
          head + nodes,
          reverse < 0 ? -1 : reverse + arcs,
          row + arcs,
          owner,
          capacity,
          units,
          mostFlow,
          leastCost,
          costs,
          limits,
          time,
          hops);
    }

    private Arc free() {
      return new Arc(
          tail,
          head,
          reverse,
          row,
          owner,
          capacity,
          units,
          mostFlow,
          0,
          FlowNetwork.free(costs),
          limits,
          time,
          hops);
    }
  }

  /**
   * A layer as a network of its own, and where its nodes, arcs and commodities begin in the whole.
   */
  public record Layer(FlowNetwork network, int firstNode, int firstArc, int firstCommodity) {}

  public final int commodities;
  public final Demands demands;
  public final List<Layer> layers;
  public final PathRules rules;

  /** By arc. */
  public final int[] owner;

  public final int[] capacityRow;

  /**
   * By arc: that of its row with one unit and with all, and the most flow. The first two never pass
   * the third.
   */
  public final double[] unitCapacity;

  public final double[] capacity;
  public final double[] mostFlow;

  /** By arc, over the commodities. */
  public final double[] leastCost;

  /** By variable. */
  public final int[][] arcsOf;

  public final int[][] rowsOf;

  /** Whether every arc treats all commodities alike. */
  public final boolean uniform;

  /** Whether that is so, and one path can serve each commodity. */
  public final boolean plainPairs;

  /** Whether the commodities add up to one flow, any paths of which serve them. */
  public final boolean oneFlow;

  private final List<Arc> given;
  private final double[][] costs;
  private final double[][] limits;
  private final int layerNodes;

  /** By commodity, its number in its layer. */
  private final int[] place;

  /** Makes a network of one layer, for so many variables. */
  public FlowNetwork(int nodes, int variables, List<Arc> arcs, Demands demands, boolean oneFlow) {
    this(nodes, variables, arcs, demands, oneFlow, List.of());
  }

  private FlowNetwork(
      int nodes,
      int variables,
      List<Arc> given,
      Demands demands,
      boolean oneFlow,
      List<Layer> parts) {
    super(
        nodes,
        given.stream().mapToInt(Arc::tail).toArray(),
        given.stream().mapToInt(Arc::head).toArray(),
        given.stream().mapToInt(Arc::reverse).toArray());
    this.given = given;
    this.demands = demands;
    this.oneFlow = oneFlow;
    commodities = demands.amount.length;
    owner = given.stream().mapToInt(Arc::owner).toArray();
    capacityRow = given.stream().mapToInt(Arc::row).toArray();
    mostFlow = given.stream().mapToDouble(Arc::mostFlow).toArray();
    unitCapacity =
        given.stream().mapToDouble(arc -> Math.min(arc.mostFlow, arc.capacity)).toArray();
    capacity =
        given.stream()
            .mapToDouble(arc -> Math.min(arc.mostFlow, arc.units * arc.capacity))
            .toArray();
    leastCost = given.stream().mapToDouble(Arc::leastCost).toArray();
    costs = given.stream().map(Arc::costs).toArray(double[][]::new);
    limits = given.stream().map(Arc::limits).toArray(double[][]::new);
    arcsOf = grouped(variables, owner);
    rowsOf =
        Arrays.stream(arcsOf)
            .map(
                own ->
                    own.length < 2
                        ? own
                        : Arrays.stream(own).filter(a -> capacityRow[a] == a).toArray())
            .toArray(int[][]::new);
    uniform = given.stream().allMatch(arc -> arc.costs.length + arc.limits.length == 0);
    plainPairs = uniform && IntStream.range(0, commodities).allMatch(demands::isPair);
    layerNodes = nodes / Math.max(1, parts.size());
    place = new int[commodities];
    Arrays.setAll(
        place,
        k -> parts.isEmpty() ? k : k - parts.get(demands.source(k) / layerNodes).firstCommodity);
    layers = parts.isEmpty() ? List.of(new Layer(this, 0, 0, 0)) : parts;
    rules =
        new PathRules(
            this,
            given.stream().mapToDouble(Arc::time).toArray(),
            given.stream().mapToInt(Arc::hops).toArray());
  }

  /** Returns some networks of one layer side by side. */
  public static FlowNetwork of(List<FlowNetwork> networks) {
    if (networks.size() == 1) {
      return networks.get(0);
    }
    List<Layer> layers = new ArrayList<>();
    List<Arc> arcs = new ArrayList<>();
    List<int[]> terminals = new ArrayList<>();
    for (FlowNetwork network : networks) {
      Layer layer =
          new Layer(network, layers.size() * network.nodes, arcs.size(), terminals.size());
      layers.add(layer);
      network.given.forEach(arc -> arcs.add(arc.after(layer.firstNode, layer.firstArc)));
      for (int[] own : network.demands.terminals) {
        terminals.add(Arrays.stream(own).map(node -> node + layer.firstNode).toArray());
      }
    }
    Demands demands =
        new Demands(
            terminals.toArray(int[][]::new),
            networks.stream()
                .flatMap(one -> Arrays.stream(one.demands.supplies))
                .toArray(double[][]::new),
            networks.stream().flatMapToDouble(one -> Arrays.stream(one.demands.amount)).toArray(),
            networks.stream()
                .flatMapToDouble(one -> Arrays.stream(one.demands.unservedCost))
                .toArray(),
            networks.stream()
                .flatMap(one -> Arrays.stream(one.demands.rules))
                .toArray(Restriction[]::new));
    return new FlowNetwork(
        layers.size() * networks.get(0).nodes,
        networks.get(0).arcsOf.length,
        arcs,
        demands,
        false,
        layers);
  }

  /** Returns a copy in which flow is free, and so is leaving what may go unserved. */
  public FlowNetwork withFreeFlow() {
    return layers.size() > 1
        ? of(layers.stream().map(layer -> layer.network.withFreeFlow()).toList())
        : new FlowNetwork(
            nodes,
            arcsOf.length,
            given.stream().map(Arc::free).toList(),
            new Demands(
                demands.terminals,
                demands.supplies,
                demands.amount,
                free(demands.unservedCost),
                demands.rules),
            oneFlow);
  }

  /** Returns 0 for each cost, except those that bar. */
  private static double[] free(double[] costs) {
    return Arrays.stream(costs).map(cost -> Double.isFinite(cost) ? 0 : cost).toArray();
  }

  /** Returns the number of a node's layer. */
  public int layerAt(int node) {
    return node / layerNodes;
  }

  /**
   * Returns a commodity's unit cost on an arc of its layer; infinite if the arc's own costs bar it.
   */
  public double cost(int arc, int commodity) {
    return costs[arc].length == 0 ? leastCost[arc] : costs[arc][place[commodity]];
  }

  public boolean hasOwnCosts(int arc) {
    return costs[arc].length > 0;
  }

  /**
   * Returns the most of a commodity on an arc of its layer, with all units. Costs are never
   * negative, so some optimal flow has no cycle, even in the relaxation. That caps a commodity at
   * its amount, and keeps it off a one-way arc into its only source or out of its only sink.
   */
  public double limit(int arc, int commodity) {
    if ((head[arc] == demands.onlySource[commodity] || tail[arc] == demands.onlySink[commodity])
        && reverse[arc] < 0) {
      return 0;
    } else if (rules.exist && !rules.admit(commodity, arc)) {
      return 0;
    }
    double most = limits[arc].length == 0 ? capacity[arc] : limits[arc][place[commodity]];
    return most < demands.amount[commodity] ? most : demands.amount[commodity];
  }

  /**
   * Returns whether that limit is below the commodity's amount, and the capacity row does not see
   * to it.
   */
  public boolean hasOwnLimit(int arc, int commodity) {
    double limit = limit(arc, commodity);
    return limit < demands.amount[commodity]
        && (limit < capacity[arc] || capacity[arc] == mostFlow[arc]);
  }

  /** Returns whether the flows could overload an arc's row with one unit. */
  public boolean mayFill(int arc) {
    return unitCapacity[arc] < mostFlow[arc];
  }

  public boolean sharesRow(int arc) {
    return reverse[arc] >= 0 && capacityRow[reverse[arc]] == capacityRow[arc];
  }

  /** Returns the capacity of an arc's row with so many units, or a share of one. */
  public double capacityWith(int arc, double units) {
    return Math.min(capacity[arc], units * unitCapacity[arc]);
  }

  /** Returns that of each arc in a design. It is 0 on an arc that is closed. */
  public double[] capacities(int[] design) {
    double[] room = new double[arcs];
    Arrays.setAll(room, a -> capacityWith(a, design[owner[a]]));
    return room;
  }

  /**
   * Returns the units that a row needs for a load, up to rounding, and at most those that give all
   * its capacity.
   */
  public int unitsFor(int row, double load) {
    return load <= 0
        ? 0
        : unitCapacity[row] == capacity[row]
            ? 1
            : (int)
                Math.ceil(
                    Math.min(load, capacity[row])
                        / (unitCapacity[row] * (1 + 0.75 * Tolerance.ROUNDING)));
  }

  /** Returns the units of a variable that some loads by row need, each taken times a factor. */
  public int unitsFor(int variable, double[] load, double factor) {
    int units = 0;
    for (int row : rowsOf[variable]) {
      units = Math.max(units, unitsFor(row, factor * load[row]));
    }
    return units;
  }

  /** Returns the sum of some numbers by row over the rows of a variable. */
  public double sumOver(int variable, double[] byRow) {
    double sum = 0;
    for (int row : rowsOf[variable]) {
      sum += byRow[row];
    }
    return sum;
  }

  /** Returns the capacity of a variable's largest row with one unit. */
  public double sizeOf(int variable) {
    double size = 0;
    for (int row : rowsOf[variable]) {
      size = Math.max(size, unitCapacity[row]);
    }
    return size;
  }

  /** Returns the number of balance rows: one for each commodity at each node of its layer. */
  public int balanceRows() {
    return layerNodes * commodities;
  }

  public int balanceRow(int node, int commodity) {
    return (node < layerNodes ? node : node % layerNodes) * commodities + commodity;
  }
}
