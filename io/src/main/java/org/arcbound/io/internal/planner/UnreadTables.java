package org.arcbound.io.internal.planner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.io.internal.workbook.Workbook;
import org.arcbound.model.internal.Text;

/**
 * Refuses the files and sheets beside an instance that are not read, though they have the columns
 * of one of its tables.
 */
final class UnreadTables {
  /**
   * What a plan or an earlier answer is called. Those have such columns, and are no part of an
   * instance.
   */
  private static final Pattern NO_INPUT =
      Pattern.compile(
          "(?i)open_(arcs|sources|hubs)|flows|routes|unserved|supplied|scenario_costs|failures|changes|alternatives|frontier"
              + "|(.*[^a-z])?(plans?|baseline|solution|results?)([^a-z].*)?");

  /** A table, and the columns of which it must have one beside those that it requires. */
  private record Look(List<String> names, List<Column> columns, Set<String> telling) {}

  private static final Set<String> TERMS = Set.of("fixed_cost", "unit_cost", "capacity");

  private static final List<Look> LOOKS =
      List.of(
          new Look(
              TableNames.ARCS,
              Vocabulary.ARCS.stream()
                  .map(column -> TERMS.contains(column.name()) ? column.optional() : column)
                  .toList(),
              Set.of("fixed_cost", "unit_cost")),
          new Look(TableNames.DEMANDS, Vocabulary.SUPPLIED_DEMANDS, Set.of("amount")),
          new Look(List.of("hubs or sources"), Vocabulary.HUBS, TERMS),
          new Look(TableNames.SOURCES, Vocabulary.SOURCES, TERMS),
          new Look(
              List.of("hubs or sources"),
              Vocabulary.placedByName(Vocabulary.HUBS),
              Set.of("fixed_cost", "capacity")),
          new Look(TableNames.RULES, Vocabulary.RULES, Set.of("at_least", "at_most")),
          new Look(TableNames.SCENARIOS, Vocabulary.SCENARIOS, Set.of("weight")));

  private UnreadTables() {}

  /** Refuses the first of those that nothing has taken, and names a workbook's other sheets. */
  static void refuse(TableSet set, Notes notes) throws BadFile {
    for (TableSet.Item item : set.left()) {
      Optional<String> table =
          item.hidden() || NO_INPUT.matcher(item.stem()).matches()
              ? Optional.empty()
              : likeness(set, item);
      if (table.isPresent()) {
        throw new BadFile(
            set.home,
            "%s has the columns of a table of %s, but would not be read. Put its rows in the table of that name, or pass %s"
                .formatted(Text.quote(item.name()), table.get(), IgnoreList.option(item.name())));
      }
    }
    if (set.isWorkbook() && !set.left().isEmpty()) {
      notes.note(set.home.toString(), "these sheets are ignored: " + set.listLeft());
    }
  }

  /** Returns the table whose columns a file or a sheet has. */
  static Optional<String> likeness(TableSet set, TableSet.Item item) {
    try {
      Path file = set.home.resolve(set.isWorkbook() ? "" : item.name());
      // A workbook with a whole instance is where the files beside it came from, or else another
      // instance.
      if (!set.isWorkbook()
          && (!Files.isRegularFile(file)
              || (Workbook.isWorkbook(file)
                  && TableSet.ofSheets(file, new IgnoreList(List.of()), new Notes(note -> {}))
                      .isInstance()))) {
        return Optional.empty();
      }
      TableSource source = set.peek(item, List.of(item.stem()));
      for (Look look : LOOKS) {
        if (Headers.haveRequired(source, look.columns)
            && Headers.haveAny(source, look.columns, look.telling)) {
          return Optional.of(look.names.get(0));
        }
      }
      return Optional.empty();
    } catch (BadFile e) {
      // What is no table at all is none of ours.
      return Optional.empty();
    }
  }
}
