package org.arcbound.core.internal.statement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A network design problem in the core's own terms. Immutable. */
public final class Statement {
  public final int nodes;
  public final List<Link> arcs;
  public final List<Demand> commodities;
  public final List<CoreRule> rules;

  /** The most candidates that may be opened, and the most that their fixed costs may add up to. */
  public final int budget;

  public final double spendLimit;

  /** A cost that every design has. It is 0 where there is a limit. */
  public final double constant;

  /** The most that any scenario has to move. */
  public final double totalDemand;

  /** At least 1. The commodities come by scenario, and a scenario may have none. */
  public final int scenarios;

  /** By scenario, its first commodity; and then their number. */
  public final int[] firstCommodity;

  /** Whether there are several scenarios, or one with a weight. */
  public final boolean hasScenarios;

  /** A number that all failures are below; 0 if a design need survive none. */
  public final int failures;

  /** Whether every arc treats all commodities alike. */
  public final boolean uniform;

  /** Whether that is so, and one path can serve each commodity. */
  public final boolean plainPairs;

  /** Whether any arc may have several units. */
  public final boolean hasUnits;

  private final BitSet tied = new BitSet();

  /** The arcs that are tied or in a rule. */
  private final BitSet constrained = new BitSet();

  public Statement(
      int nodes,
      List<Link> arcs,
      List<Demand> commodities,
      List<CoreRule> rules,
      int budget,
      double spendLimit,
      double constant) {
    this.constant = constant;
    this.nodes = nodes;
    this.arcs = List.copyOf(arcs);
    this.commodities = List.copyOf(commodities);
    this.rules = List.copyOf(rules);
    hasUnits = arcs.stream().anyMatch(arc -> arc.units() > 1);
    this.budget = budget;
    this.spendLimit = spendLimit;
    scenarios = commodities.isEmpty() ? 1 : commodities.get(commodities.size() - 1).scenario() + 1;
    firstCommodity = new int[scenarios + 1];
    commodities.forEach(one -> firstCommodity[one.scenario() + 1]++);
    for (int s = 0; s < scenarios; s++) {
      firstCommodity[s + 1] += firstCommodity[s];
    }
    hasScenarios = scenarios > 1 || commodities.stream().anyMatch(one -> one.weight() != 1);
    failures = 1 + arcs.stream().mapToInt(Link::failure).max().orElse(Link.NONE);
    totalDemand =
        IntStream.range(0, scenarios)
            .mapToDouble(s -> commoditiesIn(s).stream().mapToDouble(Demand::demand).sum())
            .max()
            .orElse(0);
    uniform = arcs.stream().allMatch(arc -> arc.terms() == null);
    plainPairs = uniform && commodities.stream().allMatch(one -> one.terminals().length <= 2);
    for (int a = 0; a < arcs.size(); a++) {
      if (arcs.get(a).leader() != Link.NONE) {
        tied.set(a);
        tied.set(arcs.get(a).leader());
      }
    }
    constrained.or(tied);
    rules.forEach(rule -> Arrays.stream(rule.arcs()).forEach(constrained::set));
  }

  public Statement with(List<Link> otherArcs, List<Demand> otherCommodities) {
    return with(nodes, otherArcs, otherCommodities);
  }

  public Statement with(int otherNodes, List<Link> otherArcs, List<Demand> otherCommodities) {
    return new Statement(
        otherNodes, otherArcs, otherCommodities, rules, budget, spendLimit, constant);
  }

  public List<Demand> commoditiesIn(int scenario) {
    return commodities.subList(firstCommodity[scenario], firstCommodity[scenario + 1]);
  }

  /**
   * Returns the problem of one scenario alone, which must have a commodity. Its weight goes into
   * the unit costs, and the constant is left out.
   */
  public Statement inScenario(int scenario) {
    int first = firstCommodity[scenario];
    List<Link> own = new ArrayList<>();
    for (Link arc : arcs) {
      Link.Terms terms = arc.terms();
      own.add(
          (terms != null && terms.byScenario()
                  ? arc.carrying(arc.unitCost(first), arc.capacity(first))
                  : arc.withTermsOf(k -> first + k))
              .weighted(commodities.get(first).weight()));
    }
    return new Statement(
        nodes,
        own,
        commoditiesIn(scenario).stream().map(one -> one.in(0, 1)).toList(),
        rules,
        budget,
        spendLimit,
        0);
  }

