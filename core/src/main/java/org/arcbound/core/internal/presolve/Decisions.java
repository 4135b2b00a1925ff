package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Names;
import org.arcbound.model.Rule;
import org.arcbound.model.internal.Tolerance;
import org.arcbound.model.internal.flat.Conditions;

/**
 * Gives a core problem an instance's units, projects, prerequisites and rules.
 *
 * <ul>
 *   <li>Whether an arc with units is built at all is decided by its <i>gate</i>: a free arc in
 *       series with it. The gate counts in the budget, and takes the arc's place among alternatives
 *       and in a project. An arc gets one only if something asks for that.
 *   <li>A project's arcs follow its first one.
 *   <li>Prerequisites, rules and a limit on changes become {@link LinearRow}s.
 *   <li>The core decides only on arcs with room for some flow. One that has none, yet may have to
 *       be built, is moved to where no flow comes, and given room there.
 * </ul>
 */
final class Decisions {
  /** Arcs times units, within which each decision has a number. */
  private static final int MOST_DECISIONS = 1 << 30;

  final Statement statement;
  private final Instance instance;
  private final Statement plain;
  private final Conditions conditions;
  private final List<Link> arcs;
  private final List<LinearRow> rules = new ArrayList<>();

  /** By asset; itself if it has none. */
  private final int[] gate;

  private int nodes;

  /** The first of two nodes that no flow reaches; −1 until they are needed. */
  private int aside = -1;

  Decisions(Instance instance, Limits limits, Statement plain) {
    this.instance = instance;
    this.plain = plain;
    conditions = new Conditions(instance, limits);
    arcs = new ArrayList<>(plain.links);
    nodes = plain.nodes;
    gate = IntStream.range(0, instance.assets().size()).toArray();
    for (int a = 0; a < gate.length; a++) {
      giveUnits(a);
    }
    tieProjects();
    conditions.prerequisites.forEach(
        need ->
            require(decision(need.candidate()), 1, need.anyOf().stream().mapToInt(this::decision)));
    addQuotas();
    limits.maxChanges().ifPresent(this::limitChanges);
    List<Demand> commodities = new ArrayList<>(plain.commodities);
    if (plain.totalDemand == 0 && !rules.isEmpty()) {
      // With no demand at all, no arc would have room.
      arcs.replaceAll(arc -> arc.carrying(0, arc.capacity()));
      arcs.add(Link.of(nodes, nodes + 1, 0, 0, 1, Link.Status.EXISTING));
      commodities.add(
          Demand.pair(nodes, nodes + 1, 1, Double.POSITIVE_INFINITY).in(plain.scenarios - 1, 1));
      nodes += 2;
    }
    checkUnits();
    statement =
        new Statement(
            nodes, arcs, commodities, rules, plain.budget, plain.spendLimit, 0, plain.travel);
  }

  /** Returns the arc that says whether an arc is built, which is mostly that arc itself. */
  int gate(int arc) {
    return arc < gate.length ? gate[arc] : arc;
  }

  private int decision(int asset) {
    return gate[conditions.leader[asset]];
  }

  private void giveUnits(int a) {
    Link arc = arcs.get(a);
    int units = conditions.usefulUnits(a, plain.totalDemand);
    if (conditions.mayBeIdle(a) && !hasRoom(arc)) {
      arc = arcAside(arc.fixedCost(), arc.status()).decidedBy(1, arc.group(), Link.NONE);
      arcs.set(a, arc);
    }
    if (units == 1 || !arc.isUsable()) {
      return;
    }
    arcs.set(a, arc.decidedBy(units, Link.NONE, Link.NONE));
    if (plain.budget < Integer.MAX_VALUE || conditions.asksIfBuilt(a)) {
      gate[a] = arcs.size();
      arcs.add(
          new Link(
              arc.tail(),
              nodes,
              0,
              0,
              Double.POSITIVE_INFINITY,
              1,
              arc.status(),
              arc.direction(),
              arc.group(),
              Link.NONE,
              arc.failure(),
              null));
      arcs.set(a, arcs.get(a).between(nodes++, arc.head()));
    }
  }

  private Link arcAside(double fixedCost, Link.Status status) {
    if (aside < 0) {
      aside = nodes;
      nodes += 2;
    }
    return Link.of(aside, aside + 1, fixedCost, 0, Double.POSITIVE_INFINITY, status);
  }

  private boolean hasRoom(Link arc) {
    return arc.isUsable()
        && arc.capacity() > 0
        && (arc.terms() == null
            || IntStream.range(0, plain.commodities.size())
                .anyMatch(k -> arc.capacity(k) > 0 && plain.commodities.get(k).demand() > 0));
  }

  private void tieProjects() {
    int[] groupOf = Arrays.stream(gate).map(own -> arcs.get(own).group()).toArray();
    for (int a = 0; a < gate.length; a++) {
      if (conditions.leader[a] != a) {
        arcs.set(gate[a], arcs.get(gate[a]).decidedBy(1, Link.NONE, decision(a)));
      }
      // Flow opens a gate and its units together. With no flow, rules must.
      if (gate[a] != a && conditions.mayBeIdle(a)) {
        require(decision(a), 1, IntStream.of(a));
      }
      if (gate[a] != a && conditions.mayHaveIdleUnits(a)) {
        require(a, arcs.get(a).units(), IntStream.of(decision(a)));
      }
    }
    for (List<Integer> group : conditions.groups) {
      if (group.stream().anyMatch(a -> conditions.leader[a] != a)) {
        regroup(group, groupOf[group.get(0)]);
      }
    }
  }

