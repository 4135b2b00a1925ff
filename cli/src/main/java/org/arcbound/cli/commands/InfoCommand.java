package org.arcbound.cli.commands;

import static org.arcbound.model.internal.Numbers.format;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code info}. */
@Command(
    name = "info",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {"Read an instance, and show its size and the ranges of its numbers.", ""})
public final class InfoCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    Instance instance = input.read(console.err());
    double totalDemand = measure(instance);
    if (json) {
      printJson(totalDemand, instance.notes());
    } else {
      counts.forEach((name, count) -> field(name, count));
      field("total_demand", format(totalDemand));
      ranges.forEach((name, range) -> field(name, describe(range)));
    }
    return ExitCode.OK;
  }

  private double measure(Instance instance) {
    DoubleSummaryStatistics fixedCosts = range("fixed_cost");
    DoubleSummaryStatistics unitCosts = range("unit_cost");
    DoubleSummaryStatistics capacities = range("capacity");
    DoubleSummaryStatistics demands = range("demand");
    for (Arc arc : instance.arcs()) {
      fixedCosts.accept(arc.fixedCost());
      if (Double.isFinite(arc.capacity())) {
        capacities.accept(arc.capacity());
      }
      for (int k = 0; k < instance.commodities().size(); k++) {
        if (arc.capacity(k) > 0) {
          unitCosts.accept(arc.unitCost(k));
        }
      }
    }
    for (Commodity commodity : instance.commodities()) {
      demands.accept(commodity.demand());
    }
    counts.put("nodes", (long) instance.nodeCount());
    counts.put("arcs", fixedCosts.getCount());
    counts.put("commodities", demands.getCount());
    counts.put("sources", (long) instance.sources().size());
    counts.put("hubs", (long) instance.hubs().size());
    counts.put("rules", (long) instance.rules().size());
    counts.put("scenarios", (long) instance.scenarios().size());
    counts.put("failures", (long) instance.failures().size());
    counts.put("flow_variables", unitCosts.getCount());
    counts.put("unlimited_arcs", fixedCosts.getCount() - capacities.getCount());
    return demands.getSum();
  }

  private DoubleSummaryStatistics range(String name) {
    return ranges.computeIfAbsent(name, unused -> new DoubleSummaryStatistics());
  }

  private void printJson(double totalDemand, List<String> notes) {
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    counts.forEach(answer::put);
    answer.put("total_demand", totalDemand);
    ranges.forEach(
        (name, range) ->
            answer
                .putObject(name)
                .put("min", range.getCount() == 0 ? null : range.getMin())
                .put("max", range.getCount() == 0 ? null : range.getMax()));
    notes.forEach(note -> answer.withArrayProperty("notes").add(note));
    console.out().println(answer);
  }

  private void field(String name, Object value) {
    console.field(name.replace('_', ' '), value);
  }

  private static String describe(DoubleSummaryStatistics range) {
    return range.getCount() == 0 ? "-" : format(range.getMin()) + " to " + format(range.getMax());
  }
}
