package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * Where no scenario can fill any arc, makes all of them one, in which each demand is multiplied by
 * its weight.
 */
record WeightedDemands(Statement original, Statement reduced) implements Reduction {
  static Optional<Reduction> of(Statement statement) {
    if (!statement.hasScenarios
        || !statement.uniform
        || statement.commodities.stream().anyMatch(one -> one.weight() == 0)
        || statement.links.stream()
            .anyMatch(
                arc ->
                    arc.isUsable()
                        && arc.capacity() > 0
                        && arc.capacity() < statement.totalDemand)) {
      return Optional.empty();
    }
    List<Demand> commodities =
        statement.commodities.stream()
            .map(
                one ->
                    new Demand(
                        one.terminals(),
                        Arrays.stream(one.supplies())
                            .map(supply -> supply * one.weight())
                            .toArray(),
                        one.demand() * one.weight(),
                        one.unservedCost() / one.weight(),
                        0,
                        1))
            .toList();
    List<Link> arcs =
        statement.links.stream()
            .map(
                arc ->
                    arc.capacity() > 0
                        ? arc.carrying(arc.unitCost(), Double.POSITIVE_INFINITY)
                        : arc)
            .toList();
    return Optional.of(new WeightedDemands(statement, statement.with(arcs, commodities)));
  }

  @Override
  public String summary() {
    return "added up the scenarios, as none can fill a capacity";
  }

  @Override
  public boolean keepsNumbers() {
    return true;
  }

  @Override
  public CoreSolution lift(CoreSolution design) {
    return scaled(design, (amount, weight) -> amount / weight);
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    return scaled(start, (amount, weight) -> amount * weight);
  }

  private CoreSolution scaled(CoreSolution design, DoubleBinaryOperator scale) {
    List<CoreSolution.Flow> flows = new ArrayList<>();
    for (CoreSolution.Flow flow : design.flows()) {
      double weight = original.commodities.get(flow.commodity()).weight();
      flows.add(flow.scaled(flow.commodity(), amount -> scale.applyAsDouble(amount, weight)));
    }
    return design.with(original.links.size(), flows);
  }
}
