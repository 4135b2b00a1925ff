package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.arcbound.model.Commodity;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Flattening;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/** What a model's variables after the y stand for, and the way back from their values to flows. */
final class ModelFlows {
  /** A smaller share of a demand is a solver's noise, and no flow. */
  private static final double NOISE = 1e-9;

  /**
   * One variable. Unserved demand has no steps.
   *
   * @param steps each the first size of a link, or its complement where that is crossed backwards
   * @param isPath whether the steps lead from the source to the sink
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Meaning(CommodityGroup goods, int commodity, int[] steps, boolean isPath) {}

  private final Flattening flattening;
  private final List<Meaning> meanings = new ArrayList<>();

  ModelFlows(Flattening flattening) {
    this.flattening = flattening;
  }

  void add(CommodityGroup goods, int commodity, boolean isPath, int... steps) {
    meanings.add(new Meaning(goods, commodity, steps, isPath));
  }

  /**
   * Returns a design with the flows of some values, whose last are these variables'.
   *
   * @param size gives the arc that is built for a link's first size
   */
  Solution solution(int[] units, double[] values, IntUnaryOperator size) {
    Map<List<Integer>, Double> sums = new LinkedHashMap<>();
    List<Solution.Unserved> unserved = new ArrayList<>();
    List<Solution.Path> paths = new ArrayList<>();
    for (int j = 0; j < meanings.size(); j++) {
      Meaning meaning = meanings.get(j);
      Commodity commodity = flattening.flat.commodities().get(meaning.commodity);
      double value = values[values.length - meanings.size() + j];
      double amount =
          commodity.pathRule().singlePath() ? Math.rint(value) * commodity.demand() : value;
      if (meaning.goods.state().failure() >= 0 || amount <= NOISE * commodity.demand()) {
        continue;
      }
      int[] steps =
          Arrays.stream(meaning.steps)
              .map(step -> step < 0 ? ~size.applyAsInt(~step) : size.applyAsInt(step))
              .toArray();
      Arrays.stream(steps)
          .forEach(step -> sums.merge(List.of(step, meaning.commodity), amount, Double::sum));
      if (steps.length == 0) {
        unserved.add(new Solution.Unserved(meaning.commodity, amount));
      } else if (meaning.isPath) {
        paths.add(
            new Solution.Path(
                meaning.commodity,
                amount,
                IntLists.immutable.of(steps),
                IntLists.immutable.empty(),
                OptionalInt.empty()));
      }
    }
    List<Solution.Flow> flows = new ArrayList<>();
    sums.forEach(
        (key, sum) ->
            flows.add(
                new Solution.Flow(
                    ListedPaths.arcOf(key.get(0)), key.get(1), key.get(0) < 0 ? -sum : sum)));
    return flattening.lift(units, flows, unserved, paths);
  }
}
