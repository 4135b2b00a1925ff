package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.internal.shown.ScenarioRow;

/** Writes a result's scenarios and failures, each only if the instance has any. */
public final class FutureFields {
  private FutureFields() {}

  public static void write(Result result, JsonGenerator json) throws IOException {
    Instance instance = result.instance();
    if (instance.scenarios().notEmpty()) {
      writeScenarios(result, json);
    }
    if (instance.mustSurvive()) {
      json.writeBooleanField("survive", true);
      json.writeArrayFieldStart("failures");
      for (Failure.Loss loss : result.losses()) {
        json.writeStartObject();
        json.writeStringField("name", loss.failure().name());
        json.writeFieldName("arcs");
        json.writeArray(
            loss.failure().arcs().stream().mapToInt(arc -> arc + 1).toArray(),
            0,
            loss.failure().arcs().size());
        writeScenario(instance, loss.scenario(), json);
        Json.field(json, "lost", loss.amount());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private static void writeScenarios(Result result, JsonGenerator json) throws IOException {
    Instance instance = result.instance();
    List<ScenarioRow> rows =
        result
            .solution()
            .or(result::attempt)
            .map(design -> ScenarioRow.of(instance, design))
            .orElse(List.of());
    json.writeArrayFieldStart("scenarios");
    for (int s = 0; s < instance.scenarios().size(); s++) {
      json.writeStartObject();
      json.writeStringField("name", instance.scenarios().get(s).name());
      json.writeNumberField("weight", instance.scenarios().get(s).weight());
      Json.field(
          json, "cost", OptionalDouble.of(s < rows.size() ? rows.get(s).cost() : Double.NaN));
      Json.field(
          json,
          "unserved",
          OptionalDouble.of(s < rows.size() ? rows.get(s).unserved() : Double.NaN));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Says in an entry which scenario it belongs to. */
  static void writeScenario(Instance instance, int scenario, JsonGenerator json)
      throws IOException {
    if (instance.scenarios().notEmpty()) {
      json.writeNumberField("scenario", scenario + 1);
      json.writeStringField("scenario_name", instance.scenarios().get(scenario).name());
    }
  }
}
