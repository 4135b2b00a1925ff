package org.arcbound.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.json.ComparisonFields;
import org.arcbound.io.internal.json.FutureFields;
import org.arcbound.io.internal.json.Json;
import org.arcbound.io.internal.json.ResultWriter;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.PathRule;
import org.arcbound.model.Place;
import org.arcbound.model.Result;
import org.arcbound.model.Route;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.Source;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.shown.InScenario;
import org.arcbound.model.internal.shown.OpenLink;
import org.arcbound.model.internal.shown.OpenSite;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/** Writes the report on a design, or on a frontier's designs, as one page. */
public final class NetworkPage {
  /**
   * The flows that a page holds in all. Past them, the smallest demands go without their routes.
   */
  private static final int MOST_FLOWS = 2_000_000;

  private NetworkPage() {}

  public static void write(String title, Result result, Savings savings, Path file)
      throws IOException {
    List<Result> results =
        Stream.concat(Stream.of(result), result.alternatives().stream().skip(1)).toList();
    write(title, result.instance(), results, List.of(savings), null, file);
  }

  public static void write(String title, Frontier frontier, List<Savings> savings, Path file)
      throws IOException {
    write(title, frontier.instance(), frontier.points(), savings, frontier, file);
  }

  private static void write(
      String title,
      Instance instance,
      List<Result> results,
      List<Savings> savings,
      @Nullable Frontier frontier,
      Path file)
      throws IOException {
    StringWriter data = new StringWriter();
    Json.writeObject(
        data,
        json -> {
          json.writeStringField("title", title);
          if (frontier != null) {
            json.writeObjectFieldStart("frontier");
            json.writeStringField("status", frontier.status().label());
            json.writeStringField("reason", frontier.reason().orElse(null));
            json.writeNumberField("seconds", frontier.seconds());
            json.writeBooleanField("bySpend", frontier.bySpend());
            Json.field(json, "tooSmall", frontier.tooSmall());
            json.writeEndObject();
          }
          ResultWriter.writeNotes(instance.notes(), json);
          Outline.write(instance, json);
          writeNetwork(instance, json);
          json.writeArrayFieldStart("results");
          for (int i = 0; i < results.size(); i++) {
            json.writeStartObject();
            writeResult(
                results.get(i),
                i < savings.size() ? savings.get(i) : Savings.none(),
                MOST_FLOWS / results.size(),
                json);
            // A frontier's point is set against the one before it, and an alternative against the
            // best.
            Solution other =
                i == 0
                    ? Solution.of(new int[0], List.of())
                    : results
                        .get(frontier == null ? 0 : i - 1)
                        .solution()
                        .orElse(Solution.of(new int[0], List.of()));
            if (frontier != null || i > 0) {
              ComparisonFields.writeChanges(other, results.get(i), json);
            }
            json.writeEndObject();
          }
          json.writeEndArray();
        });
    HtmlPage.write(
        file,
        data.toString(),
        NetworkPage.class,
        "names.js",
        "layout.js",
        "map.js",
        "routes.js",
        "comparison.js",
        "futures.js",
        "design.js",
        "frontier.js",
        "network.js");
  }

