package org.arcbound.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.shown.InScenario;
import org.arcbound.model.internal.shown.OpenLink;
import org.arcbound.model.internal.shown.OpenSite;

/** What to build, what exists already, and what goes unserved, as short tables. */
final class BuildList {
  /** Rows of a table that are shown, so that the verdict below stays on the screen. */
  private static final int MOST_NEW = 20;

  private static final int MOST_OTHERS = 8;

  private BuildList() {}

  static void print(Instance instance, Solution design, PrintWriter out) {
    String load = instance.scenarios().isEmpty() ? "load" : "worst load";
    Names names = new Names(instance);
    List<OpenLink> open = OpenLink.of(instance, design);
    List<List<String>> build =
        open.stream()
            .filter(OpenLink::isNew)
            .sorted(Comparator.comparingDouble(link -> -link.cost()))
            .map(link -> row(names, link))
            .toList();
    List<OpenSite> sites = OpenSite.all(instance, design);
    if (build.isEmpty() && sites.stream().noneMatch(OpenSite::isNew)) {
      out.println("There is nothing to build.");
      out.println();
    }
    TextTable.print(
        List.of("projects to build", "parts", "cost"), projects(instance, design), MOST_NEW, out);
    TextTable.print(
        List.of("sources", "source", "size", "cost", "supplies", load),
        rows(OpenSite.sources(instance, design)),
        MOST_NEW,
        out);
    TextTable.print(
        List.of("hubs", "hub", "size", "cost", "handles", load),
        rows(OpenSite.hubs(instance, design)),
        MOST_NEW,
        out);
    TextTable.print(List.of("to build", "arc", "size", "cost", "flow", load), build, MOST_NEW, out);
    TextTable.print(
        List.of("existing", "arc", "size", "flow", load),
        open.stream()
            .filter(link -> !link.isNew())
            .sorted(
                Comparator.comparingDouble((OpenLink link) -> -link.load())
                    .thenComparingDouble(link -> -link.flow()))
            .map(link -> row(names, link))
            .toList(),
        MOST_OTHERS,
        out);
    TextTable.print(
        List.of("unserved", "amount", "of", "cost"),
        InScenario.of(design, Solution::unserved).stream()
            .sorted(Comparator.comparingDouble(left -> -left.item().amount()))
            .map(left -> row(instance, names, left))
            .toList(),
        MOST_OTHERS,
        out);
  }

  private static List<String> row(Names names, OpenLink link) {

    List<String> cells = new ArrayList<>();
    cells.add(TextTable.name(names.arc(link.index())));
    cells.add(Integer.toString(link.index() + 1));
    cells.add((link.arc().maxUnits() > 1 ? link.units() + " x " : "") + size(link.arc()));
    if (link.isNew()) {
      cells.add(Numbers.format(link.cost()));
    }
    cells.add(amount(link.flow()));
    cells.add(load(link.arc(), link.load()));
    return cells;
  }

  private static List<List<String>> rows(List<OpenSite> sites) {
    return sites.stream()
        .sorted(Comparator.comparingDouble(site -> -site.amount()))
        .map(
            site ->
                List.of(
                    TextTable.name(site.name()),
                    Integer.toString(site.index() + 1),
                    size(site.asset()),
                    site.isNew() ? Numbers.format(site.asset().fixedCost()) : "exists",
                    amount(site.amount()),
                    load(site.asset(), site.load())))
        .toList();
  }

  private static List<List<String>> projects(Instance instance, Solution design) {
    int[] units = design.unitsByAsset(instance);
    Map<String, DoubleSummaryStatistics> costs = new LinkedHashMap<>();
    for (int i = 0; i < units.length; i++) {
      Asset<?> asset = instance.assets().get(i);
      if (units[i] > 0 && asset.status() == ArcStatus.CANDIDATE && !asset.allOf().isEmpty()) {
        costs
            .computeIfAbsent(asset.allOf(), first -> new DoubleSummaryStatistics())
            .accept(units[i] * asset.fixedCost());
      }
    }
    return costs.entrySet().stream()
        .sorted(Comparator.comparingDouble(project -> -project.getValue().getSum()))
        .map(
            project ->
                List.of(
                    TextTable.name(project.getKey()),
                    Long.toString(project.getValue().getCount()),
                    Numbers.format(project.getValue().getSum())))
        .toList();
  }

  private static String size(Asset<?> asset) {
    return Double.isFinite(asset.capacity()) ? Numbers.format(asset.capacity()) : "unlimited";
  }

  private static String load(Asset<?> asset, double share) {
    return Double.isFinite(asset.capacity()) ? Math.round(100 * share) + "%" : "-";
  }

  private static List<String> row(
      Instance instance, Names names, InScenario<Solution.Unserved> entry) {
    Solution.Unserved left = entry.item();
    Commodity demand = instance.commodities().get(left.commodity());
    return List.of(
        inScenario(names.commodity(left.commodity()), entry, instance),
        amount(left.amount()),
        amount(demand.demand()),
        demand.unservedCost().isPresent()
            ? amount(left.amount() * demand.unservedCost().orElseThrow())
            : "cannot be carried");
  }

  /** Returns a name for a table, with that of any scenario. */
  static String inScenario(String name, InScenario<?> entry, Instance instance) {
    return TextTable.name(name)
        + (instance.scenarios().isEmpty() ? "" : " (" + TextTable.name(entry.name(instance)) + ")");
  }

  /** Cuts a split demand's endless decimals. */
  static String amount(double value) {
    return Numbers.format(value < 1 ? value : Math.rint(100 * value) / 100);
  }
}
