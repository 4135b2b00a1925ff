package org.arcbound.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.list.ImmutableList;

/** Finds which of the model's features an instance uses. */
final class Features {
  private Features() {}

  /** See {@link Instance#features()}. */
  static List<String> of(Instance instance) {
    ImmutableList<Arc> arcs = instance.arcs();
    List<Asset<?>> assets = instance.assets();
    Map<String, Boolean> used = new LinkedHashMap<>();
    used.put("two_way", arcs.anySatisfy(arc -> arc.twoWay() != TwoWay.NO));
    used.put("one_of", assets.stream().anyMatch(asset -> !asset.oneOf().isEmpty()));
    used.put("unserved_cost", instance.allowsUnserved());
    used.put("max_units", arcs.anySatisfy(arc -> arc.maxUnits() > 1));
    used.put(
        "sources",
        instance.sources().notEmpty() || !instance.commodities().allSatisfy(Commodity::hasOrigin));
    used.put("hubs", instance.hubs().notEmpty());
    used.put("all_of", assets.stream().anyMatch(asset -> !asset.allOf().isEmpty()));
    used.put("requires", assets.stream().anyMatch(asset -> !asset.requires().isEmpty()));
    used.put("rules", instance.rules().notEmpty());
    used.put("scenarios", instance.scenarios().notEmpty());
    used.put("fails_with", arcs.anySatisfy(arc -> !arc.failsWith().isEmpty()));
    ImmutableList<PathRule> rules = instance.commodities().collect(Commodity::pathRule);
    used.put("max_time", rules.anySatisfy(rule -> Double.isFinite(rule.maxTime())));
    used.put("max_hops", rules.anySatisfy(rule -> rule.maxHops() < PathRule.ANY_HOPS));
    used.put("single_path", rules.anySatisfy(PathRule::singlePath));
    used.put("survive", instance.mustSurvive());
    used.values().removeIf(isUsed -> !isUsed);
    return List.copyOf(used.keySet());
  }
}
