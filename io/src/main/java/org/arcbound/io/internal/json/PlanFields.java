package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.InScenario;
import org.arcbound.model.internal.shown.OpenSite;

/** Writes a solution's units, sources and hubs, each only if the instance has any. */
final class PlanFields {
  private PlanFields() {}

  static void writeDesign(Result result, JsonGenerator json) throws IOException {
    Instance instance = result.instance();
    List<String> features = instance.features();
    if (features.contains("max_units")) {
      write("units", result, json, design -> writeUnits(instance, design, json));
    }
    if (features.contains("sources")) {
      writeSites("source", result, json, design -> OpenSite.sources(instance, design));
    }
    if (features.contains("hubs")) {
      writeSites("hub", result, json, design -> OpenSite.hubs(instance, design));
    }
  }

  private interface Entries {
    void write(Solution design) throws IOException;
  }

  /** Writes a list, or null where there is no design. */
  private static void write(String name, Result result, JsonGenerator json, Entries entries)
      throws IOException {
    if (result.solution().isEmpty()) {
      json.writeNullField(name);
      return;
    }
    json.writeArrayFieldStart(name);
    entries.write(result.solution().get());
    json.writeEndArray();
  }

  private static void writeUnits(Instance instance, Solution design, JsonGenerator json)
      throws IOException {
    Names names = new Names(instance);
    boolean named = names.exist();
    for (Solution.Units units : design.units()) {
      json.writeStartObject();
      json.writeNumberField("arc", units.arc() + 1);
      json.writeNumberField("count", units.count());
      if (named) {
        json.writeStringField("arc_name", names.arc(units.arc()));
      }
      json.writeEndObject();
    }
  }

  private static void writeSites(
      String kind, Result result, JsonGenerator json, Function<Solution, List<OpenSite>> open)
      throws IOException {
    write(
        "open_" + kind + "s",
        result,
        json,
        design -> {
          for (OpenSite site : open.apply(design)) {
            json.writeNumber(site.index() + 1);
          }
        });
    if (new Names(result.instance()).exist()) {
      write(
          "open_" + kind + "_names",
          result,
          json,
          design -> {
            for (OpenSite site : open.apply(design)) {
              json.writeString(site.name());
            }
          });
    }
  }

  static void writeSupplied(Result result, JsonGenerator json) throws IOException {
    Names names = new Names(result.instance());
    boolean named = names.exist();
    write(
        "supplied",
        result,
        json,
        design -> {
          for (InScenario<Solution.Supply> entry : InScenario.of(design, Solution::supplied)) {
            Solution.Supply supply = entry.item();
            json.writeStartObject();
            json.writeNumberField("source", supply.source() + 1);
            json.writeNumberField("commodity", supply.commodity() + 1);
            json.writeNumberField("amount", supply.amount());
            FutureFields.writeScenario(result.instance(), entry.scenario(), json);
            if (named) {
              json.writeStringField(
                  "source_name", names.asset(result.instance().arcs().size() + supply.source()));
              json.writeStringField("commodity_name", names.commodity(supply.commodity()));
            }
            json.writeEndObject();
          }
        });
  }
}
