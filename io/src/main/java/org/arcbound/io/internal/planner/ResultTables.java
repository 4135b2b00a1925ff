package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.io.internal.csv.CsvWriter;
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
    CsvWriter.write(directory.resolve(OPEN_ARCS), arcs);
    writeFlows(instance, solution, directory.resolve("flows.csv"));
    if (instance.allowsUnserved()) {
      writeUnserved(instance, solution, directory.resolve("unserved.csv"));
    }
  }

  private static void writeFlows(Instance instance, Solution solution, Path file)
      throws IOException {
    Names names = new Names(instance);
    List<Solution.Flow> flows = solution.flows().toSortedListBy(Solution.Flow::commodity);
    CsvWriter.write(
        file,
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

  private static void writeUnserved(Instance instance, Solution solution, Path file)
      throws IOException {
    Names names = new Names(instance);
    List<List<? extends @Nullable Object>> rows = new ArrayList<>();
    rows.add(List.of("commodity", "commodity_name", "demand", "amount", "cost"));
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
    CsvWriter.write(file, rows);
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
    CsvWriter.write(directory.resolve(FRONTIER), rows);
  }
}
