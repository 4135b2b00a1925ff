package org.arcbound.core.internal.statement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.LinearRow;

/** An instance as the presolve states it. Immutable. */
public final class Statement {
  public final int nodes;
  public final List<Link> links;
  public final List<Demand> commodities;
  public final List<LinearRow> rules;
  public final Travel travel;

  /**
   * Whether any commodity has a rule for its paths, and whether any of those limits their time or
   * hops.
   */
  public final boolean hasPathRules;

  public final boolean hasPathLimits;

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

  /** The arcs that are tied or in a rule. */
  private final BitSet constrained = new BitSet();

  public Statement(
      int nodes,
      List<Link> links,
      List<Demand> commodities,
      List<LinearRow> rules,
      int budget,
      double spendLimit,
      double constant,
      Travel travel) {
    this.constant = constant;
    this.travel = travel;
    hasPathRules = commodities.stream().anyMatch(one -> !one.rule().isFree());
    hasPathLimits = commodities.stream().anyMatch(one -> one.rule().isLimited());
    this.nodes = nodes;
    this.links = List.copyOf(links);
    this.commodities = List.copyOf(commodities);
    this.rules = List.copyOf(rules);
    hasUnits = links.stream().anyMatch(arc -> arc.units() > 1);
    this.budget = budget;
    this.spendLimit = spendLimit;
    scenarios = commodities.isEmpty() ? 1 : commodities.get(commodities.size() - 1).scenario() + 1;
    firstCommodity = new int[scenarios + 1];
    commodities.forEach(one -> firstCommodity[one.scenario() + 1]++);
    for (int s = 0; s < scenarios; s++) {
      firstCommodity[s + 1] += firstCommodity[s];
    }
    hasScenarios = scenarios > 1 || commodities.stream().anyMatch(one -> one.weight() != 1);
    failures = 1 + links.stream().mapToInt(Link::failure).max().orElse(Link.NONE);
    totalDemand =
        IntStream.range(0, scenarios)
            .mapToDouble(s -> commoditiesIn(s).stream().mapToDouble(Demand::demand).sum())
            .max()
            .orElse(0);
    uniform = links.stream().allMatch(arc -> arc.terms() == null);
    plainPairs = uniform && commodities.stream().allMatch(one -> one.terminals().length <= 2);
    for (int a = 0; a < links.size(); a++) {
      if (links.get(a).leader() != Link.NONE) {
        constrained.set(a);
        constrained.set(links.get(a).leader());
      }
    }

    rules.forEach(rule -> Arrays.stream(rule.variables()).forEach(constrained::set));
  }

  public Statement with(List<Link> otherLinks, List<Demand> otherCommodities) {
    return with(nodes, otherLinks, otherCommodities);
  }

  public Statement with(int otherNodes, List<Link> otherLinks, List<Demand> otherCommodities) {
    return new Statement(
        otherNodes, otherLinks, otherCommodities, rules, budget, spendLimit, constant, travel);
  }

  /**
   * Returns it with other links, among which each constrained one has a place. The rules and the
   * leaders follow them there.
   *
   * @param place by present link
   */
  public Statement with(
      int otherNodes,
      List<Link> otherLinks,
      List<Demand> otherCommodities,
      IntUnaryOperator place) {
    return new Statement(
        otherNodes,
        otherLinks.stream()
            .map(
                link ->
                    link.leader() == Link.NONE
                        ? link
                        : link.decidedBy(
                            link.units(), link.group(), place.applyAsInt(link.leader())))
            .toList(),
        otherCommodities,
        rules.stream().map(rule -> rule.renumbered(place)).toList(),
        budget,
        spendLimit,
        constant,
        travel);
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
    for (Link arc : links) {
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
        0,
        travel);
  }

  public Statement plus(double cost) {
    return new Statement(
        nodes, links, commodities, rules, budget, spendLimit, constant + cost, travel);
  }

  public Statement withLimits(int otherBudget, double otherSpendLimit) {
    return new Statement(
        nodes, links, commodities, rules, otherBudget, otherSpendLimit, constant, travel);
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

  /**
   * Returns whether a link is open or closed, and only its group and the limits tie that choice to
   * others.
   */
  public boolean isPlain(int link) {
    return links.get(link).units() == 1 && !isConstrained(link);
  }

  /** Returns a number that all decisions are below; see {@code Fixings}. */
  public int decisions() {
    return links.size()
        * links.stream()
            .mapToInt(arc -> arc.group() == Link.NONE ? arc.units() : 2)
            .max()
            .orElse(1);
  }

  /** Returns the number of decisions if all of an arc's beyond its first are taken as one. */
  public int kindsOfDecision() {
    return Math.min(decisions(), 2 * links.size());
  }

  /**
   * Returns whether an arc's two directions may be given one capacity, as where neither can fill.
   */
  public boolean sharesCapacity(Link arc) {
    return arc.direction() == Link.Direction.SHARED
        || (arc.direction() == Link.Direction.EACH_WAY && arc.capacity() >= totalDemand);
  }

  /** Returns the most of a commodity on a link, as a rank counts it. */
  private double flowLimit(int index, int k) {
    Link link = links.get(index);
    Demand commodity = commodities.get(k);
    return link.isUsable() && (constrained.get(index) || !commodity.turnsBack(link))
        ? Math.min(link.units() * link.capacity(k), commodity.demand())
        : 0;
  }

  /**
   * Returns the capacity by which a link ranks among its alternatives: no more than the commodities
   * can use. Checkpoints rest on this order.
   */
  public double rank(int index) {
    Link arc = links.get(index);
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
    double[] ranks = new double[links.size()];
    Map<Integer, IntArrayList> groups = new LinkedHashMap<>();
    for (int a = 0; a < ranks.length; a++) {
      ranks[a] = links.get(a).group() == Link.NONE ? 0 : rank.applyAsDouble(a);
      if (ranks[a] > 0) {
        groups.computeIfAbsent(links.get(a).group(), first -> new IntArrayList()).add(a);
      }
    }
    for (IntArrayList group : groups.values()) {
      group.sort(
          (a, b) ->
              ranks[a] != ranks[b]
                  ? Double.compare(ranks[b], ranks[a])
                  : Double.compare(links.get(a).fixedCost(), links.get(b).fixedCost()));
    }
    return groups.values().stream().map(IntArrayList::toIntArray).toList();
  }

  /** Returns the paths of a flow, given by link, that uses up some supplies. */
  public FlowDecomposition pathsOf(double[] flow, double[] supply, double dust) {
    FlowDecomposition paths = new FlowDecomposition(supply, dust);
    for (int i = 0; i < links.size(); i++) {
      paths.add(i, links.get(i).tail(), links.get(i).head(), flow[i]);
    }
    return paths;
  }
}
