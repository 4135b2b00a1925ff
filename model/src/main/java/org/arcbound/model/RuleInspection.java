package org.arcbound.model;

import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.Tolerance;

/**
 * Checks what a design builds, whatever its flows: statuses, limits, alternatives, projects,
 * prerequisites and rules.
 */
final class RuleInspection {
  private final Instance instance;
  private final List<Asset<?>> assets;
  private final Names names;
  private final int[] units;
  private final List<String> violations = new ArrayList<>();

  /** By column and value, the assets. There may be as many rules as assets. */
  private final Map<String, Map<String, List<Integer>>> byColumn = new HashMap<>();

  private RuleInspection(Instance instance, int[] units) {
    this.instance = instance;
    this.units = units;
    assets = instance.assets();
    names = new Names(instance);
  }

  /** Returns one sentence for each fault of a design, given the units of each asset. */
  static List<String> violations(Instance instance, Limits limits, int[] units) {
    RuleInspection inspection = new RuleInspection(instance, units);
    inspection.checkStatuses();
    inspection.checkLimits(limits);
    inspection.checkAlternatives();
    inspection.checkProjects();
    inspection.checkPrerequisites();
    instance.rules().flatCollect(rule -> rule.byValue(instance)).forEach(inspection::checkRule);
    return inspection.violations;
  }

  /** Counts some of the assets that are built, as a budget does. */
  static int count(Instance instance, int[] units, IntStream chosen) {
    Set<String> projects = new HashSet<>();
    return (int)
        chosen
            .filter(i -> units[i] > 0)
            .mapToObj(instance.assets()::get)
            .filter(
                asset ->
                    asset.status() != ArcStatus.EXISTING
                        && (asset.allOf().isEmpty() || projects.add(asset.allOf())))
            .count();
  }

  private double spend(IntStream chosen) {
    return chosen.mapToDouble(i -> units[i] * assets.get(i).openingCost()).sum();
  }

  private boolean isCandidate(int index) {
    return assets.get(index).status() == ArcStatus.CANDIDATE;
  }

  private void checkStatuses() {
    for (int i = 0; i < units.length; i++) {
      if (units[i] > 0 && assets.get(i).status() == ArcStatus.FORBIDDEN) {
        violations.add(names.describeAsset(i) + " is forbidden");
      } else if (units[i] > assets.get(i).maxUnits()) {
        violations.add(
            "%s has %s units, but may have only %s"
                .formatted(names.describeAsset(i), units[i], assets.get(i).maxUnits()));
      }
    }
  }

  private void checkLimits(Limits limits) {
    double spent = spend(IntStream.range(0, units.length));
    double spendLimit = limits.spendLimit().orElse(spent);
    if (spent > spendLimit * (1 + Tolerance.SPEND)) {
      violations.add(
          "the design spends " + format(spent) + ", over the limit of " + format(spendLimit));
    }
    int opened = count(instance, units, IntStream.range(0, units.length));
    int budget = limits.budget().orElse(opened);
    if (opened > budget) {
      violations.add(
          "the design opens " + names.counted(opened) + ", over the budget of " + budget);
    }
    int changes =
        limits
            .baseline()
            .map(plan -> Changes.between(instance, plan.unitsByAsset(instance), units).count())
            .orElse(0);
    if (changes > limits.maxChanges().orElse(0)) {
      violations.add(
          "the design makes %s, over the limit of %s"
              .formatted(Numbers.count(changes, "change"), limits.maxChanges().orElse(0)));
    }
  }

  private void checkAlternatives() {
    Map<String, Integer> chosen = new HashMap<>();
    for (int i = 0; i < units.length; i++) {
      String group = assets.get(i).oneOf();
      Integer rival = units[i] > 0 && !group.isEmpty() ? chosen.putIfAbsent(group, i) : null;
      if (rival != null) {
        violations.add(
            "%s and %s are both open, but only one of %s may be"
                .formatted(names.describeAsset(rival), names.describeAsset(i), Text.quote(group)));
      }
    }
  }

  private Map<String, List<Integer>> by(Function<Asset<?>, String> text) {
    return IntStream.range(0, units.length)
        .filter(i -> !text.apply(assets.get(i)).isEmpty())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> text.apply(assets.get(i)), LinkedHashMap::new, Collectors.toList()));
  }

  private void checkProjects() {
    by(Asset::allOf)
        .forEach(
            (project, members) -> {
              Optional<Integer> missing =
                  members.stream().filter(i -> isCandidate(i) && units[i] == 0).findFirst();
              if (missing.isPresent()
                  && members.stream().anyMatch(i -> isCandidate(i) && units[i] > 0)) {
                violations.add(
                    "the project %s is built without %s"
                        .formatted(Text.quote(project), names.describeAsset(missing.get())));
              }
            });
  }

  private void checkPrerequisites() {
    Map<String, List<Integer>> requiring = by(Asset::requires);
    Map<String, List<Integer>> projects = requiring.isEmpty() ? Map.of() : by(Asset::allOf);
    Map<String, List<Integer>> named = requiring.isEmpty() ? Map.of() : by(Asset::name);
    requiring.forEach(
        (text, dependants) -> {
          if (!(projects.containsKey(text)
              ? isProjectBuilt(projects.get(text))
              : areBuilt(named.getOrDefault(text, List.of())))) {
            dependants.stream()
                .filter(i -> isCandidate(i) && units[i] > 0)
                .forEach(
                    i ->
                        violations.add(
                            "%s is built without %s, which it requires"
                                .formatted(names.describeAsset(i), Text.quote(text))));
          }
        });
  }

  /** A project with no candidates is built if any of it exists. */
  private boolean isProjectBuilt(List<Integer> members) {
    return members.stream().anyMatch(i -> units[i] > 0)
        && members.stream().noneMatch(i -> isCandidate(i) && units[i] == 0);
  }

  /** One alternative stands in for the others. */
  private boolean areBuilt(List<Integer> namesakes) {
    Set<String> groups =
        namesakes.stream()
            .filter(i -> units[i] > 0)
            .map(i -> assets.get(i).oneOf())
            .filter(group -> !group.isEmpty())
            .collect(Collectors.toSet());
    return namesakes.stream().allMatch(i -> units[i] > 0 || groups.contains(assets.get(i).oneOf()));
  }

  private void checkRule(Rule rule) {
    IntStream chosen =
        byColumn
            .computeIfAbsent(rule.column(), column -> by(asset -> asset.tag(column)))
            .getOrDefault(rule.value(), List.of())
            .stream()
            .mapToInt(i -> i);
    boolean counts = rule.measure() == Rule.Measure.COUNT;
    double total = counts ? count(instance, units, chosen) : spend(chosen);
    double rounding = counts ? 0 : Tolerance.SPEND;
    if (total < rule.atLeast() * (1 - rounding) || total > rule.atMost() * (1 + rounding)) {
      violations.add("the design breaks %s with %s".formatted(rule.describe(), format(total)));
    }
  }
}
