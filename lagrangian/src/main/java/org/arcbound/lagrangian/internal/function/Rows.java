package org.arcbound.lagrangian.internal.function;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;

/**
 * A list of rows, the cuts last, laid out by arc. Warm starts and threads share it, and none
 * changes the rows.
 */
public final class Rows {
  /** A row's step over ρ, as a share of the mean demand: larger moves its price faster. */
  private static final double STEP_SHARE = 0.2;

  /** The same where links carry more commodities each, and their y are harder to move. */
  private static final double LINK_STEP_SHARE = 1.5;

  /** The most that a row may resist a change of its flows, as a share of what the balances do. */
  private static final double FLOW_STEP_SHARE = 0.3;

  /** A cut with no price is kept while its slack is less, since it may soon have one again. */
  private static final double KEPT_SLACK = 0.1;

  /** Other rows, with the prices that carry over to them. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Change(Rows rows, double[] prices) {}

  public final List<Row> list;

  /** For each arc, the rows with its y, and its weights in them; and the same for its flows. */
  public final int[][] withOpening;

  public final double[][] weights;
  public final int[][] withFlow;
  public final double[][] flowWeights;

  /** By row and commodity, 1 if the row counts its flow. */
  public final byte[][] counts;

  /** By row, the scenario of the commodities that it counts. */
  public final int[] scenario;

  /** By row, whether that is so for every commodity. */
  public final boolean[] countsAll;

  /** Each row's step τ_j over ρ, and its right side. */
  public final double[] step;

  public final double[] least;

  /** By row, the share of the usual step that arcs with small units allow it. */
  public final double[] stepShare;

  /** By row; see {@link Row.Kind#isKeptExactly()}. */
  public final boolean[] keptExactly;

  /** The number of rows before the cuts. */
  public final int firstCut;

  private final long bytes;
  private final AtomicInteger holders = new AtomicInteger();

  public Rows(Network network, List<Row> list) {
    this.list = List.copyOf(list);
    withOpening = room(network, row -> List.of(row.arcs()));
    withFlow = room(network, row -> List.of(row.flowArcs(), row.enteringArcs()));
    weights = new double[network.arcs][];
    flowWeights = new double[network.arcs][];
    for (int a = 0; a < network.arcs; a++) {
      weights[a] = new double[withOpening[a].length];
      flowWeights[a] = new double[withFlow[a].length];
    }
    counts = new byte[list.size()][];
    countsAll = new boolean[list.size()];
    scenario = new int[list.size()];
    step = new double[list.size()];
    stepShare = new double[list.size()];
    least = new double[list.size()];
    keptExactly = new boolean[list.size()];
    firstCut = (int) list.stream().filter(row -> !row.isCut()).count();
    int[] openings = new int[network.arcs];
    int[] flows = new int[network.arcs];
    double mean = network.demands.mean();
    double longest = (network.hasLinks() ? LINK_STEP_SHARE : STEP_SHARE) * mean;
    double[] inertia = list.isEmpty() ? new double[0] : network.demands.inertia();
    for (int j = 0; j < step.length; j++) {
      Row row = list.get(j);
      for (int i = 0; i < row.arcs().length; i++) {
        int arc = row.arcs()[i];
        withOpening[arc][openings[arc]] = j;
        weights[arc][openings[arc]++] = row.weights()[i];
      }
      addFlows(j, row.flowArcs(), row.flowWeight(), flows);
      addFlows(j, row.enteringArcs(), -row.flowWeight(), flows);
      counts[j] = new byte[row.hasFlows() ? network.commodities : 0];
      countsAll[j] = row.commodities().length == network.commodities;
      double demand = 0;
      for (int k : row.commodities()) {
        counts[j][k] = 1;
        scenario[j] = network.demands.scenario[k];
        demand += inertia[k];
      }
      // A row of one flow may name all commodities, but few of them pass its arcs.
      demand = network.oneFlow ? Math.min(demand, mean) : demand;
      stepShare[j] = 1 / heaviest(row, network, mean);
      step[j] =
          Math.min(
              longest * stepShare[j],
              FLOW_STEP_SHARE / (row.flowWeight() * row.flowWeight() * demand));
      least[j] = row.least();
      keptExactly[j] = row.kind().isKeptExactly();
    }
    bytes = bytes(network);
  }

