package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.model.Baseline;
import org.arcbound.model.Changes;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.InScenario;

/**
 * Writes what sets an answer beside other designs, and what an evaluated plan cannot carry. Each is
 * written only if it was asked for.
 */
public final class ComparisonFields {
  private ComparisonFields() {}

  static void write(Result result, JsonGenerator json) throws IOException {
    if (result.limits().maxChanges().isPresent()) {
      Json.field(json, "max_changes", result.limits().maxChanges());
    }
    writeUncarried(result, json);
    writeBaseline(result, json);
    if (!result.alternatives().isEmpty()) {
      json.writeArrayFieldStart("alternatives");
      for (Result other : result.alternatives()) {
        json.writeStartObject();
        json.writeStringField("status", other.status().label());
        Json.field(json, "objective", other.objective());
        Json.field(json, "bound", other.bound());
        ResultWriter.writeDesign(other, json);
        writeChanges(result.solution().orElseThrow(), other, json);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  /** Writes the demand that an infeasible plan has to carry, and cannot. */
  public static void writeUncarried(Result result, JsonGenerator json) throws IOException {
    if (result.attempt().isPresent()) {
      ResultWriter.writeUnserved(
          "uncarried",
          InScenario.of(result.attempt().get(), Solution::unserved).stream()
              .filter(
                  left ->
                      result
                          .instance()
                          .commodities()
                          .get(left.item().commodity())
                          .unservedCost()
                          .isEmpty())
              .toList(),
          result.instance(),
          json);
    }
  }

  public static void writeBaseline(Result result, JsonGenerator json) throws IOException {
    Baseline baseline = result.baseline().orElse(null);
    if (baseline != null) {
      json.writeObjectFieldStart("baseline");
      Json.field(json, "objective", baseline.objective());
      json.writeNumberField("built", baseline.plan().candidateCount(result.instance()));
      json.writeNumberField("spend", baseline.plan().fixedCost(result.instance()));
      json.writeStringField("reason", baseline.reason().orElse(null));
      Json.field(
          json,
          "saving",
          OptionalDouble.of(
              baseline.objective().orElse(Double.NaN) - result.objective().orElse(Double.NaN)));
      writeChanges(baseline.plan(), result, json);
      json.writeEndObject();
    }
  }

  /** Writes how a result's design differs from another, or nulls if it has none. */
  public static void writeChanges(Solution before, Result after, JsonGenerator json)
      throws IOException {
    Instance instance = after.instance();
    if (after.solution().isEmpty()) {
      for (String name : List.of("added", "removed", "resized")) {
        json.writeNullField(name);
      }
      return;
    }
    Changes changes = Changes.between(instance, before, after.solution().get());
    writeList("added", instance, changes.added(), json);
    writeList("removed", instance, changes.removed(), json);
    json.writeArrayFieldStart("resized");
    for (Changes.Resized resized : changes.resized()) {
      json.writeStartObject();
      PlanList.writeFields(instance, resized.after(), json);
      json.writeFieldName("before");
      PlanList.writeEntry(instance, resized.before(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeList(
      String name, Instance instance, List<Changes.Built> assets, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Changes.Built built : assets) {
      PlanList.writeEntry(instance, built, json);
    }
    json.writeEndArray();
  }
}
