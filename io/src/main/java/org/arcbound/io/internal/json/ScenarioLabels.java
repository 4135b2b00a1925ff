package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;

/**
 * The scenarios that the entries of a solution file name, by number or by name. The file may list
 * the scenarios last.
 */
final class ScenarioLabels {
  private final List<String> listed = new ArrayList<>();

  /** Each label's first spelling, so that a million flows share a few. */
  private final Map<Object, Object> labels = new HashMap<>();

  /** By list, the label of each entry that has one. */
  private final Map<String, List<Object>> entries = new HashMap<>();

  /** Takes in an entry of the file's list of scenarios. */
  void list(JsonParser json) throws IOException {
    String name = "";
    for (String field = json.isExpectedStartObjectToken() ? json.nextFieldName() : null;
        field != null;
        field = json.nextFieldName()) {
      json.nextToken();
      name = field.equals("name") ? json.getText() : name;
      json.skipChildren();
    }
    listed.add(name);
  }

  /** Takes in the field {@code scenario} of a list's present entry. */
  void label(String list, JsonParser json) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_NULL) {
      Object label =
          json.currentToken().isNumeric() ? (Object) json.getDoubleValue() : json.getText();
      entries
          .computeIfAbsent(list, first -> new ArrayList<>())
          .add(labels.computeIfAbsent(label, first -> first));
    }
  }

  /** Shares a solution's entries out among the scenarios, if any names one. */
  Solution sort(Solution whole) {
    if (labels.isEmpty()) {
      return whole;
    }
    Map<String, Integer> byName = new HashMap<>();
    IntStream.range(0, listed.size()).forEach(s -> byName.putIfAbsent(listed.get(s), s));
    Map<Object, Integer> index = new HashMap<>();
    for (Object label : labels.keySet()) {
      double number =
          label instanceof Double given ? given - 1 : byName.getOrDefault(label.toString(), -1);
      if (!(number >= 0 && number < listed.size() && number == Math.rint(number))) {
        throw new IllegalArgumentException(
            "the scenario %s is not in the file's list 'scenarios'"
                .formatted(
                    label instanceof Double given
                        ? Numbers.format(given)
                        : Text.quote(label.toString())));
      }
      index.put(label, (int) number);
    }
    List<List<Solution.Flow>> flows = sort("flows", whole.flows().castToList(), index);
    List<List<Solution.Unserved>> unserved = sort("unserved", whole.unserved().castToList(), index);
    List<List<Solution.Supply>> supplied = sort("supplied", whole.supplied().castToList(), index);
    List<List<Solution.Path>> paths = sort("paths", whole.paths().castToList(), index);
    return whole.withScenarios(
        IntStream.range(0, listed.size())
            .mapToObj(
                s ->
                    Solution.of(new int[0], flows.get(s), unserved.get(s))
                        .withSources(new int[0], supplied.get(s))
                        .withPaths(paths.get(s)))
            .toList());
  }

  private <T> List<List<T>> sort(String list, List<T> items, Map<Object, Integer> index) {
    List<Object> own = entries.getOrDefault(list, List.of());
    if (own.size() != items.size()) {
      throw new IllegalArgumentException("each entry of '" + list + "' must have one 'scenario'");
    }
    List<List<T>> sorted = Stream.<List<T>>generate(ArrayList::new).limit(listed.size()).toList();
    for (int i = 0; i < items.size(); i++) {
      sorted.get(Objects.requireNonNull(index.get(own.get(i)))).add(items.get(i));
    }
    return sorted;
  }
}
