package org.arcbound.io.internal.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a planner's tables are called, as files or as sheets. The first name of each is its own. */
final class TableNames {
  static final List<String> ARCS = List.of("arcs", "links", "edges");
  static final List<String> DEMANDS =
      List.of("demands", "demand", "commodities", "trips", "od", "matrix");
  static final List<String> NODES = List.of("nodes", "places", "sites", "locations");
  static final List<String> SOURCES =
      List.of("sources", "source", "plants", "factories", "suppliers", "supplies", "supply");
  static final List<String> HUBS = List.of("hubs", "hub", "depots", "warehouses", "crossdocks");
  static final List<String> RULES = List.of("rules", "rule", "constraints", "quotas");

  static final List<String> SCENARIOS = List.of("scenarios", "scenario");

  // The names of freight and of the General Modeling Network Specification, which count only where
  // no table has one above.
  static final List<String> OTHER_ARCS = List.of("link", "lanes");
  static final List<String> OTHER_DEMANDS = List.of("loads", "shipments");
  static final List<String> OTHER_NODES = List.of("node", "terminals");

  private static final Pattern TABLE_FILE =
      Pattern.compile("(?is)([^.~].*)\\.(?:[ct]sv(?:\\.gz)?|xls[xm]?)");

  private TableNames() {}

  /** Returns whether a file has the name of one of the tables. */
  static boolean isTable(Path file) {
    return Stream.of(ARCS, DEMANDS, NODES).anyMatch(names -> rank(stem(file), names) > 0)
        || Stream.of(OTHER_ARCS, OTHER_DEMANDS, OTHER_NODES, SOURCES, HUBS, RULES, SCENARIOS)
            .anyMatch(names -> rank(stem(file), names) > 1);
  }

  /** Returns a file's name without its extension; empty if that is not a table's. */
  static String stem(Path file) {
    Matcher name = TABLE_FILE.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? name.group(1) : "";
  }

  /**
   * Returns 3 for a table's own name, 2 for another of its names, and 1 for one after a project's.
   */
  static int rank(String name, List<String> names) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replaceFirst(" ?\\(\\d+\\)$", "");
    if (names.contains(plain)) {
      return name.equalsIgnoreCase(names.get(0)) ? 3 : 2;
    }
    // The tables of an earlier answer are no input.
    return !plain.matches("open_(arcs|sources|hubs)")
            && names.contains(plain.replaceFirst("(?s)^.*[-_ .]", ""))
        ? 1
        : 0;
  }
}
