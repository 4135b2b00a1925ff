package org.arcbound.io.internal.canad;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.arcbound.io.internal.canad.Lines.Layout;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.Sizes;

/** Reads the body of a {@code .dat} file: arcs with their commodities' terms, then deficits. */
final class DatReader {
  private static final Layout ARC = new Layout(5, 5, "head tail fixed_cost capacity count");
  private static final Layout TERMS = new Layout(3, 3, "commodity unit_cost capacity");

  private final Header header;
  private final Lines lines;

  private DatReader(Header header, Lines lines) {
    this.header = header;
    this.lines = lines;
  }

  static Instance read(Header header, Lines lines) throws BadFile {
    if (!Sizes.fitsDensely(header.nodes(), header.arcs(), header.commodities())) {
      throw lines.endFault(Sizes.TOO_DENSE);
    }
    DatReader reader = new DatReader(header, lines);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < header.arcs(); a++) {
      arcs.add(reader.arc(a));
    }
    return Instance.of(header.nodes(), arcs, reader.commodities());
  }

  private Arc arc(int index) throws BadFile {
    Line line = lines.record("arc", index, header.arcs(), ARC);
    int head = line.index(0, "node", header.nodes());
    int tail = line.index(1, "node", header.nodes());
    Arc arc = Arc.of(tail, head, line.nonNegative(2, "fixed cost"), 0, line.capacity(3));
    int count = line.count(4, "count of commodities");
    if (count > header.commodities()) {
      throw line.fault(
          "the arc lists " + count + " commodities, but the header has " + header.commodities());
    }
    double[] costs = new double[header.commodities()];
    double[] capacities = new double[costs.length];
    boolean[] listed = new boolean[costs.length];
    String kind = "arc " + (index + 1) + "'s commodity line";
    for (int i = 0; i < count; i++) {
      Line terms = lines.record(kind, i, count, TERMS);
      int k = terms.index(0, "commodity", costs.length);
      if (listed[k]) {
        throw terms.fault("arc " + (index + 1) + " lists commodity " + (k + 1) + " twice");
      }
      listed[k] = true;
      costs[k] = terms.nonNegative(1, "unit cost");
      capacities[k] = terms.capacity(2);
    }
    return arc.byCommodity(costs, capacities);
  }

  private List<Commodity> commodities() throws BadFile {
    List<List<Deficit>> deficits = new ArrayList<>();
    for (int k = 0; k < header.commodities(); k++) {
      deficits.add(new ArrayList<>());
    }
    BitSet seen = new BitSet();
    for (Line line = lines.poll(); line != null; line = lines.poll()) {
      if (line.size() != 3) {
        throw line.unexpected("a deficit (commodity node deficit) after arc " + header.arcs());
      }
      int k = line.index(0, "commodity", header.commodities());
      int node = line.index(1, "node", header.nodes());
      if (seen.get(k * header.nodes() + node)) {
        throw line.fault("commodity " + (k + 1) + " has a second deficit at node " + (node + 1));
      }
      seen.set(k * header.nodes() + node);
      deficits.get(k).add(new Deficit(line.number(), node, line.signed(2, "deficit")));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (List<Deficit> own : deficits) {
      commodities.add(commodity(commodities.size() + 1, own));
    }
    return commodities;
  }

  private Commodity commodity(int number, List<Deficit> deficits) throws BadFile {
    if (deficits.isEmpty()) {
      throw lines.endFault(
          "the file ends with no deficits for commodity "
              + number
              + ": it is cut short, or a count is wrong");
    }
    int[] nodes = new int[deficits.size()];
    double[] supplies = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = deficits.get(i).node;
      supplies[i] = -deficits.get(i).amount;
    }
    try {
      return Commodity.of(nodes, supplies);
    } catch (IllegalArgumentException e) {
      throw lines.faultAt(
          deficits.get(nodes.length - 1).line, "commodity " + number + ": " + e.getMessage());
    }
  }

  private record Deficit(long line, int node, double amount) {}
}
