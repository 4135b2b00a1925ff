package org.arcbound.io.internal.table;

import java.util.List;
import org.arcbound.io.internal.files.BadFile;

/** A table that can be read several times. */
public interface TableSource {
  /** The delimiter of a table whose cells need none. */
  char CELLS = 0;

  /** Returns its name for messages: the file, and any sheet. */
  String place();

  /** Returns the delimiters that it may have, the likeliest first. */
  List<Character> delimiters();

  /** Opens it from its first row. Only the cells below the header's row are unmerged. */
  Records open(char delimiter, long header) throws BadFile;

  /** Returns which table it is, such as "arcs"; empty if that is not known. */
  default String tableName() {
    return "";
  }

  /** Returns whether the user has said to leave a column unread. */
  default boolean ignores(String title) {
    return false;
  }
}
