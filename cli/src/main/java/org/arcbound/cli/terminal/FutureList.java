package org.arcbound.cli.terminal;

import java.io.PrintWriter;
import java.util.List;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.shown.InScenario;
import org.arcbound.model.internal.shown.ScenarioRow;

/**
 * How a design fares in each scenario, and the failures that a plan does not survive, as short
 * tables.
 */
final class FutureList {
  private static final int MOST_ROWS = 12;

  private FutureList() {}

  static void print(Result result, Solution design, PrintWriter out) {
    Instance instance = result.instance();
    TextTable.print(
        List.of("scenario", "weight", "cost", "demand", "unserved", "greatest load"),
        ScenarioRow.of(instance, design).stream()
            .map(
                row ->
                    List.of(
                        TextTable.name(row.name()),
                        Numbers.format(row.weight()),
                        Double.isFinite(row.cost()) ? BuildList.amount(row.cost()) : "-",
                        BuildList.amount(row.demand()),
                        BuildList.amount(row.unserved()),
                        Math.round(100 * row.load()) + "%"))
            .toList(),
        MOST_ROWS,
        out);
    TextTable.print(
        List.of("failure not survived", "demand lost"),
        result.losses().stream()
            .map(
                loss ->
                    List.of(
                        BuildList.inScenario(
                            loss.failure().name(),
                            new InScenario<>(loss.scenario(), loss),
                            instance),
                        loss.amount().isPresent()
                            ? BuildList.amount(loss.amount().getAsDouble())
                            : "some"))
            .toList(),
        MOST_ROWS,
        out);
  }
}
