package org.arcbound.model.internal;

import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** What nodes, arcs and commodities are called in output: by name where they have one. */
public record Names(Instance instance) {
  /** Returns whether there is anything to say beside the numbers. */
  public boolean exist() {
    return instance.places().notEmpty()
        || instance.arcs().anySatisfy(arc -> !arc.name().isEmpty())
        || instance.commodities().anySatisfy(commodity -> !commodity.name().isEmpty());
  }

  public String node(int node) {
    return instance.places().isEmpty()
        ? Integer.toString(node + 1)
        : instance.places().get(node).name();
  }

  /** Returns an arc's own name, or else its ends. */
  public String arc(int index) {
    Arc arc = instance.arcs().get(index);
    return arc.name().isEmpty() ? node(arc.tail()) + " to " + node(arc.head()) : arc.name();
  }

  /** Returns a commodity's own name, or else its ends if it has just two, or else its number. */
  public String commodity(int index) {
    Commodity commodity = instance.commodities().get(index);
    if (!commodity.name().isEmpty()) {
      return commodity.name();
    } else if (commodity.terminals().size() != 2) {
      return Integer.toString(index + 1);
    }
    int origin = commodity.supplies().get(0) >= 0 ? 0 : 1;
    return node(commodity.terminals().get(origin))
        + " to "
        + node(commodity.terminals().get(1 - origin));
  }

  public String describeNode(int node) {
    return instance.places().isEmpty() ? "node " + (node + 1) : printable(node(node));
  }

  public String describeArc(int arc) {
    return "arc " + (arc + 1) + (exist() ? " (" + printable(arc(arc)) + ")" : "");
  }

  public String describeCommodity(int index) {
    return "commodity " + (index + 1) + (exist() ? " (" + printable(commodity(index)) + ")" : "");
  }

  /** Replaces the characters that would break a line, drive a terminal or turn its direction. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]", "?");
  }
}
