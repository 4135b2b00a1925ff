package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;

/** Shares of columns in the instance's terms, in time that is linear in their ways. */
final class FlowSheet {
  /** An amount this near to a whole number, for its size, is that number. */
  private static final double NOISE = 1e-13;

  private final Network network;

  /**
   * A column's part that is one of the instance's commodities. Its sign is −1 if that runs against
   * it.
   */
  private record Part(int commodity, Column column, double share, int sign) {}

  /** By the instance's commodity. */
  private final List<Part> parts = new ArrayList<>();

  FlowSheet(Network network, List<Column> columns, DoubleArrayList shares) {
    this.network = network;
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double share = shares.getDouble(j);
      network.merger.share(
          column.commodity, 0, (k, none, sign) -> parts.add(new Part(k, column, share, sign)));
    }
    parts.sort(Comparator.comparingInt(Part::commodity));
  }

  private double amount(Part part, double ofColumn) {
    return network.merger.part(part.commodity, part.share * ofColumn);
  }

  /** Returns the flows, ordered by arc and commodity. */
  List<Flow> flows() {
    int[] first = new int[network.arcs + 1];
    for (Part part : parts) {
      for (int way : part.column.ways) {
        first[network.arcOf[way] + 1]++;
      }
    }
    for (int arc = 0; arc < network.arcs; arc++) {
      first[arc + 1] += first[arc];
    }
    int[] end = first.clone();
    int[] commodity = new int[first[network.arcs]];
    double[] amount = new double[commodity.length];
    for (Part part : parts) {
      int[] ways = part.column.ways;
      for (int i = 0; i < ways.length; i++) {
        int arc = network.arcOf[ways[i]];
        if (end[arc] == first[arc] || commodity[end[arc] - 1] != part.commodity) {
          commodity[end[arc]++] = part.commodity;
        }
        amount[end[arc] - 1] +=
            part.sign * (arc == ways[i] ? 1 : -1) * amount(part, part.column.amounts[i]);
      }
    }
    List<Flow> flows = new ArrayList<>(commodity.length);
    for (int arc = 0; arc < network.arcs; arc++) {
      for (int i = first[arc]; i < end[arc]; i++) {
        if (amount[i] != 0) {
          flows.add(new Flow(arc, commodity[i], tidy(amount[i])));
        }
      }
    }
    return flows;
  }

  List<Solution.Unserved> unserved() {
    double[] left = new double[network.instance.commodities().size()];
    for (Part part : parts) {
      left[part.commodity] += amount(part, part.column.unserved);
    }
    return IntStream.range(0, left.length)
        .filter(k -> left[k] > 0)
        .mapToObj(k -> new Solution.Unserved(k, tidy(left[k])))
        .toList();
  }

  /** Reports 559.9999999999999 as 560. */
  private double tidy(double amount) {
    double whole = Math.rint(amount);
    double noise = Math.min(NOISE * Math.abs(amount), 1e-5 * network.smallestDemand);
    return Math.abs(amount - whole) <= noise ? whole : amount;
  }
}
