package org.arcbound.io.internal.plans;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.json.Claims;
import org.arcbound.io.internal.plans.PlanMatcher.Entry;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.workbook.Workbook;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.shown.AssetLabel;

/** Reads a plan from a solution file, a directory of written tables, or a table. */
public final class PlanReader {
  private static final List<String> TABLES =
      List.of("open_arcs.csv", "open_sources.csv", "open_hubs.csv");
  private static final int MOST_LEADING_SPACE = 4096;

  private final Instance instance;
  private final IgnoreList ignored;
  private final boolean lenient;
  private final PlanMatcher matcher;
  private final Notes notes;

  private PlanReader(Instance instance, IgnoreList ignored, boolean lenient, Notes notes) {
    this.ignored = ignored;
    this.lenient = lenient;
    this.instance = instance;
    this.notes = notes;
    matcher = new PlanMatcher(instance, lenient, notes);
  }

  /** Returns a plan's design. It keeps its flows only if every row is where it was. */
  public static Solution read(
      Path file, Instance instance, IgnoreList ignored, boolean lenient, Consumer<String> out)
      throws BadFile {
    Notes notes = new Notes(out);
    Solution plan = new PlanReader(instance, ignored, lenient, notes).read(file);
    notes.finish(file.toString());
    return plan;
  }

  private Solution read(Path file) throws BadFile {
    boolean written = Files.isDirectory(file) || file.endsWith(TABLES.get(0));
    if (!written && isSolutionFile(file)) {
      return fromSolution(file);
    }
    Path first = Files.isDirectory(file) ? file.resolve(TABLES.get(0)) : file;
    List<Entry> entries = new ArrayList<>(PlanTable.read(first, instance, ignored, lenient, notes));
    for (String name : TABLES.subList(1, TABLES.size())) {
      if (written && Files.exists(first.resolveSibling(name))) {
        entries.addAll(
            PlanTable.read(first.resolveSibling(name), instance, ignored, lenient, notes));
      }
    }
    return design(matcher.match(entries));
  }

  /** A pipe can be read only once, so its name has to tell. */
  private static boolean isSolutionFile(Path file) throws BadFile {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.contains(".json") || !Files.isRegularFile(file)) {
      return !name.endsWith(".csv");
    } else if (Workbook.isWorkbook(file)) {
      return false;
    }
    try (Reader in = TextFiles.open(file)) {
      char[] head = new char[MOST_LEADING_SPACE];
      return new String(head, 0, Math.max(0, in.read(head))).stripLeading().startsWith("{");
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private Solution design(int[] units) {
    return new Flattening(instance).lift(units, List.of(), List.of());
  }

  private Solution fromSolution(Path file) throws BadFile {
    Claims claims = Claims.read(file, instance);
    Solution stored = claims.solution().orElseThrow(() -> new BadFile(file, "holds no design"));
    List<Claims.Listed> listed = claims.listed();
    if (!new Names(instance).exist() || listed.stream().allMatch(this::isWhereItWas)) {
      return checked(file, stored);
    }
    Map<Integer, Double> loads = new HashMap<>();
    for (Solution routing : stored.byScenario()) {
      // An arc's way back has the negative of its number.
      routing.flows().stream()
          .collect(
              Collectors.groupingBy(
                  flow -> flow.amount() < 0 ? -flow.arc() - 1 : flow.arc() + 1,
                  Collectors.summingDouble(flow -> Math.abs(flow.amount()))))
          .forEach((way, load) -> loads.merge(Math.abs(way), load, Math::max));
    }
    return design(
        matcher.match(
            listed.stream()
                .map(
                    one ->
                        new Entry(
                            file.toString(),
                            one.label(),
                            one.units(),
                            true,
                            loads.getOrDefault(one.number(), 0.0)))
                .toList()));
  }

  private boolean isWhereItWas(Claims.Listed listed) {
    AssetLabel given = listed.label();
    int index =
        listed.number()
            - 1
            + (given.kind().equals("arc") ? 0 : instance.arcs().size())
            + (given.kind().equals("hub") ? instance.sources().size() : 0);
    if (index < 0 || index >= instance.assets().size()) {
      return false;
    }
    AssetLabel own = AssetLabel.of(instance, index);
    return given.from().isEmpty() ? own.name().equals(given.name()) : own.equals(given);
  }

  private Solution checked(Path file, Solution stored) throws BadFile {
    checkNumbers(file, "arc", stored.openArcs().primitiveStream(), instance.arcs().size());
    checkNumbers(
        file, "arc", stored.units().stream().mapToInt(Solution.Units::arc), instance.arcs().size());
    checkNumbers(file, "source", stored.openSources().primitiveStream(), instance.sources().size());
    checkNumbers(file, "hub", stored.openHubs().primitiveStream(), instance.hubs().size());
    if (stored.units().anySatisfy(units -> units.count() < 1)) {
      throw new BadFile(file, "each 'count' of 'units' must be at least 1");
    }
    return stored;
  }

  private static void checkNumbers(Path file, String kind, IntStream open, int count)
      throws BadFile {
    OptionalInt stray = open.filter(index -> index < 0 || index >= count).findFirst();
    if (stray.isPresent()) {
      throw new BadFile(
          file,
          "the plan opens %s %s, but the instance has %s"
              .formatted(kind, stray.getAsInt() + 1, Numbers.count(count, kind)));
    }
  }
}
