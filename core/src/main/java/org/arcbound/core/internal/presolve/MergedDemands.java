package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.SharedFlows;
import org.arcbound.core.internal.undo.Undo;

/**
 * Leaves out the commodities with nothing to move, and merges those that no arc can tell apart,
 * which leaves the relaxation as it is. Where every arc treats both directions as one, a demand is
 * merged with its reverse too.
 */
final class MergedDemands implements Reduction {
  private final Statement original;
  private final Statement reduced;

  /** By reduced commodity, the original ones. */
  private final List<IntArrayList> members = new ArrayList<>();

  /** By original commodity: the reduced one or −1, and −1 if it runs against that or else 1. */
  private final int[] merged;

  private final int[] sign;

  MergedDemands(Statement statement, boolean merges) {
    original = statement;
    merged = new int[statement.commodities.size()];
    sign = new int[merged.length];

    boolean symmetric =
        statement.links.stream()
            .allMatch(
                arc -> arc.status() == Link.Status.FORBIDDEN || statement.sharesCapacity(arc));
    Map<List<Object>, Integer> byEnds = new HashMap<>();
    for (int k = 0; k < merged.length; k++) {
      Demand commodity = statement.commodities.get(k);
      merged[k] = commodity.demand() > 0 ? members.size() : -1;
      sign[k] = 1;
      if (merges && commodity.isPair() && !commodity.rule().singlePath()) {
        int[] ends = commodity.terminals();
        Integer reverse =
            symmetric
                ? byEnds.get(
                    List.of(
                        ends[1],
                        ends[0],
                        commodity.unservedCost(),
                        commodity.scenario(),
                        commodity.rule()))
                : null;
        sign[k] = reverse == null ? 1 : -1;
        merged[k] =
            reverse != null
                ? reverse
                : byEnds.computeIfAbsent(
                    List.of(
                        ends[0],
                        ends[1],
                        commodity.unservedCost(),
                        commodity.scenario(),
                        commodity.rule()),
                    first -> members.size());
      }
      if (merged[k] == members.size()) {
        members.add(new IntArrayList(1));
      }
      if (merged[k] >= 0) {
        members.get(merged[k]).add(k);
      }
    }
    reduced =
        statement.with(
            statement.links.stream().map(this::renumbered).toList(),
            members.stream().map(this::sum).toList());
  }

  private Link renumbered(Link arc) {
    return members.size() == merged.length ? arc : arc.withTermsOf(this::original);
  }

  private Demand sum(IntArrayList own) {
    Demand first = original.commodities.get(own.getInt(0));
    double demand =
        own.intStream()
            .mapToDouble(k -> original.commodities.get(k).demand())
            .reduce(0, Double::sum);
    return own.size() == 1
        ? first
        : Demand.pair(first.terminals()[0], first.terminals()[1], demand, first.unservedCost())
            .beside(first);
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public boolean keepsNumbers() {
    return true;
  }

  @Override
  public int original(int commodity) {
    return members.get(commodity).getInt(0);
  }

  /** Shares each flow out by the demands. */
  @Override
  public List<Undo> undo() {
    return List.of(
        new SharedFlows(
            original.links.size(),
            members.stream()
                .map(own -> own.intStream().mapToObj(k -> share(k, own.size())).toList())
                .toList()));
  }

  private SharedFlows.Share share(int k, int sharers) {
    return sharers == 1
        ? new SharedFlows.Share(k, 1, 1)
        : new SharedFlows.Share(
            k,
            sign[k] * original.commodities.get(k).demand(),
            reduced.commodities.get(merged[k]).demand());
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : start.flows()) {
      int k = flow.commodity();
      if (merged[k] >= 0) {
        flows.add(flow.scaled(merged[k], amount -> sign[k] * amount));
      }
    }
    return start.with(original.links.size(), flows);
  }
}
