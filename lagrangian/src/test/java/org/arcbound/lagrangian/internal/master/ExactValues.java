package org.arcbound.lagrangian.internal.master;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Demands;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/** The parts of the QR function at one lane's prices, in the user's units and with no rounding. */
final class ExactValues {
  private record Item(BigDecimal gain, BigDecimal limit) {}

  private final Master master;
  private final FlowNetwork network;
  private final DualPoint point;
  private final int lane;

  ExactValues(Master master, DualPoint point, int lane) {
    this.master = master;
    this.point = point;
    this.lane = lane;
    network = master.network;
  }

  private static BigDecimal of(double value) {
    return new BigDecimal(value);
  }

  private BigDecimal fall(int tail, int head, int commodity) {
    return of(point.nodes().get(network.balanceRow(tail, commodity) * master.lanes + lane))
        .subtract(of(point.nodes().get(network.balanceRow(head, commodity) * master.lanes + lane)))
        .multiply(of(master.weights.priceUnit));
  }

  /** Returns the sum over the priced rows of each one's price times some of its numbers. */
  private BigDecimal paid(Function<LinearRow, DoubleStream> numbers) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int row = master.rows.firstRow; row < master.rows.size(); row++) {
      BigDecimal price =
          of(Math.max(0, point.rows().get(row * master.lanes + lane)) * master.weights.costUnit());
      for (double number : numbers.apply(master.rows.get(row).row).toArray()) {
        sum = sum.add(price.multiply(of(number)));
      }
    }
    return sum;
  }

  private static DoubleStream weightsOf(int wanted, int[] indices, double[] weights) {
    return IntStream.range(0, indices.length)
        .filter(i -> indices[i] == wanted)
        .mapToDouble(i -> weights[i]);
  }

  BigDecimal constant() {
    BigDecimal sum = of(master.space.constant).add(paid(row -> DoubleStream.of(row.least())));
    for (int k = 0; k < network.commodities; k++) {
      Demands demands = network.demands;
      for (int i = 0; i < demands.terminals[k].length - 1; i++) {
        BigDecimal fall = fall(demands.terminals[k][i], demands.sink(k), k);
        sum =
            sum.add(
                of(demands.supplies[k][i])
                    .multiply(
                        Double.isFinite(demands.unservedCost[k])
                            ? fall.min(of(demands.unservedCost[k]))
                            : fall));
      }
    }
    return sum;
  }

  BigDecimal value(int variable, int count) {
    BigDecimal value =
        of(master.space.cost[variable])
            .subtract(paid(row -> weightsOf(variable, row.variables(), row.weights())))
            .multiply(of(count));
    for (int row : network.rowsOf[variable]) {
      BigDecimal room = of(network.unitCapacity[row]).multiply(of(count));
      for (Item item : itemsOf(row)) {
        BigDecimal amount = room.min(item.limit);
        value = value.subtract(amount.multiply(item.gain));
        room = room.subtract(amount);
      }
    }
    return value;
  }

  /** Returns the flows that gain, the best first. */
  private List<Item> itemsOf(int row) {
    List<Item> items = new ArrayList<>();
    for (int arc :
        network.sharesRow(row) ? new int[] {row, network.reverse[row]} : new int[] {row}) {
      FlowNetwork.Layer layer = network.layers.get(network.layerAt(network.tail[arc]));
      for (int k :
          IntStream.range(
                  layer.firstCommodity(), layer.firstCommodity() + layer.network().commodities)
              .filter(own -> network.limit(arc, own) > 0)
              .toArray()) {
        BigDecimal reward =
            paid(
                own ->
                    Arrays.binarySearch(own.commodities(), k) >= 0
                        ? weightsOf(arc, own.arcs(), own.arcWeights())
                        : DoubleStream.empty());
        items.add(
            new Item(
                fall(network.tail[arc], network.head[arc], k)
                    .subtract(of(network.cost(arc, k)))
                    .add(reward),
                of(network.limit(arc, k))));
      }
    }
    return items.stream()
        .filter(item -> item.gain.signum() > 0)
        .sorted(Comparator.comparing(Item::gain).reversed())
        .toList();
  }

  /**
   * Returns about the size of the terms in a variable's value, given that of the prices in the
   * master's units.
   */
  double magnitude(int variable, int count, double prices) {
    double amount = network.demands.total();
    return count
            * (master.space.cost[variable]
                + prices * master.weights.costUnit()
                + paid(row -> weightsOf(variable, row.variables(), row.weights()).map(Math::abs))
                    .doubleValue())
        + prices * master.weights.priceUnit * amount;
  }
}
