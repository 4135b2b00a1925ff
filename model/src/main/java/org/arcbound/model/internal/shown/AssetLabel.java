package org.arcbound.model.internal.shown;

import org.arcbound.model.Arc;
import org.arcbound.model.Asset;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Source;

/**
 * What an asset is known by, whatever its row. A file may leave any of it out: a text is then
 * empty, and a number NaN.
 *
 * @param kind "arc", "source" or "hub"
 * @param from an arc's tail, or a site's place
 * @param to an arc's head, or a source's product
 * @param capacity of one unit, as the fixed cost is
 */
public record AssetLabel(
    String kind,
    String name,
    String from,
    String to,
    String status,
    String project,
    double capacity,
    double fixedCost,
    double unitCost) {
  public static AssetLabel of(Instance instance, int index) {
    Names names = new Names(instance);
    Asset<?> asset = instance.assets().get(index);
    if (asset instanceof Arc arc) {
      return of(
          arc,
          names.asset(index),
          names.node(arc.tail()),
          names.node(arc.head()),
          arc.hasCommodityTerms() ? Double.NaN : arc.unitCost(0));
    } else if (asset instanceof Source source) {
      return of(
          source,
          names.asset(index),
          names.node(source.node()),
          source.product(),
          source.unitCost());
    }
    Hub hub = (Hub) asset;
    return of(hub, names.asset(index), names.node(hub.node()), "", hub.unitCost());
  }

  private static AssetLabel of(
      Asset<?> asset, String name, String from, String to, double unitCost) {
    return new AssetLabel(
        asset.kind(),
        name,
        from,
        to,
        asset.status().label(),
        asset.allOf(),
        asset.capacity(),
        asset.openingCost(),
        unitCost);
  }

  /** Returns an asset's number among those of its kind, from 1. */
  public static int number(Instance instance, int index) {
    Asset<?> asset = instance.assets().get(index);
    return 1
        + index
        - (asset instanceof Arc ? 0 : instance.arcs().size())
        - (asset instanceof Hub ? instance.sources().size() : 0);
  }

  /** Returns the name, with the places unless it holds them already. */
  public String fullName() {
    String places =
        kind.equals("arc") || !to.isEmpty()
            ? from + (kind.equals("arc") ? " to " : ", ") + to
            : from;
    return name.isEmpty()
        ? places
        : name.startsWith(from) && name.endsWith(to) ? name : name + ": " + places;
  }
}
