package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.arcbound.model.Changes;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.AssetLabel;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;

/**
 * A solution file's field {@code plan}, by which its design is found again in an instance whose
 * rows have changed.
 */
final class PlanList {
  private static final List<String> KINDS = List.of("arc", "source", "hub");
  private static final int MOST_FIELDS = 100;

  private PlanList() {}

  static void write(Instance instance, Solution design, JsonGenerator json) throws IOException {
    int[] units = design.unitsByAsset(instance);
    json.writeArrayFieldStart("plan");
    for (int i = 0; i < units.length; i++) {
      if (units[i] > 0) {
        writeEntry(instance, new Changes.Built(i, units[i]), json);
      }
    }
    json.writeEndArray();
  }

  /** Writes an object for some units of an asset. */
  static void writeEntry(Instance instance, Changes.Built built, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    writeFields(instance, built, json);
    json.writeEndObject();
  }

  static void writeFields(Instance instance, Changes.Built built, JsonGenerator json)
      throws IOException {
    AssetLabel label = AssetLabel.of(instance, built.asset());
    boolean arc = label.kind().equals("arc");
    json.writeNumberField(label.kind(), AssetLabel.number(instance, built.asset()));
    json.writeStringField("name", label.name());
    json.writeStringField(arc ? "from" : "place", label.from());
    if (!label.kind().equals("hub")) {
      json.writeStringField(arc ? "to" : "product", label.to());
    }
    json.writeStringField("status", label.status());
    if (!label.project().isEmpty()) {
      json.writeStringField("all_of", label.project());
    }
    json.writeNumberField("units", built.units());
    Json.field(json, "capacity", OptionalDouble.of(label.capacity()));
    json.writeNumberField("fixed_cost", label.fixedCost());
    Json.field(json, "unit_cost", OptionalDouble.of(label.unitCost()));
  }

  /** Reads the entry at which a parser stands. */
  static Claims.Listed readEntry(JsonParser json) throws IOException {
    Map<String, String> texts = new HashMap<>();
    Map<String, Double> numbers = new HashMap<>();
    for (String name = json.isExpectedStartObjectToken() ? json.nextFieldName() : null;
        name != null;
        name = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (token == JsonToken.VALUE_STRING && texts.size() < MOST_FIELDS) {
        texts.put(name, json.getText());
      } else if (token.isNumeric() && numbers.size() < MOST_FIELDS) {
        numbers.put(name, json.getDoubleValue());
      }
      json.skipChildren();
    }
    String kind = KINDS.stream().filter(numbers::containsKey).findFirst().orElse("");
    boolean arc = kind.equals("arc");
    return new Claims.Listed(
        numbers.getOrDefault(kind, 0.0).intValue(),
        new AssetLabel(
            kind,
            texts.getOrDefault("name", ""),
            texts.getOrDefault(arc ? "from" : "place", ""),
            texts.getOrDefault(arc ? "to" : "product", ""),
            texts.getOrDefault("status", ""),
            texts.getOrDefault("all_of", ""),
            numbers.getOrDefault("capacity", Double.POSITIVE_INFINITY),
            numbers.getOrDefault("fixed_cost", Double.NaN),
            numbers.getOrDefault("unit_cost", Double.NaN)),
        1);
  }

  /**
   * Lists what a design opens, each with its entry or, in a file of an earlier release, its name
   * alone. Returns nothing unless all have one, as after an edit by hand.
   */
  static List<Claims.Listed> of(
      Solution design, List<Claims.Listed> entries, List<String> arcNames) {
    Map<List<Object>, AssetLabel> labels = new HashMap<>();
    for (int i = 0; arcNames.size() == design.openArcs().size() && i < arcNames.size(); i++) {
      labels.put(
          List.of("arc", design.openArcs().get(i) + 1),
          new AssetLabel(
              "arc", arcNames.get(i), "", "", "", "", Double.NaN, Double.NaN, Double.NaN));
    }
    entries.forEach(
        entry -> labels.put(List.of(entry.label().kind(), entry.number()), entry.label()));
    Map<Integer, Integer> units = new HashMap<>();
    design.units().forEach(own -> units.put(own.arc(), own.count()));
    List<Claims.Listed> listed = new ArrayList<>();
    List<ImmutableIntList> open =
        List.of(design.openArcs(), design.openSources(), design.openHubs());
    for (int kind = 0; kind < open.size(); kind++) {
      for (int index : open.get(kind).toArray()) {
        AssetLabel label = labels.get(List.of(KINDS.get(kind), index + 1));
        if (label == null) {
          return List.of();
        }
        listed.add(
            new Claims.Listed(
                index + 1, label, kind == 0 ? Math.max(1, units.getOrDefault(index, 1)) : 1));
      }
    }
    return listed;
  }
}
