package org.arcbound.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.plans.PlanReader;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/**
 * Reads plans: designs that a user gives, to evaluate, to compare with or to start from. A plan is
 * a solution file, a directory that {@link ReportFiles#writeTables} wrote, or a table with a column
 * {@code name}, or {@code from} and {@code to}, and perhaps {@code units}.
 *
 * <p>What it lists is found by name, then by its places and size, and by number only in a file that
 * has no names.
 */
public final class PlanFiles {
  private PlanFiles() {}

  /**
   * Reads a plan for an instance. What an earlier answer lists and the instance has lost is left
   * out, with a note.
   *
   * @throws InputException if it cannot be read, or if a row of the user's own table matches
   *     nothing or is ambiguous
   */
  public static Solution read(Path file, Instance instance, Consumer<String> notes)
      throws InputException {
    return read(file, instance, ReadOptions.defaults(), notes);
  }

  /** Does the same with options, such as columns to ignore. */
  public static Solution read(
      Path file, Instance instance, ReadOptions options, Consumer<String> notes)
      throws InputException {
    return read(file, instance, options, false, notes);
  }

  /** Reads a plan to start from, in which such a row only gets a note. */
  public static Solution readStart(Path file, Instance instance, Consumer<String> notes)
      throws InputException {
    return read(file, instance, ReadOptions.defaults(), true, notes);
  }

  private static Solution read(
      Path file, Instance instance, ReadOptions options, boolean lenient, Consumer<String> notes)
      throws InputException {
    try {
      return PlanReader.read(file, instance, new IgnoreList(options.ignored()), lenient, notes);
    } catch (BadFile e) {
      throw new InputException(e);
    }
  }
}