  /**
   * Returns the largest square of a row's weights on arcs with units, each over its y's inertia, or
   * else 1.
   */
  private static double heaviest(Row row, Network network, double meanDemand) {
    double most = 1;
    for (int i = 0; network.hasUnits && i < row.arcs().length; i++) {
      if (network.units[row.arcs()[i]] > 1) {
        most =
            Math.max(
                most,
                row.weights()[i] * row.weights()[i] / network.inertia(row.arcs()[i], meanDemand));
      }
    }
    return most;
  }

  private void addFlows(int row, int[] arcs, double weight, int[] filled) {
    for (int arc : arcs) {
      withFlow[arc][filled[arc]] = row;
      flowWeights[arc][filled[arc]++] = weight;
    }
  }

  private int[][] room(Network network, Function<Row, List<int[]>> arcsOf) {
    int[] count = new int[network.arcs];
    for (Row row : list) {
      for (int[] arcs : arcsOf.apply(row)) {
        for (int arc : arcs) {
          count[arc]++;
        }
      }
    }
    int[][] byArc = new int[network.arcs][];
    Arrays.setAll(byArc, a -> new int[count[a]]);
    return byArc;
  }

  /**
   * Returns the least price of a row: none for an equality, which the row of a required group is
   * too.
   */
  public double floor(int row, Fixings fixings) {
    Row own = list.get(row);
    boolean required =
        own.kind() == Row.Kind.GROUP
            && fixings.isRequired(fixings.alternatives().groupOf[own.arcs()[0]]);
    return required || own.kind() == Row.Kind.TIE ? Double.NEGATIVE_INFINITY : 0;
  }

  /** Returns what the rows of one kind charge an arc for opening. */
  public double charge(int arc, Row.Kind kind, double[] prices) {
    double sum = 0;
    for (int i = 0; i < withOpening[arc].length && withOpening[arc][i] < firstCut; i++) {
      sum -=
          list.get(withOpening[arc][i]).kind() == kind
              ? weights[arc][i] * prices[withOpening[arc][i]]
              : 0;
    }
    return sum;
  }

  public List<Row> cuts() {
    return list.subList(firstCut, list.size());
  }

  /** Returns these rows with more cuts, and without those that have no price and some slack. */
  public Change renewed(
      Network network, double[] prices, IntToDoubleFunction slack, List<Row> added) {
    int[] kept =
        IntStream.range(0, size())
            .filter(j -> j < firstCut || prices[j] > 0 || slack.applyAsDouble(j) < KEPT_SLACK)
            .toArray();
    Rows other =
        new Rows(
            network,
            Stream.concat(Arrays.stream(kept).mapToObj(list::get), added.stream()).toList());
    return new Change(
        other,
        Arrays.copyOf(Arrays.stream(kept).mapToDouble(j -> prices[j]).toArray(), other.size()));
  }

  /**
   * Returns these cuts behind the rows of a network with other limits. Its rows keep their prices
   * if they are as many.
   */
  public Change behind(Network network, List<Row> own, double[] prices) {
    Rows other = new Rows(network, Stream.concat(own.stream(), cuts().stream()).toList());
    double[] moved = new double[other.size()];
    int from = firstCut == own.size() ? 0 : firstCut;
    System.arraycopy(prices, from, moved, own.size() - firstCut + from, size() - from);
    return new Change(other, moved);
  }

  /**
   * Returns whether the rows before the cuts are a network's own, and not those of other limits.
   */
  public boolean beginsWith(List<Row> own) {
    boolean same = firstCut == own.size();
    for (int j = 0; same && j < firstCut; j++) {
      same = least[j] == own.get(j).least();
    }
    return same;
  }

  public int size() {
    return step.length;
  }

  /**
   * Returns the memory to charge one more holder of the rows with: all of it, then half, and so on.
   */
  public long bytesForHolder() {
    return bytes / holders.updateAndGet(n -> Math.min(1 << 30, n + 1));
  }

  private long bytes(Network network) {
    long sum = 100L * withOpening.length + 140L * list.size();
    for (Row row : list) {
      sum += row.hasFlows() ? network.commodities + 4L * row.commodities().length : 0;
      sum += 16L * (row.arcs().length + row.flowArcs().length + row.enteringArcs().length);
    }
    return sum;
  }
}
