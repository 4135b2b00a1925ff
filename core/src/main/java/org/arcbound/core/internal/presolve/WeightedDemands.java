package org.arcbound.core.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.SharedFlows;
import org.arcbound.core.internal.undo.Undo;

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
                        1,
                        one.rule()))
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
  public List<Undo> undo() {
    return List.of(
        new SharedFlows(
            original.links.size(),
            IntStream.range(0, original.commodities.size())
                .mapToObj(k -> List.of(new SharedFlows.Share(k, 1, weight(k))))
                .toList()));
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    return start.with(
        original.links.size(),
        start.flows().stream()
            .map(flow -> flow.scaled(flow.commodity(), amount -> amount * weight(flow.commodity())))
            .toList());
  }

  private double weight(int commodity) {
    return original.commodities.get(commodity).weight();
  }
}
