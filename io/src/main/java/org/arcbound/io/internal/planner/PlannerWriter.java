package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.io.internal.csv.CsvWriter;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Place;
import org.jspecify.annotations.Nullable;

/** Writes an instance that {@code .dow} could hold as a directory of CSV files, names and all. */
public final class PlannerWriter {
  private PlannerWriter() {}

  public static void write(Instance instance, Path directory) throws IOException {
    Names names = new Names(instance);
    boolean geographic = instance.places().anySatisfy(Place::isGeographic);
    List<List<? extends @Nullable Object>> nodes = new ArrayList<>();
    nodes.add(geographic ? List.of("name", "lon", "lat") : List.of("name", "x", "y"));
    for (int node = 0; node < instance.nodeCount(); node++) {
      Place place = instance.places().isEmpty() ? Place.named("") : instance.places().get(node);
      nodes.add(
          List.of(names.node(node), place.x().orElse(Double.NaN), place.y().orElse(Double.NaN)));
    }
    List<List<? extends @Nullable Object>> arcs = new ArrayList<>();
    arcs.add(
        List.of(
            "from",
            "to",
            "fixed_cost",
            "unit_cost",
            "capacity",
            "status",
            "name",
            "two_way",
            "one_of"));
    for (Arc arc : instance.arcs()) {
      double unitCost =
          arc.hasCommodityTerms() && instance.commodities().isEmpty() ? 0 : arc.unitCost(0);
      arcs.add(
          List.of(
              names.node(arc.tail()),
              names.node(arc.head()),
              arc.fixedCost(),
              unitCost,
              arc.capacity(),
              arc.status().label(),
              arc.name(),
              arc.twoWay().label(),
              arc.oneOf()));
    }
    List<List<? extends @Nullable Object>> demands = new ArrayList<>();
    demands.add(List.of("origin", "destination", "amount", "name", "unserved_cost"));
    for (Commodity commodity : instance.commodities()) {
      int[] ends = CanadWriter.ends(commodity);
      demands.add(
          List.of(
              names.node(ends[0]),
              names.node(ends[1]),
              commodity.demand(),
              commodity.name(),
              commodity.unservedCost().orElse(Double.NaN)));
    }
    if (instance.features().isEmpty()) {
      arcs.replaceAll(row -> row.subList(0, row.size() - 2));
      demands.replaceAll(row -> row.subList(0, row.size() - 1));
    }
    AtomicFiles.makeDirectory(directory);
    AtomicFiles.writeAll(
        Map.of(
            directory.resolve("nodes.csv"),
            CsvWriter.of(nodes),
            directory.resolve("arcs.csv"),
            CsvWriter.of(arcs),
            directory.resolve("demands.csv"),
            CsvWriter.of(demands)));
  }
}
