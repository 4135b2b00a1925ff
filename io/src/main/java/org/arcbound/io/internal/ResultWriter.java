package org.arcbound.io.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.DoubleStream;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;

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
    json.writeStringField("status", result.status().label());
    json.writeStringField("reason", result.reason().orElse(null));
    Json.field(json, "objective", result.objective());
    Json.field(json, "bound", result.bound());
    Json.field(json, "gap", result.gap());
    Json.field(json, "budget", result.limits().budget());
    json.writeNumberField("nodes", result.nodes());
    json.writeNumberField("seconds", result.seconds());
    json.writeStringField("method", result.method().orElse(null));
    writeHistory(result, json);
    if (result.solution().isPresent()) {
      writeSolution(result.solution().get(), json);
    } else {
      json.writeNullField("open_arcs");
      json.writeNullField("flows");
    }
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

  private static void writeSolution(Solution solution, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("open_arcs");
    for (int arc : solution.openArcs().toArray()) {
      json.writeNumber(arc + 1);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("flows");
    for (Flow flow : solution.flows()) {
      json.writeStartObject();
      json.writeNumberField("arc", flow.arc() + 1);
      json.writeNumberField("commodity", flow.commodity() + 1);
      json.writeNumberField("amount", flow.amount());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
