package org.arcbound.io.internal.mip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;
import org.arcbound.model.internal.flat.Conditions;

/** A model's rows on what is built: the limits, alternatives, projects, prerequisites and rules. */
final class DesignRows {
  private record Entry(int row, double value) {}

  /** By arc of the flat instance, the most units. */
  final int[] units;

  private final LinearModel model;
  private final boolean[] hasIndicator;

  /** By arc: the entries of its units, and those of whether it is built. */
  private final Map<Integer, List<Entry>> ofUnits = new HashMap<>();

  private final Map<Integer, List<Entry>> ofBuilt = new HashMap<>();

  /** Adds the rows to a model that has no columns yet. */
  DesignRows(Instance instance, int arcs, Limits limits, LinearModel model) {
    this.model = model;
    Conditions conditions = new Conditions(instance);
    List<Asset<?>> assets = instance.assets();
    double demand = instance.commodities().sumOfDouble(Commodity::demand);
    units =
        IntStream.range(0, arcs)
            .map(a -> a < assets.size() ? conditions.usefulUnits(a, demand) : 1)
            .toArray();
    hasIndicator = new boolean[arcs];
    int budget =
        limits.budget().isPresent()
            ? model.addRow("budget", false, limits.budget().getAsInt())
            : -1;
    int spend =
        limits.spendLimit().isPresent()
            ? model.addRow("spend", false, limits.spendLimit().getAsDouble())
            : -1;
    for (int a = 0; a < assets.size(); a++) {
      // An existing arc's y is free of cost and of both limits, so it may as well be 1.
      add(
          ofBuilt,
          a,
          assets.get(a).status() == ArcStatus.EXISTING || conditions.leader[a] != a ? -1 : budget,
          1);
      add(ofUnits, a, spend, assets.get(a).openingCost());
      if (units[a] > 1 && (budget >= 0 || conditions.asksIfBuilt(a))) {
        addIndicator(a);
      }
      if (conditions.leader[a] != a) {
        int row = model.addRow("all_of_" + (a + 1), true, 0);
        add(ofBuilt, a, row, 1);
        add(ofBuilt, conditions.leader[a], row, -1);
      }
    }
    for (List<Integer> group : conditions.groups) {
      int row = group.isEmpty() ? -1 : model.addRow("one_of_" + (group.get(0) + 1), false, 1);
      group.forEach(a -> add(ofBuilt, a, row, 1));
    }
    for (int i = 0; i < conditions.prerequisites.size(); i++) {
      addPrerequisite(i, conditions.prerequisites.get(i));
    }
    for (int i = 0; i < conditions.quotas.size(); i++) {
      addQuota(i, conditions, assets);
    }
  }

  private static void add(Map<Integer, List<Entry>> entries, int arc, int row, double value) {
    if (row >= 0) {
      entries.computeIfAbsent(arc, first -> new ArrayList<>(2)).add(new Entry(row, value));
    }
  }

  private void addIndicator(int arc) {
    hasIndicator[arc] = true;
    int most = model.addRow("most_units_" + (arc + 1), false, 0);
    add(ofUnits, arc, most, 1);
    add(ofBuilt, arc, most, -units[arc]);
    int least = model.addRow("least_units_" + (arc + 1), false, 0);
    add(ofUnits, arc, least, -1);
    add(ofBuilt, arc, least, 1);
  }

  private void addPrerequisite(int number, Conditions.Prerequisite need) {
    if (!need.anyOf().contains(need.candidate())) {
      int row = model.addRow("requires_" + (number + 1), false, 0);
      add(ofBuilt, need.candidate(), row, 1);
      need.anyOf().forEach(other -> add(ofBuilt, other, row, -1));
    }
  }

  private void addQuota(int number, Conditions conditions, List<Asset<?>> assets) {
    Conditions.Quota quota = conditions.quotas.get(number);
    Rule rule = quota.rule();
    int most =
        Double.isFinite(rule.atMost())
            ? model.addRow("at_most_" + (number + 1), false, rule.atMost())
            : -1;
    int least =
        rule.atLeast() > 0 ? model.addRow("at_least_" + (number + 1), false, -rule.atLeast()) : -1;
    boolean counts = rule.measure() == Rule.Measure.COUNT;
    for (int a :
        quota.members().stream()
            .map(member -> counts ? conditions.leader[member] : member)
            .distinct()
            .toList()) {
      double weight = counts ? 1 : assets.get(a).fixedCost();
      add(counts ? ofBuilt : ofUnits, a, most, weight);
      add(counts ? ofBuilt : ofUnits, a, least, -weight);
    }
  }

  /**
   * Returns whether an arc needs a variable of its own for whether it is built. Otherwise its units
   * say.
   */
  boolean hasIndicator(int arc) {
    return hasIndicator[arc];
  }

  /** Gives the model's last column the entries of an arc's units. */
  void enterUnits(int arc) {
    enter(ofUnits, arc);
  }

  /** Gives it those of whether the arc is built. */
  void enterBuilt(int arc) {
    enter(ofBuilt, arc);
  }

  private void enter(Map<Integer, List<Entry>> entries, int arc) {
    entries.getOrDefault(arc, List.of()).forEach(entry -> model.addEntry(entry.row, entry.value));
  }
}
