package org.arcbound.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.io.internal.csv.CsvFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path directory;

  private List<String> read(String text, Charset charset) throws IOException {
    Path file = Files.write(directory.resolve("t.csv"), text.getBytes(charset));
    Notes notes = new Notes(note -> {});
    Table table =
        Table.read(
            new CsvFile(file),
            List.of(
                Column.required("name", Column.Kind.KEY, ""),
                Column.required("unit_cost", Column.Kind.NUMBER, "")),
            notes);
    TableNumbers numbers = new TableNumbers(table, notes);
    List<String> rows = new ArrayList<>();
    table.forEach(
        row -> rows.add(row.text("name") + "=" + numbers.optional(row, "unit_cost").orElseThrow()));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,unit_cost\nKöln,1234\nB,0.5",
        "name,unit_cost\r\nKöln,\"1,234\"\r\n\"B\", .5 \r\n",
        "Plan, 2026\n\n Unit Cost ;note;NAME\n1.234;x;Köln\n;;\n0,5;;B\n",
        "sep=;\nname;unit-cost\nKöln;1 234,00\nB;5e-1",
        "note\tname\tunitCost\n\tKöln\t1'234\n\tB\t0.500"
      })
  void readsTablesAsPeopleSaveThem(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
      assertThat(read(text, charset)).containsExactly("Köln=1234.0", "B=0.5");
    }
  }

  private void refused(String text, String message) {
    assertThatThrownBy(() -> read(text, UTF_8)).hasMessageContaining("t.csv" + message);
  }

  @Test
  void doesNotGuess() {
    refused("name;unit_cost\nA;7\nB;1,234", ":3: column 'unit_cost': '1,234' may have a decimal");
    refused("name;unit_cost\nA;1.5\nB;2,5\nC;1.234", ":4: column 'unit_cost': '1.234' may have");
    refused("name,unit_cost\nA,1,5", ":2: the row has more cells than the header");
    refused("name,unit_cost\nA,1.2.3", ":2: column 'unit_cost': '1.2.3' is not a number");
    refused("name,unit_cost\n\"A,1\nB,2", ":2: a quotation mark is never closed");
    refused("name,unit_cost,Name\nA,1,B", ":1: column 'name' appears twice");
    refused("name,cost\nA,1", ": no header row has the column 'unit_cost'");
  }
}