  /**
   * Puts projects' leaders in a group in place of their followers. An arc can be in one group only,
   * so a rule may have to do.
   */
  private void regroup(List<Integer> group, int number) {
    boolean fits =
        group.stream().map(this::decision).distinct().count() == group.size()
            && group.stream()
                .allMatch(
                    a -> conditions.leader[a] == a || arcs.get(decision(a)).group() == Link.NONE);
    SortedMap<Integer, Double> weights = new TreeMap<>();
    for (int a : group) {
      weights.merge(decision(a), 1.0, Double::sum);
      if (fits) {
        arcs.set(decision(a), arcs.get(decision(a)).decidedBy(1, number, Link.NONE));
      }
    }
    if (!fits) {
      add(weights, 1);
    }
  }

  /** Adds the rule that an arc has no more units than a multiple of some others together. */
  private void require(int arc, int multiple, IntStream others) {
    SortedMap<Integer, Double> weights = new TreeMap<>(Map.of(arc, 1.0));
    others.distinct().forEach(other -> weights.merge(other, (double) -multiple, Double::sum));
    add(weights, 0);
  }

  /**
   * Rules on the same sum become one range, so that a contradiction between them needs no search.
   */
  private void addQuotas() {
    Map<SortedMap<Integer, Double>, double[]> ranges = new LinkedHashMap<>();
    for (Conditions.Quota quota : conditions.quotas) {
      Rule rule = quota.rule();
      boolean counts = rule.measure() == Rule.Measure.COUNT;
      SortedMap<Integer, Double> weights = new TreeMap<>();
      for (int a : quota.members()) {
        weights.put(counts ? decision(a) : a, counts ? 1 : arcs.get(a).fixedCost());
      }
      double[] range =
          ranges.computeIfAbsent(weights, first -> new double[] {0, Double.POSITIVE_INFINITY});
      range[0] =
          Math.max(
              range[0],
              counts ? Math.ceil(rule.atLeast()) : rule.atLeast() * (1 - Tolerance.SPEND));
      range[1] =
          Math.min(
              range[1], counts ? Math.floor(rule.atMost()) : rule.atMost() * (1 + Tolerance.SPEND));
    }
    ranges.forEach((weights, range) -> addRange(weights, range[0], range[1]));
  }

  /** A sum of whole units is a multiple of its weights' common divisor, which narrows the range. */
  private void addRange(SortedMap<Integer, Double> weights, double atLeast, double atMost) {
    CostStep step = CostStep.dividing(weights.values().stream().mapToDouble(weight -> weight));
    double least = Math.max(atLeast, step.roundUp(atLeast) * (1 - Tolerance.SPEND));
    double most = step.roundDown(atMost);
    add(least > most ? new TreeMap<>() : weights, least > most ? -1 : most);
    SortedMap<Integer, Double> negated = new TreeMap<>(weights);
    negated.replaceAll((arc, weight) -> -weight);
    add(negated, -least);
  }

  /**
   * What the baseline builds is one change unless it stays exactly as it is, and each addition is
   * one.
   */
  private void limitChanges(int most) {
    SortedMap<Integer, Double> weights = new TreeMap<>();
    Arrays.stream(conditions.additions())
        .forEach(a -> weights.merge(decision(a), 1.0, Double::sum));
    int left = most;
    for (int a = 0; a < gate.length; a++) {
      int units = conditions.baseline[a];
      Link arc = arcs.get(a);
      if (units == 0 || arc.exists()) {
        continue;
      }
      if (arc.status() == Link.Status.FORBIDDEN || units > arc.units()) {
        left--;
      } else if (arc.units() == 1) {
        left--;
        weights.merge(decision(a), -1.0, Double::sum);
      } else {
        weights.put(resizing(a, units), 1.0);
      }
    }
    add(weights, left);
  }

  /**
   * Adds a free arc that must be open for another to have any but so many units, and returns it.
   */
  private int resizing(int arc, int units) {
    int resizing = arcs.size();
    // With two units it does not count in the budget.
    arcs.add(arcAside(0, Link.Status.CANDIDATE).decidedBy(2, Link.NONE, Link.NONE));
    add(new TreeMap<>(Map.of(arc, 1.0, resizing, (double) units - arcs.get(arc).units())), units);
    add(new TreeMap<>(Map.of(arc, -1.0, resizing, (double) -units)), -units);
    return resizing;
  }

  /** Adds a rule, unless every design keeps it. */
  private void add(SortedMap<Integer, Double> weights, double most) {
    if (weights.entrySet().stream()
            .mapToDouble(term -> Math.max(0, term.getValue()) * arcs.get(term.getKey()).units())
            .sum()
        > most) {
      rules.add(
          LinearRow.atMost(
              weights.keySet().stream().mapToInt(arc -> arc),
              arc -> weights.getOrDefault(arc, 0.0),
              most));
    }
  }

  /** Reductions may double the arcs, and add one for each commodity and node. */
  private void checkUnits() {
    long most = MOST_DECISIONS / (2L * arcs.size() + plain.commodities.size() + nodes);
    for (int a = 0; a < gate.length; a++) {
      if (arcs.get(a).units() > most) {
        throw new IllegalArgumentException(
            "%s could take more units than the %s that an instance of this size may have on an arc; give it larger units, or a lower max_units"
                .formatted(new Names(instance).describeArc(a), most));
      }
    }
  }
}
