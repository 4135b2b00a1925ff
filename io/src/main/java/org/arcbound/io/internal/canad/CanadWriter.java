package org.arcbound.io.internal.canad;

import static org.arcbound.model.internal.Numbers.exact;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** Writes the two Canad formats. */
public final class CanadWriter {
  private CanadWriter() {}

  /** Names the first thing in an instance that {@code .dow} cannot hold. */
  public static Optional<String> lostInDow(Instance instance) {
    for (int k = 0; k < instance.commodities().size(); k++) {
      if (instance.commodities().get(k).supplies().count(supply -> supply != 0) > 2) {
        return Optional.of("the several sources or sinks of commodity " + (k + 1));
      }
    }
    for (int a = 0; a < instance.arcs().size(); a++) {
      Arc arc = instance.arcs().get(a);
      for (int k = 0; arc.hasCommodityTerms() && k < instance.commodities().size(); k++) {
        String pair = "commodity " + (k + 1) + " on arc " + (a + 1);
        if (arc.capacity(k) < Math.min(arc.capacity(), instance.commodities().get(k).demand())) {
          return Optional.of((arc.capacity(k) > 0 ? "the capacity of " : "the ban on ") + pair);
        } else if (arc.unitCost(k) != arc.unitCost(0)) {
          return Optional.of("the unit cost of " + pair + ", which differs from commodity 1's");
        }
      }
    }
    return Optional.empty();
  }

  public static void writeDow(Instance instance, Writer out) throws IOException {
    out.write("MULTIGEN.DAT:\n");
    writeHeader(instance, out);
    int number = 0;
    for (Arc arc : instance.arcs()) {
      double unitCost =
          arc.hasCommodityTerms() && instance.commodities().isEmpty() ? 0 : arc.unitCost(0);
      // Other readers expect the last two fields, though none uses them.
      line(
          out,
          arc.tail() + 1,
          arc.head() + 1,
          unitCost,
          arc.capacity(),
          arc.fixedCost(),
          1,
          ++number);
    }
    for (Commodity commodity : instance.commodities()) {
      int[] ends = ends(commodity);
      line(out, ends[0] + 1, ends[1] + 1, commodity.demand());
    }
  }

  /** Returns the origin and the destination of a commodity that has no more than those. */
  public static int[] ends(Commodity commodity) {
    if (commodity.terminals().isEmpty()) {
      return new int[2];
    }
    return new int[] {
      commodity.terminals().get(commodity.supplies().indexOf(commodity.supplies().max())),
      commodity.terminals().get(commodity.supplies().lastIndexOf(commodity.supplies().min()))
    };
  }

  public static void writeDat(Instance instance, Writer out) throws IOException {
    writeHeader(instance, out);
    int commodities = instance.commodities().size();
    for (Arc arc : instance.arcs()) {
      int[] allowed = IntStream.range(0, commodities).filter(k -> arc.capacity(k) > 0).toArray();
      line(out, arc.head() + 1, arc.tail() + 1, arc.fixedCost(), arc.capacity(), allowed.length);
      for (int k : allowed) {
        line(out, k + 1, arc.unitCost(k), arc.capacity(k));
      }
    }
    for (int k = 0; k < commodities; k++) {
      Commodity commodity = instance.commodities().get(k);
      if (commodity.terminals().isEmpty()) {
        line(out, k + 1, 1, 0);
      }
      for (int i = 0; i < commodity.terminals().size(); i++) {
        line(out, k + 1, commodity.terminals().get(i) + 1, -commodity.supplies().get(i));
      }
    }
  }

  private static void writeHeader(Instance instance, Writer out) throws IOException {
    line(out, instance.nodeCount(), instance.arcs().size(), instance.commodities().size());
  }

  private static void line(Writer out, double... fields) throws IOException {
    for (int i = 0; i < fields.length; i++) {
      out.write(Double.isInfinite(fields[i]) ? "-1" : exact(fields[i]));
      out.write(i + 1 < fields.length ? ' ' : '\n');
    }
  }
}
