package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is a table of arcs, with / for its line ends, and a demand from A to B. */
class HabitsTest {
  private static final String HEAD = "from,to,fixed_cost,unit_cost,capacity";

  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private Instance read(String arcs) throws IOException {
    return read(arcs, "origin,destination,amount (t)\nA,B,3\n");
  }

  private Instance read(String arcs, String demands) throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"), arcs.replace("HEAD", HEAD).replace(" / ", "\n"));
    Files.writeString(directory.resolve("demands.csv"), demands);
    return InstanceFiles.read(directory, notes::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HEAD / A,B,EUR 1200,2 €/t,9 t|is in 't'",
        "HEAD / ,,(€),(€/t),(t) / A,B,1200,2,9|gives units",
        "HEAD / A,B,1200,2,9 / Grand total:,,1200,,|is a total",
        "HEAD / A,B,\"$1,200.00\",2,9 widgets|is in '$'",
        "Source;Target;Capex [€];unit_cost_eur;Cap / A;B;1.200,00;2;9|'Capex [€]' is read as 'fixed_cost'",
        "HEAD,source,Approval / A,B,1200,2,9,survey,pending|ignored: 'source', 'Approval'",
        "HEAD,notes / A,B,1200,2,9,\"wide, flat / and new\"|ignored: 'notes'",
        "from,to,Annual fixed cost,Cost/unit,capacity per day / A,B,1200,2,9|'Cost/unit' is read as 'unit_cost'",
        "from,to,fixed cost per year,Rate (€ per tonne),capacity (units) / A,B,1200,2,9|is read as 'fixed_cost'",
        "from,to,fixed_cost,cost per ton,capacity / A,B,1200,2,9|'cost per ton' is read as 'unit_cost'"
      })
  void unusualTablesAreReadAndSaidSo(String arcs, String note) throws IOException {
    assertThat(read(arcs).arcs().castToList()).containsExactly(Arc.of(0, 1, 1200, 2, 9));
    assertThat(notes).anyMatch(line -> line.contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HEAD / A,B,€5,2,9 / B,A,$5,2,9|arcs.csv:3: column 'fixed_cost': mixes '€' and '$'",
        "from,to,fixed_cost,unit_cost,capacity (t) / A,B,5,2,9 kg|mixes 't' and 'kg'",
        "from,to,fixed_cost,unit_cost,capacity (kt) / A,B,1200,2,9|capacity is in 'kt'; nothing is converted",
        "from,to,fixed cost (€ million),unit cost (€/t),capacity / A,B,1200,2,9|nothing is converted",
        "from,to,fixed_cost (€/km),unit_cost / A,B,5,2|multiply it by the length",
        "from,to,fixed_cost,unit_cost / A,B,5,2 €/tkm|multiply it by the length",
        "from,to,fixed_cost,unit_cost,capacity cost / A,B,5,2,9|'capacity cost': it looks like a cost",
        "from,to,fixed_cost,unit_cost,Min capacity / A,B,5,2,9|'Min capacity': it looks like a limit",
        "HEAD / A,B,$1.2M,2,9|write it out in full",
        "HEAD / A,B,5,2,9 or so / B,A,5,2,9|'9 or so' is not a number",
        "HEAD / A,B,5,2,-|a dash may mean none or no limit",
        "HEAD,Status (2030),Status (2040) / A,B,5,2,9,closed,built|'Status (2030)', 'Status (2040)' could each be 'status'",
        "HEAD,Link status / A,B,5,2,9,closed / B,A,5,2,9,soon|'soon' is not candidate",
        "HEAD,two_way / A,B,5,2,9,-1|'-1' is not no, yes or shared",
        "HEAD,name / A,B,5,2,9,\"x / B,A,5,2,9,y\"|arcs.csv:2: a stray quotation mark",
        "from,to,price,unit_cost / A,B,5,2|row 1 has 'from', 'to', 'price', 'unit_cost'"
      })
  void whatCouldBeMisreadIsRefused(String arcs, String cause) {
    assertThatThrownBy(() -> read(arcs))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void periodsMustAgree() {
    assertThatThrownBy(
            () ->
                read(
                    "from,to,fixed_cost,unit_cost,Daily capacity / A,B,1,1,9",
                    "from,to,Annual demand\nA,B,3"))
        .hasMessageContaining("amount is for each year, but capacity for each day");
    assertThatThrownBy(
            () ->
                read(
                    "from,to,fixed_cost (€/yr),unit_cost / A,B,1,1",
                    "from,to,amount (t/day)\nA,B,3"))
        .hasMessageContaining("amount is for each day, but fixed_cost for each year");
  }

  @Test
  void matrixLeavesOutItsTotalsAndLinksNeedNoCapacity() throws IOException {
    Instance instance =
        read(
            "from,to,fixed_cost,unit_cost / A,B,1,1 / b,A,1,1",
            "Trips\nfrom/to,A,B,Total\nA,x,3,3\nB,-,,0\nTotal,0,3,3\n");
    assertThat(instance.commodities().castToList()).containsExactly(Commodity.of(0, 1, 3));
    assertThat(instance.arcs().castToList()).allMatch(arc -> Double.isInfinite(arc.capacity()));
    assertThat(String.join("\n", notes))
        .contains("every link is unlimited", "'b' is read as 'B'", "as a matrix");
  }

  @Test
  void tableOfPlacesBesideTheOwnNamesKeepsTheNumbering() throws IOException {
    Files.writeString(directory.resolve("places.csv"), "name,x,y\nC,0,0\nB,1,2\n");
    assertThat(read("HEAD / A,B,1,1,9").places().castToList())
        .containsExactly(Place.named("A"), Place.named("B").at(1, 2));
  }

  @Test
  void placeWithNoLinkIsKeptWithAWarning() throws IOException {
    Files.writeString(directory.resolve("nodes.csv"), "name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n");
    assertThat(read("HEAD / A,B,5,2,9").nodeCount()).isEqualTo(3);
    assertThat(notes).anyMatch(line -> line.endsWith("the place 'Total' has no link"));
  }
}
