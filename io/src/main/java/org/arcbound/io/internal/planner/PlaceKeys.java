package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcbound.io.internal.table.Cells;

/** One way in which tables refer to places: by name, by id or by zone. */
public final class PlaceKeys {
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}]+");

  /** A node under a key. */
  record Entry(String key, int node) {}

  private final Map<String, List<Entry>> exact = new HashMap<>();
  private final Map<String, List<Entry>> folded = new HashMap<>();

  void add(String key, int node) {
    if (!key.isEmpty()) {
      Entry entry = new Entry(key, node);
      exact.computeIfAbsent(key, first -> new ArrayList<>(1)).add(entry);
      folded.computeIfAbsent(fold(key, ""), first -> new ArrayList<>(1)).add(entry);
    }
  }

  boolean isEmpty() {
    return exact.isEmpty();
  }

  boolean has(String key) {
    return exact.containsKey(key);
  }

  /** Returns the entries with a key; if none has it, those that spell it another way. */
  List<Entry> matches(String key) {
    List<Entry> same = exact.get(key);
    return same != null ? same : folded.getOrDefault(fold(key, ""), List.of());
  }

  long countKnown(Collection<String> keys) {
    return keys.stream().filter(key -> !matches(key).isEmpty()).count();
  }

  Stream<String> keys() {
    return exact.keySet().stream().sorted();
  }

  /** Returns a key without its case, its spacing, and the decimals of a whole number. */
  public static String fold(String key, String space) {
    return SPACING.matcher(Cells.asIdentifier(key).toLowerCase(Locale.ROOT)).replaceAll(space);
  }
}
