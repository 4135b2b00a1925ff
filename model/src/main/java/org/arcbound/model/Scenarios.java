package org.arcbound.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.model.internal.Sizes;
import org.arcbound.model.internal.Text;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** An instance's scenarios, and the commodities that arise in each. Immutable. */
final class Scenarios {
  final ImmutableList<Scenario> list;

  /** By scenario. With none, there is one entry for all commodities. */
  final List<ImmutableIntList> members;

  /**
   * Takes some scenarios. Given none, it takes those that the commodities name, with equal weights
   * that add up to 1.
   */
  Scenarios(Iterable<Scenario> given, ImmutableList<Commodity> commodities) {
    FastList<Scenario> all = FastList.newList(given);
    if (all.isEmpty()) {
      List<String> names =
          commodities.stream()
              .map(Commodity::scenario)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      names.forEach(name -> all.add(new Scenario(name, 1.0 / names.size())));
    }
    list = all.toImmutable();
    Map<String, IntArrayList> byName = new LinkedHashMap<>();
    for (String name : all.isEmpty() ? List.of("") : all.collect(Scenario::name)) {
      if (byName.put(name, new IntArrayList()) != null) {
        throw new IllegalArgumentException("the scenario " + Text.quote(name) + " is listed twice");
      }
    }
    long common = commodities.count(one -> one.scenario().isEmpty());
    if (common * byName.size() + commodities.size() - common > Sizes.MOST) {
      throw new IllegalArgumentException(
          "the instance is too large: all scenarios together may have "
              + Sizes.MOST
              + " commodities");
    }
    for (int k = 0; k < commodities.size(); k++) {
      String name = commodities.get(k).scenario();
      IntArrayList own = byName.get(name);
      if (own != null) {
        own.add(k);
      } else if (name.isEmpty()) {
        for (IntArrayList each : byName.values()) {
          each.add(k);
        }
      } else {
        throw new IllegalArgumentException(
            "the commodity at index %s names the scenario %s, which is not listed"
                .formatted(k, Text.quote(name)));
      }
    }
    members = byName.values().stream().map(IntArrayList::toImmutable).toList();
  }
}
