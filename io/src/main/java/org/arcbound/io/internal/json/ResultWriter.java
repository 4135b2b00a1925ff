package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Bound;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.internal.shown.InScenario;

/** Writes a solve's result in the solution format. */
public final class ResultWriter {
  /** The version of the solution format that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private ResultWriter() {}

  /** Writes the result as one JSON object. */
  public static void write(Result result, Writer out) throws IOException {
    Json.writeObject(out, json -> writeFields(result, json));
  }

  private static void writeFields(Result result, JsonGenerator json) throws IOException {
    json.writeNumberField("format", FORMAT);
    writeSummary(result, json);
    writeNotes(result.instance().notes(), json);
    writeDesign(result, json);
    FutureFields.write(result, json);
    ComparisonFields.write(result, json);
    if (result.solution().isPresent()) {
      if (new Names(result.instance()).exist()) {
        PlanList.write(result.instance(), result.solution().get(), json);
      }
      writeFlows(result.solution().get(), result.instance(), json);
    } else {
      json.writeNullField("flows");
    }
    if (result.instance().features().contains("sources")) {
      PlanFields.writeSupplied(result, json);
    }
    if (result.instance().hasPathRules()) {
      PathFields.write(result, json);
    }
  }

  /** Writes all fields but the design's. */
  public static void writeSummary(Result result, JsonGenerator json) throws IOException {
    json.writeStringField("status", result.status().label());
    json.writeStringField("reason", result.reason().orElse(null));
    Json.field(json, "objective", result.objective());
    Json.field(json, "bound", result.bound());
    Json.field(json, "gap", result.gap());
    Json.field(json, "budget", result.limits().budget());
    Json.field(json, "spend_limit", result.limits().spendLimit());
    json.writeNumberField("nodes", result.nodes());
    json.writeNumberField("seconds", result.seconds());
    json.writeStringField("method", result.method().orElse(null));
    writeNearest(result, json);
    Json.field(json, "least_arcs", result.leastArcs());
    writeHistory(result, json);
  }

  /** Writes the notes on the input, if there are any. */
  public static void writeNotes(List<String> notes, JsonGenerator json) throws IOException {
    if (!notes.isEmpty()) {
      json.writeFieldName("notes");
      json.writeArray(notes.toArray(String[]::new), 0, notes.size());
    }
  }

  private static void writeNearest(Result result, JsonGenerator json) throws IOException {
    Solution nearest = result.nearest().orElse(null);
    if (nearest == null) {
      json.writeNullField("nearest");
      return;
    }
    json.writeObjectFieldStart("nearest");
    json.writeNumberField("arcs", nearest.candidateCount(result.instance()));
    json.writeNumberField("spend", nearest.fixedCost(result.instance()));
    json.writeEndObject();
  }

  private static void writeHistory(Result result, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("history");
    for (Progress point : result.history()) {
      json.writeStartObject();
      json.writeNumberField("seconds", point.seconds());
      Json.field(json, "objective", point.objective());
      Json.field(json, "bound", DoubleStream.of(point.bound()).filter(Double::isFinite).findAny());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes what is open, what that costs, and the demand that it leaves. */
  public static void writeDesign(Result result, JsonGenerator json) throws IOException {
    Solution solution = result.solution().orElse(null);
    if (solution == null) {
      json.writeNullField("spend");
      json.writeNullField("open_arcs");
      if (result.instance().allowsUnserved()) {
        json.writeNullField("unserved");
      }
      PlanFields.writeDesign(result, json);
      return;
    }
    json.writeNumberField("spend", solution.fixedCost(result.instance()));
    json.writeArrayFieldStart("open_arcs");
    for (int arc : solution.openArcs().toArray()) {
      json.writeNumber(arc + 1);
    }
    json.writeEndArray();
    Names names = new Names(result.instance());
    if (names.exist()) {
      json.writeArrayFieldStart("open_arc_names");
      for (int arc : solution.openArcs().toArray()) {
        json.writeString(names.arc(arc));
      }
      json.writeEndArray();
    }
    if (result.instance().allowsUnserved()) {
      writeUnserved(
          "unserved", InScenario.of(solution, Solution::unserved), result.instance(), json);
    }
    PlanFields.writeDesign(result, json);
  }

  static void writeUnserved(
      String field,
      List<InScenario<Solution.Unserved>> amounts,
      Instance instance,
      JsonGenerator json)
      throws IOException {
    Names names = new Names(instance);
    boolean named = names.exist();
    json.writeArrayFieldStart(field);
    for (InScenario<Solution.Unserved> entry : amounts) {
      Solution.Unserved left = entry.item();
      json.writeStartObject();
      json.writeNumberField("commodity", left.commodity() + 1);
      json.writeNumberField("amount", left.amount());
      FutureFields.writeScenario(instance, entry.scenario(), json);
      if (named) {
        json.writeStringField("commodity_name", names.commodity(left.commodity()));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeFlows(Solution solution, Instance instance, JsonGenerator json)
      throws IOException {
    Names names = new Names(instance);
    boolean named = names.exist();
    // A city has millions of flows, and far fewer names.
    String[] arcs = new String[named ? instance.arcs().size() : 0];
    String[] commodities = new String[named ? instance.commodities().size() : 0];
    Arrays.setAll(arcs, names::arc);
    Arrays.setAll(commodities, names::commodity);
    json.writeArrayFieldStart("flows");
    for (InScenario<Flow> entry : InScenario.of(solution, Solution::flows)) {
      Flow flow = entry.item();
      json.writeStartObject();
      json.writeNumberField("arc", flow.arc() + 1);
      json.writeNumberField("commodity", flow.commodity() + 1);
      json.writeNumberField("amount", flow.amount());
      FutureFields.writeScenario(instance, entry.scenario(), json);
      if (named) {
        Arc arc = instance.arcs().get(flow.arc());
        json.writeStringField("arc_name", arcs[flow.arc()]);
        json.writeStringField("from", names.node(arc.tail()));
        json.writeStringField("to", names.node(arc.head()));
        json.writeStringField("commodity_name", commodities[flow.commodity()]);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes a frontier's fields. */
  public static void writeFrontier(Frontier frontier, JsonGenerator json) throws IOException {
    json.writeStringField("status", frontier.status().label());
    json.writeStringField("reason", frontier.reason().orElse(null));
    json.writeNumberField("seconds", frontier.seconds());
    writeNotes(frontier.instance().notes(), json);
    json.writeArrayFieldStart("points");
    for (Result point : frontier.points()) {
      json.writeStartObject();
      Json.field(json, "budget", point.limits().budget());
      if (frontier.bySpend()) {
        Json.field(json, "spend_limit", point.limits().spendLimit());
      }
      json.writeStringField("status", point.status().label());
      Json.field(json, "objective", point.objective());
      Json.field(json, "bound", point.bound());
      Json.field(json, "gap", point.gap());
      writeDesign(point, json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes a bound's fields. */
  public static void writeBound(Bound bound, JsonGenerator json) throws IOException {
    json.writeStringField("status", bound.ending().label());
    json.writeStringField("reason", bound.reason().orElse(null));
    Json.field(json, "bound", OptionalDouble.of(bound.value()));
    Json.field(json, "budget", bound.limits().budget());
    json.writeStringField("method", bound.method());
    json.writeNumberField("iterations", bound.iterations());
    json.writeNumberField("seconds", bound.seconds());
    writeNotes(bound.notes(), json);
  }
}
