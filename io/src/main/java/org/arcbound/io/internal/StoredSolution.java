package org.arcbound.io.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.arcbound.io.InputException;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;

/**
 * What a solution file claims. Nothing here has been checked against an instance.
 *
 * @param solution the design and its flows, if the file has them
 * @param limits the limits that it was solved under
 * @param objective the cost that it states
 * @param bound the bound that it states
 */
public record StoredSolution(
    Optional<Solution> solution, Limits limits, OptionalDouble objective, OptionalDouble bound) {

  /** Reads a solution file; fields that it does not know are ignored. */
  public static StoredSolution read(Path file) throws InputException {
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (Reader reader = TextFiles.open(file)) {
      return parse(mapper.readTree(reader));
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      String detail = e.getOriginalMessage().replaceAll("(?s)( \\(|: ).*", "");
      throw new InputException(
          file,
          where == null ? 1 : where.getLineNr(),
          "not valid JSON: " + detail.replaceAll("\\p{Cc}", "?"));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file, String.valueOf(e.getMessage()));
    }
  }

  private static StoredSolution parse(JsonNode root) {
    if (!root.has("open_arcs")) {
      throw new IllegalArgumentException("not a solution file: it has no 'open_arcs'");
    }
    int format = root.hasNonNull("format") ? whole(root.get("format"), "'format'") : 1;
    if (format < 1 || format > ResultWriter.FORMAT) {
      throw new IllegalArgumentException(
          "solution format %s is unknown: this version of Arcbound reads up to format %s"
              .formatted(format, ResultWriter.FORMAT));
    }
    Limits limits = Limits.none();
    if (root.hasNonNull("budget")) {
      limits = limits.withBudget(whole(root.get("budget"), "'budget'"));
    }
    if (root.hasNonNull("spend_limit")) {
      limits = limits.withSpendLimit(number(root.get("spend_limit"), "'spend_limit'"));
    }
    return new StoredSolution(
        root.hasNonNull("open_arcs") ? Optional.of(solution(root)) : Optional.empty(),
        limits,
        optionalNumber(root, "objective"),
        optionalNumber(root, "bound"));
  }

  private static Solution solution(JsonNode root) {
    JsonNode arcs = list(root, "open_arcs");
    int[] open = new int[arcs.size()];
    for (int i = 0; i < open.length; i++) {
      open[i] = whole(arcs.get(i), "entry " + (i + 1) + " of 'open_arcs'") - 1;
    }
    List<Flow> flows = new ArrayList<>();
    for (JsonNode flow : list(root, "flows")) {
      String entry = " of flow " + (flows.size() + 1);
      flows.add(
          new Flow(
              whole(flow.path("arc"), "'arc'" + entry) - 1,
              whole(flow.path("commodity"), "'commodity'" + entry) - 1,
              number(flow.path("amount"), "'amount'" + entry)));
    }
    return Solution.of(open, flows);
  }

  private static JsonNode list(JsonNode root, String name) {
    if (!root.path(name).isArray()) {
      throw new IllegalArgumentException("'" + name + "' must be a list");
    }
    return root.path(name);
  }

  private static OptionalDouble optionalNumber(JsonNode root, String name) {
    return root.hasNonNull(name)
        ? OptionalDouble.of(number(root.get(name), "'" + name + "'"))
        : OptionalDouble.empty();
  }

  private static double number(JsonNode node, String what) {
    if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
      throw new IllegalArgumentException(what + " must be a number");
    }
    return node.doubleValue();
  }

  private static int whole(JsonNode node, String what) {
    if (!node.canConvertToExactIntegral() || !node.canConvertToInt()) {
      throw new IllegalArgumentException(what + " must be a whole number");
    }
    return node.intValue();
  }
}
