package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.Status;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Streams a solution file, and keeps only the fields that it knows. */
final class SolutionReader {
  static final int MOST_ARCS = 1_000_000;
  static final long MOST_FLOWS = 100_000_000;

  private static final List<String> FIELDS =
      List.of(
          "format",
          "status",
          "budget",
          "spend_limit",
          "survive",
          "objective",
          "bound",
          "open_arcs",
          "flows",
          "unserved",
          "units",
          "open_sources",
          "open_hubs",
          "supplied",
          "paths");
  private static final List<String> FLOW_FIELDS = List.of("arc", "commodity", "amount");

  private final JsonParser json;
  private final long mostFlows;
  private final Set<String> seen = new HashSet<>();
  private Limits limits = Limits.none();
  private boolean survive;
  private Optional<Status> status = Optional.empty();
  private OptionalDouble objective = OptionalDouble.empty();
  private OptionalDouble bound = OptionalDouble.empty();
  private @Nullable IntArrayList open;
  private @Nullable List<Flow> flows;
  private final List<Solution.Unserved> unserved = new ArrayList<>();
  private final List<Solution.Units> units = new ArrayList<>();
  private final List<Solution.Supply> supplied = new ArrayList<>();
  private final List<Solution.Path> paths = new ArrayList<>();
  private final List<Claims.Listed> plan = new ArrayList<>();
  private final List<String> arcNames = new ArrayList<>();
  private final ScenarioLabels scenarios = new ScenarioLabels();
  private IntArrayList sources = new IntArrayList();
  private IntArrayList hubs = new IntArrayList();

  private SolutionReader(JsonParser json, long mostFlows) {
    this.json = json;
    this.mostFlows = mostFlows;
  }

