package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.io.internal.csv.CsvWriter;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.OpenLink;
import org.jspecify.annotations.Nullable;

/** Writes results as CSV files in a directory. */
public final class ResultTables {
  private static final String OPEN_ARCS = "open_arcs.csv";
  private static final String FRONTIER = "frontier.csv";
  private static final List<String> UNSERVED_HEADER =
      List.of("commodity", "commodity_name", "demand", "amount", "cost");

  private ResultTables() {}

  /** Writes the open arcs and the flows; with no design, their headers alone. */
  public static void write(Result result, Savings savings, Path directory) throws IOException {
    Instance instance = result.instance();
    Names names = new Names(instance);
    Solution solution = result.solution().orElse(Solution.of(new int[0], List.of()));
    List<List<? extends @Nullable Object>> arcs = new ArrayList<>();
    arcs.add(
        List.of(
            "arc",
            "name",
            "from",
            "to",
            "status",
            "fixed_cost",
            "flow",
            "capacity",
            "load",
            "cost_without",
            "saving"));
    for (OpenLink link : OpenLink.of(instance, solution)) {
      int a = link.index();
      Arc arc = link.arc();
      double saving = savings.saving(a).orElse(Double.NaN);
      arcs.add(
          List.of(
              a + 1,
              names.arc(a),
              names.node(arc.tail()),
              names.node(arc.head()),
              arc.status().label(),
              arc.openingCost(),
              link.flow(),
              arc.capacity(),
              link.load(),
              savings.costWithout(a).orElse(Double.NaN),
              Double.isInfinite(saving) ? "indispensable" : saving));
    }
    Map<Path, AtomicFiles.Content> tables = new LinkedHashMap<>();
    tables.put(directory.resolve(OPEN_ARCS), CsvWriter.of(arcs));
    tables.put(directory.resolve("flows.csv"), flows(instance, solution));
    Path unserved = directory.resolve("unserved.csv");
    if (instance.allowsUnserved() || isEarlierTable(unserved)) {
      tables.put(unserved, unserved(instance, solution));
    }
    AtomicFiles.writeAll(tables);
  }

  /** An earlier answer's unserved demand must not pass for this one's. */
  private static boolean isEarlierTable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(100), StandardCharsets.UTF_8)
          .contains(String.join(",", UNSERVED_HEADER));
    }
  }

  private static AtomicFiles.Content flows(Instance instance, Solution solution) {
    Names names = new Names(instance);
    List<Solution.Flow> flows = solution.flows().toSortedListBy(Solution.Flow::commodity);
    return CsvWriter.of(
        () ->
            IntStream.rangeClosed(0, flows.size())
                .mapToObj(
                    i ->
                        i == 0
                            ? List.of(
                                "commodity",
                                "commodity_name",
                                "arc",
                                "from",
                                "to",
                                "amount",
                                "cost")
                            : row(flows.get(i - 1), instance, names)));
  }

  private static List<? extends @Nullable Object> row(
      Solution.Flow flow, Instance instance, Names names) {
    Arc arc = instance.arcs().get(flow.arc());
    int k = flow.commodity();
    return List.of(
        k + 1,
        names.commodity(k),
        flow.arc() + 1,
        names.node(arc.tail()),
        names.node(arc.head()),
        flow.amount(),
        Math.abs(flow.amount()) * arc.unitCost(k));
  }

  private static AtomicFiles.Content unserved(Instance instance, Solution solution) {
    Names names = new Names(instance);
    List<List<? extends @Nullable Object>> rows = new ArrayList<>();
    rows.add(UNSERVED_HEADER);
    for (Solution.Unserved left : solution.unserved()) {
      Commodity commodity = instance.commodities().get(left.commodity());
      rows.add(
          List.of(
              left.commodity() + 1,
              names.commodity(left.commodity()),
              commodity.demand(),
              left.amount(),
              left.amount() * commodity.unservedCost().orElseThrow()));
    }
    return CsvWriter.of(rows);
  }

  /** Writes a row for each budget. */
  public static void writeFrontier(List<Result> points, Path directory) throws IOException {
    List<List<? extends @Nullable Object>> rows = new ArrayList<>();
    rows.add(List.of("budget", "status", "objective", "bound", "spend"));
    for (Result point : points) {
      rows.add(
          List.of(
              point.limits().budget().orElseThrow(),
              point.status().label(),
              point.objective().orElse(Double.NaN),
              point.bound().orElse(Double.NaN),
              point
                  .solution()
                  .map(design -> design.fixedCost(point.instance()))
                  .orElse(Double.NaN)));
    }
    AtomicFiles.write(directory.resolve(FRONTIER), CsvWriter.of(rows));
  }
}
