package org.arcbound.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.arcbound.model.Instance;

/**
 * Writes tables into a directory and reads them as an instance. A " / " stands for a line's end.
 */
final class Tables {
  static final String ARCS = "from,to,fixed_cost,unit_cost,capacity / A,B,5,2,9 / B,C,5,2,9";
  static final String DEMANDS = "origin,destination,amount / A,C,3";

  private Tables() {}

  /**
   * Takes each table's name and then its rows. Arcs and demands that are not given are those above.
   */
  static Path write(Path directory, String... tables) throws IOException {
    Map<String, String> all = new HashMap<>(Map.of("arcs", ARCS, "demands", DEMANDS));
    for (int i = 0; i < tables.length; i += 2) {
      all.put(tables[i], tables[i + 1]);
    }
    for (Map.Entry<String, String> table : all.entrySet()) {
      Files.writeString(
          directory.resolve(table.getKey() + ".csv"), table.getValue().replace(" / ", "\n"));
    }
    return directory;
  }

  static Instance read(Path directory, String... tables) throws IOException {
    return InstanceFiles.read(write(directory, tables));
  }
}
