package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.OptionalInt;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Route;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.InScenario;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/** Writes and reads the field {@code paths} of a solution. */
final class PathFields {
  private PathFields() {}

  static void write(Result result, JsonGenerator json) throws IOException {
    Instance instance = result.instance();
    Solution solution = result.solution().orElse(null);
    if (solution == null) {
      json.writeNullField("paths");
      return;
    }
    json.writeArrayFieldStart("paths");
    for (InScenario<Route> entry : InScenario.of(solution, routing -> routing.routes(instance))) {
      Solution.Path path = entry.item().path();
      json.writeStartObject();
      json.writeNumberField("commodity", path.commodity() + 1);
      json.writeNumberField("amount", path.amount());
      json.writeNumberField("time", entry.item().time());
      writeNumbers("arcs", path.arcs(), json);
      if (path.hubs().notEmpty()) {
        writeNumbers("hubs", path.hubs(), json);
      }
      if (path.source().isPresent()) {
        json.writeNumberField("source", path.source().getAsInt() + 1);
      }
      FutureFields.writeScenario(instance, entry.scenario(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The complement of an index is minus its number. */
  private static void writeNumbers(String field, ImmutableIntList indices, JsonGenerator json)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(
        indices.primitiveStream().map(index -> index < 0 ? index : index + 1).toArray(),
        0,
        indices.size());
  }

  /**
   * Reads the list's present entry, which has some number. Its time is worked out again, and so is
   * not read.
   */
  static Solution.Path read(JsonParser json, int number, ScenarioLabels scenarios)
      throws IOException {
    String entry = " of entry " + number + " of 'paths'";
    double commodity = Double.NaN;
    double amount = Double.NaN;
    ImmutableIntList arcs = null;
    ImmutableIntList hubs = IntLists.immutable.empty();
    OptionalInt source = OptionalInt.empty();
    for (String name = json.isExpectedStartObjectToken() ? json.nextFieldName() : null;
        name != null;
        name = json.nextFieldName()) {
      switch (json.nextToken() == JsonToken.VALUE_NULL ? "" : name) {
        case "commodity" -> commodity = SolutionReader.value(json);
        case "amount" -> amount = SolutionReader.value(json);
        case "arcs" -> arcs = indices(json, "'arcs'" + entry);
        case "hubs" -> hubs = indices(json, "'hubs'" + entry);
        case "source" ->
            source =
                OptionalInt.of(
                    SolutionReader.integer(SolutionReader.value(json), "'source'" + entry) - 1);
        case "scenario" -> scenarios.label("paths", json);
        default -> {}
      }
      json.skipChildren();
    }
    if (arcs == null) {
      throw new IllegalArgumentException("'arcs'" + entry + " must be a list");
    }
    return new Solution.Path(
        SolutionReader.integer(commodity, "'commodity'" + entry) - 1,
        SolutionReader.number(amount, "'amount'" + entry),
        arcs,
        hubs,
        source);
  }

  private static ImmutableIntList indices(JsonParser json, String what) throws IOException {
    MutableIntList indices = IntLists.mutable.empty();
    boolean list = json.isExpectedStartArrayToken();
    while (!list || json.nextToken() != JsonToken.END_ARRAY) {
      double number = list ? SolutionReader.value(json) : Double.NaN;
      if ((int) number != number || number == 0 || indices.size() == SolutionReader.MOST_ARCS) {
        throw new IllegalArgumentException(
            what + " must be a list of numbers from 1, or from -1 down");
      }
      indices.add((int) (number < 0 ? number : number - 1));
    }
    return indices.toImmutable();
  }
}