  public Statement plus(double cost) {
    return new Statement(nodes, arcs, commodities, rules, budget, spendLimit, constant + cost);
  }

  public Statement withLimits(int otherBudget, double otherSpendLimit) {
    return new Statement(nodes, arcs, commodities, rules, otherBudget, otherSpendLimit, constant);
  }

  public boolean isLimited() {
    return budget < Integer.MAX_VALUE || Double.isFinite(spendLimit);
  }

  /** Returns whether there are ties or rules. */
  public boolean isConstrained() {
    return !constrained.isEmpty() || !rules.isEmpty();
  }

  /** Returns whether a tie or a rule has a say in opening an arc. */
  public boolean isConstrained(int arc) {
    return constrained.get(arc);
  }

  /** Returns whether each arc is open or closed, and only groups and limits link those choices. */
  public boolean hasPlainChoices() {
    return !hasUnits && !isConstrained();
  }

  /** Returns a number that all decisions are below; see {@code Fixings}. */
  public int decisions() {
    return arcs.size()
        * arcs.stream().mapToInt(arc -> arc.group() == Link.NONE ? arc.units() : 2).max().orElse(1);
  }

  /** Returns the number of decisions if all of an arc's beyond its first are taken as one. */
  public int kindsOfDecision() {
    return Math.min(decisions(), 2 * arcs.size());
  }

  /** Returns whether one decision opens an arc together with others. */
  public boolean isTied(int arc) {
    return tied.get(arc);
  }

  /**
   * Returns whether an arc's two directions may be given one capacity, as where neither can fill.
   */
  public boolean sharesCapacity(Link arc) {
    return arc.direction() == Link.Direction.SHARED
        || (arc.direction() == Link.Direction.EACH_WAY && arc.capacity() >= totalDemand);
  }

  /**
   * Returns the bound u_ak. Costs are never negative, so some optimal flow has no cycle, even in
   * the relaxation. That caps a commodity at its demand, and keeps it from turning back. Corridors
   * cannot use the second rule, so it spares the arcs whose groups, ties and rules must be the same
   * in both layouts.
   */
  public double flowLimit(int index, int k) {
    Link arc = arcs.get(index);
    Demand commodity = commodities.get(k);
    boolean spared =
        arc.direction() != Link.Direction.ONE_WAY
            || constrained.get(index)
            || (plainPairs && arc.group() != Link.NONE);
    return arc.isUsable() && (spared || !commodity.turnsBack(arc))
        ? Math.min(arc.units() * arc.capacity(k), commodity.demand())
        : 0;
  }

  /**
   * Returns the capacity by which an arc ranks among its alternatives: no more than the commodities
   * can use.
   */
  public double rank(int index) {
    Link arc = arcs.get(index);
    double usable = plainPairs && arc.isUsable() ? totalDemand : 0;
    for (int s = 0; !plainPairs && s < scenarios; s++) {
      double sum = 0;
      for (int k = firstCommodity[s]; k < firstCommodity[s + 1]; k++) {
        sum += flowLimit(index, k);
      }
      usable = Math.max(usable, sum);
    }
    return Math.min(arc.wholeCapacity(), usable);
  }

  /**
   * Returns each group's arcs that have a rank, from the highest, and among equals from the
   * cheapest.
   */
  public List<int[]> groups(IntToDoubleFunction rank) {
    double[] ranks = new double[arcs.size()];
    Map<Integer, IntArrayList> groups = new LinkedHashMap<>();
    for (int a = 0; a < ranks.length; a++) {
      ranks[a] = arcs.get(a).group() == Link.NONE ? 0 : rank.applyAsDouble(a);
      if (ranks[a] > 0) {
        groups.computeIfAbsent(arcs.get(a).group(), first -> new IntArrayList()).add(a);
      }
    }
    for (IntArrayList group : groups.values()) {
      group.sort(
          (a, b) ->
              ranks[a] != ranks[b]
                  ? Double.compare(ranks[b], ranks[a])
                  : Double.compare(arcs.get(a).fixedCost(), arcs.get(b).fixedCost()));
    }
    return groups.values().stream().map(IntArrayList::toIntArray).toList();
  }
}
