package org.arcbound.lagrangian.internal.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;

/**
 * A list of rows, the cuts last, laid out by arc. Warm starts and threads share it, and none
 * changes the rows.
 */
public final class Rows {
  /** A cut with no price is kept while its slack is less, since it may soon have one again. */
  private static final double KEPT_SLACK = 0.1;

  /** Other rows, with the prices that carry over to them. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Change(Rows rows, double[] prices) {}

  public final List<Row> list;

  /** For each arc, the rows with its y, and its weights in them. */
  public final int[][] withOpening;

  public final double[][] weights;

  /** Each row's right side. */
  public final double[] least;

  /** By row, the share of the usual step that arcs with small units allow it. */
  public final double[] stepShare;

  /** By row; see {@link Row.Kind#isKeptExactly()}. */
  public final boolean[] keptExactly;

  /** The number of rows before the cuts. */
  public final int firstCut;

  public Rows(Network network, List<Row> list) {
    this.list = List.copyOf(list);
    int[] openings = new int[network.arcs];
    list.forEach(row -> Arrays.stream(row.arcs()).forEach(arc -> openings[arc]++));
    withOpening = new int[network.arcs][];
    weights = new double[network.arcs][];
    for (int a = 0; a < network.arcs; a++) {
      withOpening[a] = new int[openings[a]];
      weights[a] = new double[openings[a]];
      openings[a] = 0;
    }
    stepShare = new double[list.size()];
    least = new double[list.size()];
    keptExactly = new boolean[list.size()];
    firstCut = (int) list.stream().filter(row -> !row.isCut()).count();
    double mean = network.demands.mean();
    for (int j = 0; j < least.length; j++) {
      Row row = list.get(j);
      for (int i = 0; i < row.arcs().length; i++) {
        int arc = row.arcs()[i];
        withOpening[arc][openings[arc]] = j;
        weights[arc][openings[arc]++] = row.weights()[i];
      }
      stepShare[j] = 1 / heaviest(row, network, mean);
      least[j] = row.least();
      keptExactly[j] = row.kind().isKeptExactly();
    }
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
    return least.length;
  }
}
