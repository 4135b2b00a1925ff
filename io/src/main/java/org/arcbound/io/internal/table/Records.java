package org.arcbound.io.internal.table;

import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.jspecify.annotations.Nullable;

/** Streams a table's rows as cells. */
public interface Records extends AutoCloseable {
  /** Begins a cell that a workbook holds as a number, so that its decimal mark is not in doubt. */
  char TYPED = 0xe000;

  /** Begins a cell that holds a formula which was never calculated. */
  char UNCOMPUTED = 0xe001;

  /** Begins a cell that a workbook holds as a date, a time or a duration. */
  String DATE = "the date or time ";

  /** Returns the next row, or null at the end. */
  @Nullable List<String> next() throws BadFile;

  /** Returns the last row's number, as a spreadsheet shows it. */
  long number();

  /** Returns whether the last failure was a row that is too long, however it is split. */
  default boolean isOverlong() {
    return false;
  }

  /** Returns whether a spreadsheet hides the last row, as a filter does. */
  default boolean isHidden() {
    return false;
  }

  @Override
  void close() throws BadFile;
}
