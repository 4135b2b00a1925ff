package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.arcbound.model.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is not read either cannot change the answer, or is refused until the user ignores it. */
class UnreadTest {
  private static final Map<String, String> PLAIN =
      Map.of(
          "arcs", "from,to,fixed_cost,unit_cost,capacity@ / A,B,5,2,9# / B,C,5,2,9#",
          "demands", "origin,destination,amount@ / A,C,3# / A,B,1#",
          "nodes", "name@ / A# / B# / C#",
          "sources", "place,fixed_cost@ / A,1#",
          "hubs", "place,fixed_cost@ / B,1#",
          "rules", "column,value,at_most@ / table,arcs,2#",
          "scenarios", "name,weight@ / only,1#");

  @TempDir Path directory;

  private Path with(String table, String header, String cell) throws IOException {
    return Tables.write(directory, table, PLAIN.get(table).replace("@", header).replace("#", cell));
  }

  private Instance ignoring(String name) throws IOException {
    return InstanceFiles.read(
        directory, ReadOptions.defaults().withIgnored(List.of(name)), note -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "arcs|scenario|dry|is read in demands",
        "arcs|Product|salt|is read in demands and sources",
        "arcs|Toll|3|a cost",
        "arcs|Maintenance|$40|a cost",
        "arcs|minFlow|2|a limit",
        "arcs|weight|2|is read in scenarios",
        "arcs|dir_flag|0|a status or a direction",
        "arcs|oneway|-1|a status or a direction",
        "arcs|existing|x|a status or a direction",
        "arcs|kind|built|a status or a direction",
        "arcs|max_unit|2|is it 'max_units'",
        "demands|max_stops|2|a limit",
        "arcs|max_hops|2|is read in demands",
        "demands|splittable|no|single_path",
        "demands|period|1|does not model",
        "demands|Probability|0.5|is read in scenarios",
        "demands|Penalty|7|a cost",
        "demands|status|cancelled|is read in arcs",
        "nodes|supply|5|is read in arcs, sources and hubs",
        "nodes|demand|5|is read in demands",
        "sources|max_units|3|is read in arcs",
        "sources|scenario|dry|is read in demands",
        "sources|Min output|4|a limit",
        "hubs|fails_with|flood|is read in arcs",
        "hubs|sku|salt|is read in demands and sources",
        "rules|times|carbon|a part of the rule",
        "scenarios|growth|1.2|a weight"
      })
  void columnThatCouldMatterIsRefusedUntilItIsIgnored(
      String table, String header, String cell, String cause) throws IOException {
    Instance plain = InstanceFiles.read(with(table, "", ""));
    assertThat(InstanceFiles.read(with(table, "," + header, ",")))
        .as("with no cells")
        .isEqualTo(plain);
    with(table, "," + header, "," + cell);
    String advice = table + "." + header.replace(' ', '_');
    assertThatThrownBy(() -> InstanceFiles.read(directory))
        .hasMessageContainingAll(
            table + ".csv:1: column '" + header + "'", cause, "--ignore " + advice);
    assertThat(ignoring(advice)).isEqualTo(plain);
    assertThat(ignoring(header.toUpperCase(Locale.ROOT))).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "arcs|length_km|12",
        "arcs|Travel time (min)|12",
        "arcs|speed limit|50",
        "arcs|maxspeed|50",
        "arcs|year built|1987",
        "arcs|osm_way_id|1",
        "arcs|Cost centre|4711",
        "arcs|toll|0",
        "arcs|material|steel",
        "arcs|note|new",
        "arcs|bridge|yes",
        "arcs|lanes|2",
        "demands|product|salt",
        "demands|year|2030",
        "demands|customer|Acme",
        "nodes|state|Ohio",
        "nodes|population|5000",
        "rules|comment|by law",
        "scenarios|description|a dry year"
      })
  void descriptionIsANote(String table, String header, String cell) throws IOException {
    Instance plain = InstanceFiles.read(with(table, "", ""));
    Instance described = InstanceFiles.read(with(table, "," + header, "," + cell));
    assertThat(described).isEqualTo(plain);
    assertThat(described.notes()).anyMatch(note -> note.endsWith("ignored: '" + header + "'"));
  }

  @Test
  void columnThatWouldBeReadCanBeIgnoredToo() throws IOException {
    Tables.write(directory);
    assertThat(ignoring("arcs.capacity").arcs().castToList())
        .allMatch(arc -> Double.isInfinite(arc.capacity()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "centres|place,unit_cost,fixed_cost / B,1,23|a table of hubs or sources",
        "sites|name,x,y,capacity / B,1,2,4|a table of hubs or sources",
        "new_roads|from,to,capex,unit_cost / A,C,1,1|a table of arcs",
        "links|from,to,fixed_cost,unit_cost / A,C,1,1|a table of arcs",
        "orders|customer,qty / C,4|a table of demands",
        "caps|column,value,max / table,arcs,1|a table of rules",
        "periods|name,weight / early,1|a table of scenarios",
        "sources|Unit,capacity / A,500|no header row has the column 'place'",
        "depots|Unit,rent / B,500|no header row has the column 'place'",
        "scenarios|name,share / only,1|no header row has the column 'weight'",
        "rules|district,at_most / north,1|no header row has the column 'column'"
      })
  void fileThatLooksLikeATableIsRefusedUntilItIsIgnored(String name, String rows, String cause)
      throws IOException {
    Instance plain = Tables.read(directory);
    assertThatThrownBy(() -> Tables.read(directory, name, rows))
        .hasMessageContainingAll(cause, "--ignore " + name + ".csv");
    assertThat(ignoring(name + ".csv")).isEqualTo(plain);
  }

  @Test
  void plansAnswersAndOtherFilesMayLieBeside() throws IOException {
    Instance plain = Tables.read(directory);
    String links = "from,to,fixed_cost,amount / A,B,5,3";
    assertThat(
            Tables.read(
                directory,
                "our plan",
                links,
                "open_arcs",
                links,
                "flows",
                links,
                "staff",
                "name,phone / Ann,12",
                "empty",
                ""))
        .isEqualTo(plain);
  }

  @Test
  void tableThatWasPassedByNameIsNeverLeftOut() throws IOException {
    Tables.read(directory, "hubs", "Unit / B");
    assertThatThrownBy(
            () ->
                InstanceFiles.read(
                    directory, ReadOptions.defaults().withEveryTableMeant(true), note -> {}))
        .hasMessageContainingAll("hubs.csv", "'place'", "'Unit'");
  }
}
