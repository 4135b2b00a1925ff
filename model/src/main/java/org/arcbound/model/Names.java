package org.arcbound.model;

import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;

/** What nodes, assets and commodities are called in output: by name where they have one. */
public final class Names {
  private final Instance instance;

  /** Names the parts of an instance. They are given by index, and their numbers start at 1. */
  public Names(Instance instance) {
    this.instance = instance;
  }

  /** Returns whether there is anything to say beside the numbers. */
  public boolean exist() {
    return instance.places().notEmpty()
        || instance.assets().stream().anyMatch(asset -> !asset.name().isEmpty())
        || instance.commodities().anySatisfy(commodity -> !commodity.name().isEmpty());
  }

  /** Returns a node's name, or else its number. */
  public String node(int node) {
    return instance.places().isEmpty()
        ? Integer.toString(node + 1)
        : instance.places().get(node).name();
  }

  /** Returns an arc's own name, or else its ends. */
  public String arc(int index) {
    Arc arc = instance.arcs().get(index);
    return arc.name().isEmpty()
        ? node(arc.tail()) + (arc.twoWay() == TwoWay.NO ? " to " : " - ") + node(arc.head())
        : arc.name();
  }

  /**
   * Returns the own name of one of {@link Instance#assets()}, or else its ends, or its place with
   * any product.
   */
  public String asset(int index) {
    Asset<?> asset = instance.assets().get(index);
    if (asset.name().isEmpty() && asset instanceof Source source) {
      return node(source.node()) + (source.product().isEmpty() ? "" : ", " + source.product());
    } else if (asset.name().isEmpty() && asset instanceof Hub hub) {
      return node(hub.node());
    }
    return asset instanceof Arc ? arc(index) : asset.name();
  }

  /**
   * Returns one of {@link Instance#assets()} as a message shows it: its kind, its number among
   * those, and any name.
   */
  public String describeAsset(int index) {
    Asset<?> asset = instance.assets().get(index);
    int before =
        (asset instanceof Arc ? 0 : instance.arcs().size())
            + (asset instanceof Hub ? instance.sources().size() : 0);
    return asset.kind()
        + " "
        + (index - before + 1)
        + (exist() ? " (" + Text.printable(asset(index)) + ")" : "");
  }

  /** Returns a commodity's own name, or else its ends if it has just two, or else its number. */
  public String commodity(int index) {
    Commodity commodity = instance.commodities().get(index);
    if (!commodity.name().isEmpty()) {
      return commodity.name();
    } else if (!commodity.hasOrigin()) {
      return (commodity.product() + " to " + node(commodity.terminals().get(0))).stripLeading();
    } else if (commodity.terminals().size() != 2) {
      return Integer.toString(index + 1);
    }
    int origin = commodity.supplies().get(0) >= 0 ? 0 : 1;
    return node(commodity.terminals().get(origin))
        + " to "
        + node(commodity.terminals().get(1 - origin));
  }

  /** Returns a node as a message shows it, safe for a terminal. */
  public String describeNode(int node) {
    return instance.places().isEmpty() ? "node " + (node + 1) : Text.printable(node(node));
  }

  /** Returns an arc as a message shows it: its number, and its name if there are names. */
  public String describeArc(int arc) {
    return describeAsset(arc);
  }

  /** Returns a commodity as a message shows it. */
  public String describeCommodity(int index) {
    return "commodity "
        + (index + 1)
        + (exist() ? " (" + Text.printable(commodity(index)) + ")" : "");
  }

  /** Returns a scenario as a message shows it. */
  public String describeScenario(int index) {
    return "scenario " + Text.quote(instance.scenarios().get(index).name());
  }

  /**
   * Returns a number of what a budget counts, with its noun: arcs, or candidates where it also
   * counts sources, hubs or projects.
   */
  public String counted(long count) {
    boolean arcsAlone =
        instance.assets().stream()
            .allMatch(
                asset ->
                    asset.status() != ArcStatus.CANDIDATE
                        || (asset instanceof Arc && asset.allOf().isEmpty()));
    return Numbers.count(count, arcsAlone ? "arc" : "candidate");
  }
}