  static Claims read(Path file, long mostFlows) throws BadFile {
    try (Reader reader = TextFiles.open(file);
        JsonParser json =
            JsonFactory.builder()
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .build()
                .createParser(reader)) {
      return new SolutionReader(json, mostFlows).whole();
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      String detail = e.getOriginalMessage().replaceAll("(?s)( \\(|: ).*", "");
      throw new BadFile(
          file,
          where == null ? 1 : where.getLineNr(),
          "not valid JSON: " + detail.replaceAll("\\p{Cc}", "?"));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (IllegalArgumentException e) {
      throw new BadFile(file, String.valueOf(e.getMessage()));
    }
  }

  private Claims whole() throws IOException {
    if (json.nextToken() == JsonToken.START_OBJECT) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (FIELDS.contains(name) && !seen.add(name)) {
          throw duplicate(name);
        } else if (json.nextToken() != JsonToken.VALUE_NULL) {
          try {
            field(name);
          } catch (IllegalArgumentException e) {
            // A missing bracket is the better message, and shows in what comes next.
            json.nextToken();
            throw e;
          }
        }
      }
    }
    if (!seen.contains("open_arcs")) {
      throw new IllegalArgumentException("not a solution file: it has no 'open_arcs'");
    } else if (json.nextToken() != null) {
      throw new JsonParseException(json, "Trailing token");
    } else if (open == null) {
      return new Claims(Optional.empty(), limits, survive, status, objective, bound, List.of());
    } else if (flows == null) {
      throw new IllegalArgumentException("'flows' must be a list");
    }
    Solution design =
        Solution.of(open.toArray(), flows, unserved)
            .withUnits(units)
            .withSources(sources.toArray(), supplied)
            .withHubs(hubs.toArray())
            .withPaths(paths);
    return new Claims(
        Optional.of(scenarios.sort(design)),
        limits,
        survive,
        status,
        objective,
        bound,
        PlanList.of(design, plan, arcNames));
  }

  private JsonParseException duplicate(String name) {
    return new JsonParseException(json, "Duplicate field '" + name + "'");
  }

  private void field(String name) throws IOException {
    String what = "'" + name + "'";
    switch (name) {
      case "format" -> checkFormat(integer(value(json), what));
      case "status" -> readStatus();
      case "budget" -> limits = limits.withBudget(integer(value(json), what));
      case "spend_limit" -> limits = limits.withSpendLimit(number(value(json), what));
      case "survive" -> survive = truth(what);
      case "objective" -> objective = OptionalDouble.of(number(value(json), what));
      case "bound" -> bound = OptionalDouble.of(number(value(json), what));
      case "open_arcs" -> open = indices(name);
      case "open_sources" -> sources = indices(name);
      case "open_hubs" -> hubs = indices(name);
      case "units" -> readUnits();
      case "supplied" -> readSupplied();
      case "plan", "open_arc_names", "scenarios" -> readNames(name);
      case "paths" -> readPaths();
      case "flows" -> flows = flows();
      case "unserved" -> readUnserved();
      default -> json.skipChildren();
    }
  }

  private boolean truth(String what) throws IOException {
    if (!json.currentToken().isBoolean()) {
      throw new IllegalArgumentException(what + " must be true or false");
    }
    return json.getBooleanValue();
  }

  private void readStatus() throws IOException {
    String label = json.getText().strip();
    status =
        Arrays.stream(Status.values()).filter(one -> one.label().equalsIgnoreCase(label)).findAny();
    json.skipChildren();
  }

  private static void checkFormat(int format) {
    if (format < 1 || format > ResultWriter.FORMAT) {
      throw new IllegalArgumentException(
          "solution format %s is unknown: this version of Arcbound reads up to format %s"
              .formatted(format, ResultWriter.FORMAT));
    }
  }

  private IntArrayList indices(String name) throws IOException {
    IntArrayList indices = new IntArrayList();
    while (hasEntry(name, indices.size(), MOST_ARCS)) {
      indices.add(integer(value(json), "entry " + (indices.size() + 1) + " of '" + name + "'") - 1);
    }
    return indices;
  }

  /** Another program's field of such a name is skipped. */
  private void readNames(String name) throws IOException {
    if (!json.isExpectedStartArrayToken()) {
      json.skipChildren();
      return;
    }
    for (int count = 0; hasEntry(name, count, MOST_ARCS); count++) {
      if (name.equals("plan")) {
        plan.add(PlanList.readEntry(json));
      } else if (name.equals("scenarios")) {
        scenarios.list(json);
      } else {
        arcNames.add(json.getText());
      }
      json.skipChildren();
    }
  }

  private void readUnits() throws IOException {
    while (hasEntry("units", units.size(), MOST_ARCS)) {
      double[] values = members("units", List.of("arc", "count"));
      String entry = " of entry " + (units.size() + 1) + " of 'units'";
      units.add(
          new Solution.Units(
              integer(values[0], "'arc'" + entry) - 1, integer(values[1], "'count'" + entry)));
    }
  }

  private void readSupplied() throws IOException {
    while (hasEntry("supplied", supplied.size(), mostFlows)) {
      double[] values = members("supplied", List.of("source", "commodity", "amount"));
      String entry = " of entry " + (supplied.size() + 1) + " of 'supplied'";
      supplied.add(
          new Solution.Supply(
              integer(values[0], "'source'" + entry) - 1,
              integer(values[1], "'commodity'" + entry) - 1,
              number(values[2], "'amount'" + entry)));
    }
  }

  private List<Flow> flows() throws IOException {
    List<Flow> list = new ArrayList<>();
    while (hasEntry("flows", list.size(), mostFlows)) {
      double[] values = members("flows", FLOW_FIELDS);
      try {
        list.add(
            new Flow(
                integer(values[0], "'arc'") - 1,
                integer(values[1], "'commodity'") - 1,
                number(values[2], "'amount'")));
      } catch (IllegalArgumentException e) {
        // A city has millions of flows, so the words are put together only here.
        throw new IllegalArgumentException(
            String.valueOf(e.getMessage())
                .replace(" must", " of flow " + (list.size() + 1) + " must"),
            e);
      }
    }
    return list;
  }

  private void readPaths() throws IOException {
    while (hasEntry("paths", paths.size(), mostFlows)) {
      paths.add(PathFields.read(json, paths.size() + 1, scenarios));
    }
  }

  private void readUnserved() throws IOException {
    while (hasEntry("unserved", unserved.size(), MOST_ARCS)) {
      double[] values = members("unserved", List.of("commodity", "amount"));
      String entry = " of entry " + (unserved.size() + 1) + " of 'unserved'";
      unserved.add(
          new Solution.Unserved(
              integer(values[0], "'commodity'" + entry) - 1,
              number(values[1], "'amount'" + entry)));
    }
  }

  /** Moves to a list's next entry, after so many. */
  private boolean hasEntry(String name, int count, long most) throws IOException {
    if (count == 0 && !json.isExpectedStartArrayToken()) {
      throw new IllegalArgumentException("'" + name + "' must be a list");
    }
    boolean more = json.nextToken() != JsonToken.END_ARRAY;
    if (more && count >= most) {
      throw new IllegalArgumentException(
          "'%s' is too long: the limit here is %s entries".formatted(name, most));
    }
    return more;
  }

  /** Returns some numbers of a list's present entry; NaN for what is missing or no number. */
  private double[] members(String list, List<String> names) throws IOException {
    double[] values = new double[names.size()];
    Arrays.fill(values, Double.NaN);
    if (json.isExpectedStartObjectToken()) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        int index = names.indexOf(name);
        if (index >= 0 && !Double.isNaN(values[index])) {
          throw duplicate(name);
        } else if (index >= 0) {
          values[index] = value(json);
        } else if (name.equals("scenario")) {
          scenarios.label(list, json);
        }
        json.skipChildren();
      }
    }
    return values;
  }

  static double value(JsonParser json) throws IOException {
    return json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
  }

  static double number(double value, String what) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be a number");
    }
    return value;
  }

  static int integer(double value, String what) {
    if ((int) value != value) {
      throw new IllegalArgumentException(what + " must be a whole number");
    }
    return (int) value;
  }
}
