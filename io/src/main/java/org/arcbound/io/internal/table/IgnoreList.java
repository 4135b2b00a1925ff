package org.arcbound.io.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Text;

/** The columns, files and sheets that the user has said to leave unread. */
public final class IgnoreList {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}\\p{Sc}%]+");

  private final Set<String> keys;

  public IgnoreList(Collection<String> names) {
    keys =
        names.stream()
            .map(IgnoreList::key)
            .filter(key -> !key.isEmpty())
            .collect(Collectors.toSet());
  }

  private static String key(String name) {
    return PUNCTUATION.matcher(Cells.clean(name)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  public boolean has(String name) {
    return !keys.isEmpty() && keys.contains(key(name));
  }

  /**
   * Returns the option that puts a name on the list, spelled so that a shell needs no quotation
   * marks.
   */
  public static String option(String name) {
    return "--ignore "
        + Text.printable(
            name.replaceAll("[^\\p{L}\\p{N}\\p{Sc}%.-]+", "_").replaceAll("^[_-]+|_$", ""));
  }

  /** Returns a table that goes by a name, and whose columns on this list are not read. */
  public TableSource applyTo(String name, TableSource source) {
    return new Named(name, source, this);
  }

  private record Named(String tableName, TableSource source, IgnoreList list)
      implements TableSource {
    @Override
    public String place() {
      return source.place();
    }

    @Override
    public List<Character> delimiters() {
      return source.delimiters();
    }

    @Override
    public Records open(char delimiter, long header) throws BadFile {
      return source.open(delimiter, header);
    }

    @Override
    public boolean ignores(String title) {
      return !title.isEmpty() && (list.has(title) || list.has(tableName + title));
    }
  }
}
