package org.arcbound.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.arcbound.io.internal.json.Json;
import org.arcbound.io.internal.json.ResultWriter;
import org.arcbound.model.Arc;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Place;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.Source;
import org.arcbound.model.internal.shown.OpenLink;
import org.arcbound.model.internal.shown.OpenSite;
import org.eclipse.collections.api.multimap.list.ListMultimap;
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
    write(title, result.instance(), List.of(result), List.of(savings), null, file);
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
            Json.field(json, "tooSmall", frontier.tooSmall());
            json.writeEndObject();
          }
          ResultWriter.writeNotes(instance.notes(), json);
          Outline.write(instance, json);
          writeNetwork(instance, json);
          json.writeArrayFieldStart("results");
          for (int i = 0; i < results.size(); i++) {
            writeResult(results.get(i), savings.get(i), MOST_FLOWS / results.size(), json);
          }
          json.writeEndArray();
        });
    HtmlPage.write(
        file,
        data.toString(),
        NetworkPage.class,
        "layout.js",
        "map.js",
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
      json.writeNumber(instance.commodities().get(k).demand());
      for (int end : instance.commodities().get(k).terminals().toArray()) {
        json.writeNumber(end);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeResult(Result result, Savings savings, int mostFlows, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    ResultWriter.writeSummary(result, json);
    ResultWriter.writeDesign(result, json);
    Solution design = result.solution().orElse(Solution.of(new int[0], List.of()));
    json.writeArrayFieldStart("links");
    for (OpenLink link : OpenLink.of(result.instance(), design)) {
      OptionalDouble saving = savings.saving(link.index());
      json.writeStartObject();
      json.writeNumberField("index", link.index());
      json.writeNumberField("units", link.units());
      json.writeNumberField("flow", link.flow());
      json.writeNumberField("load", link.load());
      Json.field(json, "saving", saving);
      json.writeBooleanField("indispensable", Double.isInfinite(saving.orElse(0)));
      json.writeEndObject();
    }
    json.writeEndArray();
    writeSites(result.instance(), design, json);
    json.writeNumberField("built", design.candidateCount(result.instance()));
    json.writeNumberField("supplyCost", design.supplyCost(result.instance()));
    json.writeNumberField("handlingCost", design.handlingCost(result.instance()));
    json.writeNumberField("unservedCost", design.unservedCost(result.instance()));
    writeRoutes(result.instance(), design, mostFlows, json);
    json.writeEndObject();
  }

  /**
   * Writes a list for each commodity, or null where it is left out. An arc that carries all of the
   * demand stands alone, and any other with its amount.
   */
  private static void writeRoutes(
      Instance instance, Solution design, int mostFlows, JsonGenerator json) throws IOException {
    ListMultimap<Integer, Solution.Flow> routes = design.flows().groupBy(Solution.Flow::commodity);
    boolean[] kept = new boolean[instance.commodities().size()];
    long left = mostFlows;
    for (int k :
        IntStream.range(0, kept.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -instance.commodities().get(k).demand()))
            .toList()) {
      left -= routes.get(k).size();
      kept[k] = left >= 0;
    }
    json.writeArrayFieldStart("routes");
    for (int k = 0; k < kept.length; k++) {
      if (!kept[k]) {
        json.writeNull();
        continue;
      }
      json.writeStartArray();
      for (Solution.Flow flow : routes.get(k)) {
        if (flow.amount() == instance.commodities().get(k).demand()) {
          json.writeNumber(flow.arc());
        } else {
          json.writeArray(new double[] {flow.arc(), flow.amount()}, 0, 2);
        }
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  /** Writes the open sources and hubs. A source lists its commodities, each with its amount. */
  private static void writeSites(Instance instance, Solution design, JsonGenerator json)
      throws IOException {
    ListMultimap<Integer, Solution.Supply> supplied =
        design.supplied().groupBy(Solution.Supply::source);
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
      json.writeArrayFieldStart("supplied");
      for (Solution.Supply supply :
          supplied.get(site.asset() instanceof Source ? site.index() : -1)) {
        json.writeArray(new double[] {supply.commodity(), supply.amount()}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
