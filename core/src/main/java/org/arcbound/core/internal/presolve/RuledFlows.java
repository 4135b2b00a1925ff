package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Solution;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/**
 * Gathers the flows of the commodities that have rules for their paths. Each is one path, and two
 * that cross a link in opposite directions do not cancel.
 */
final class RuledFlows {
  private record Way(int commodity, IntList steps) {}

  private record Step(int link, int commodity, boolean backwards) {}

  private final Statement statement;
  private final DoubleUnaryOperator tidy;
  private final Map<Way, Double> amounts = new LinkedHashMap<>();

  RuledFlows(Statement statement, DoubleUnaryOperator tidy) {
    this.statement = statement;
    this.tidy = tidy;
  }

  /** Takes a flow if its commodity has a rule, and returns whether it has. */
  boolean takes(CoreSolution.Flow flow) {
    Demand demand = statement.commodities.get(flow.commodity());
    if (!demand.rule().isFree() && flow.arcs().length > 0) {
      IntArrayList steps = new IntArrayList();
      for (int i = flow.arcs().length - 1; i >= 0; i--) {
        steps.add(flow.amounts()[i] < 0 ? ~flow.arcs()[i] : flow.arcs()[i]);
      }
      // A demand that was merged with its reverse has that one's order.
      int first = steps.getInt(0);
      if ((first < 0 ? statement.links.get(~first).head() : statement.links.get(first).tail())
          != demand.terminals()[0]) {
        Collections.reverse(steps);
      }
      amounts.merge(new Way(flow.commodity(), steps), Math.abs(flow.amounts()[0]), Double::sum);
    }
    return !demand.rule().isFree();
  }

  List<Solution.Path> paths() {
    List<Solution.Path> paths = new ArrayList<>();
    amounts.forEach(
        (way, amount) ->
            paths.add(
                new Solution.Path(
                    way.commodity,
                    tidy.applyAsDouble(amount),
                    IntLists.immutable.of(way.steps.toIntArray()),
                    IntLists.immutable.empty(),
                    OptionalInt.empty())));
    return paths;
  }

  /** Returns some other flows together with those on so many first links, by link and commodity. */
  List<Solution.Flow> besides(List<Solution.Flow> others, int links) {
    if (amounts.isEmpty()) {
      return others;
    }
    Map<Step, Double> sums = new LinkedHashMap<>();
    amounts.forEach(
        (way, amount) ->
            way.steps.forEach(
                (int step) ->
                    sums.merge(
                        new Step(step < 0 ? ~step : step, way.commodity, step < 0),
                        amount,
                        Double::sum)));
    List<Solution.Flow> all = new ArrayList<>(others);
    sums.forEach(
        (step, sum) -> {
          if (step.link < links) {
            all.add(
                new Solution.Flow(
                    step.link,
                    step.commodity,
                    (step.backwards ? -1 : 1) * tidy.applyAsDouble(sum)));
          }
        });
    all.sort(
        Comparator.comparingInt(Solution.Flow::arc).thenComparingInt(Solution.Flow::commodity));
    return all;
  }
}