  private static void writeNetwork(Instance instance, JsonGenerator json) throws IOException {
    Names names = new Names(instance);
    json.writeStringField("counted", names.counted(2).substring(2));
    json.writeBooleanField("geographic", instance.places().anySatisfy(Place::isGeographic));
    json.writeArrayFieldStart("nodes");
    for (int node = 0; node < instance.nodeCount(); node++) {
      Place place = instance.places().isEmpty() ? Place.named("") : instance.places().get(node);
      json.writeStartObject();
      json.writeStringField("name", names.node(node));
      Json.field(json, "east", place.x());
      Json.field(json, "north", place.y());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("arcs");
    for (int a = 0; a < instance.arcs().size(); a++) {
      Arc arc = instance.arcs().get(a);
      json.writeStartObject();
      json.writeStringField("name", names.arc(a));
      json.writeNumberField("from", arc.tail());
      json.writeNumberField("to", arc.head());
      json.writeStringField("status", arc.status().label());
      json.writeStringField("twoWay", arc.twoWay().label());
      json.writeNumberField("cost", arc.openingCost());
      if (!arc.allOf().isEmpty()) {
        json.writeStringField("project", arc.allOf());
      }
      Json.field(json, "capacity", OptionalDouble.of(arc.capacity()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("commodities");
    for (int k = 0; k < instance.commodities().size(); k++) {
      json.writeStartArray();
      json.writeString(names.commodity(k));
      Commodity commodity = instance.commodities().get(k);
      json.writeNumber(commodity.demand());
      for (int side : new int[] {1, -1}) {
        int[] ends =
            IntStream.range(0, commodity.terminals().size())
                .filter(i -> side * commodity.supplies().get(i) > 0)
                .map(commodity.terminals()::get)
                .toArray();
        json.writeArray(ends, 0, ends.length);
      }
      json.writeString(commodity.scenario());
      if (instance.hasPathRules()) {
        // No limit is written as −1.
        json.writeNumber(
            Double.isFinite(commodity.pathRule().maxTime()) ? commodity.pathRule().maxTime() : -1);
        json.writeNumber(
            commodity.pathRule().maxHops() < PathRule.ANY_HOPS
                ? commodity.pathRule().maxHops()
                : -1);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeResult(Result result, Savings savings, int mostFlows, JsonGenerator json)
      throws IOException {
    ResultWriter.writeSummary(result, json);
    ResultWriter.writeDesign(result, json);
    ComparisonFields.writeBaseline(result, json);
    ComparisonFields.writeUncarried(result, json);
    FutureFields.write(result, json);
    Json.field(json, "max_changes", result.limits().maxChanges());
    Json.field(json, "alternatives", OptionalInt.of(result.alternatives().size()));
    Solution design =
        result
            .solution()
            .or(result::attempt)
            .orElseGet(
                () ->
                    new Flattening(result.instance())
                        .lift(new int[result.instance().assets().size()], List.of(), List.of()));
    json.writeArrayFieldStart("links");
    for (OpenLink link : OpenLink.of(result.instance(), design)) {
      json.writeStartObject();
      json.writeNumberField("index", link.index());
      json.writeNumberField("units", link.units());
      json.writeNumberField("flow", link.flow());
      json.writeNumberField("load", link.load());
      writeSaving(savings.saving(link.index()), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    writeSites(result.instance(), design, savings, json);
    writeLoads(result.instance(), design, json);
    json.writeNumberField("built", design.candidateCount(result.instance()));
    json.writeNumberField("supplyCost", design.supplyCost(result.instance()));
    json.writeNumberField("handlingCost", design.handlingCost(result.instance()));
    Json.field(json, "unservedCost", OptionalDouble.of(design.unservedCost(result.instance())));
    writeRoutes(result.instance(), design, mostFlows, json);
  }

  /** Writes each scenario's flows and loads, beside the open links. */
  private static void writeLoads(Instance instance, Solution design, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("loads");
    for (Solution routing :
        instance.scenarios().isEmpty() ? List.<Solution>of() : design.byScenario()) {
      json.writeStartArray();
      for (OpenLink link : OpenLink.of(instance, routing)) {
        json.writeArray(new double[] {link.flow(), link.load()}, 0, 2);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeSaving(OptionalDouble saving, JsonGenerator json) throws IOException {
    Json.field(json, "saving", saving);
    json.writeBooleanField("indispensable", Double.isInfinite(saving.orElse(0)));
  }

  /**
   * Writes each commodity's paths, or null where they are left out. A path is its scenario, its
   * amount, its source or −1, its first node and its arcs.
   */
  private static void writeRoutes(
      Instance instance, Solution design, int mostFlows, JsonGenerator json) throws IOException {
    ListMultimap<Integer, InScenario<Route>> routes =
        FastList.newList(InScenario.of(design, routing -> routing.routes(instance)))
            .groupBy(route -> route.item().commodity());
    boolean[] kept = new boolean[instance.commodities().size()];
    long left = mostFlows;
    for (int k :
        IntStream.range(0, kept.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -instance.commodities().get(k).demand()))
            .toList()) {
      left -= routes.get(k).sumOfInt(route -> route.item().arcs().size());
      kept[k] = left >= 0;
    }
    json.writeArrayFieldStart("routes");
    for (int k = 0; k < kept.length; k++) {
      if (!kept[k]) {
        json.writeNull();
        continue;
      }
      json.writeStartArray();
      for (InScenario<Route> entry : routes.get(k)) {
        Route route = entry.item();
        json.writeStartArray();
        json.writeNumber(entry.scenario());
        json.writeNumber(route.amount());
        json.writeNumber(route.time());
        json.writeNumber(route.source().orElse(-1));
        json.writeNumber(route.nodes().getFirst());
        for (int arc : route.arcs().toArray()) {
          json.writeNumber(arc);
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeSites(
      Instance instance, Solution design, Savings savings, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("sites");
    for (OpenSite site : OpenSite.all(instance, design)) {
      json.writeStartObject();
      json.writeStringField("kind", site.asset().kind());
      json.writeStringField("name", site.name());
      json.writeNumberField("node", site.node());
      json.writeStringField("status", site.asset().status().label());
      json.writeStringField("project", site.asset().allOf());
      json.writeNumberField("cost", site.asset().openingCost());
      Json.field(json, "capacity", OptionalDouble.of(site.asset().capacity()));
      json.writeNumberField("amount", site.amount());
      json.writeNumberField("load", site.load());
      json.writeNumberField("index", site.index());
      writeSaving(
          savings.saving(
              instance.arcs().size()
                  + (site.asset() instanceof Source ? 0 : instance.sources().size())
                  + site.index()),
          json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
