package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Place;
import org.arcbound.model.TwoWay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as R, pandas and map tools write them. A / stands for a line's end. */
class ExportedTablesTest {
  private static final String HEAD = "from,to,fixed_cost,unit_cost,capacity";
  private static final String A_TO_B = "origin,destination,amount / A,B,3";

  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private void write(String name, String rows) throws IOException {
    Files.writeString(directory.resolve(name), rows.replace("HEAD", HEAD).replace(" / ", "\n"));
  }

  private Instance read(String arcs, String demands) throws IOException {
    write("arcs.csv", arcs);
    write("demands.csv", demands);
    return InstanceFiles.read(directory, notes::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "NaN", "NULL", "#N/A", "None", "<NA>", "n/a", "\\N"})
  void marksOfMissingValuesAreEmptyButInNames(String mark) throws IOException {
    Instance instance =
        read(
            "HEAD,status,two_way,one_of,name / NA,B,5,2,@,@,@,@,@".replace("@", mark),
            "origin,destination,amount,unserved_cost / NA,B,3," + mark);
    assertThat(instance.arcs().getOnly())
        .isEqualTo(Arc.of(0, 1, 5, 2, Double.POSITIVE_INFINITY).withName(mark));
    assertThat(instance.commodities().getOnly()).isEqualTo(Commodity.of(0, 1, 3));
    assertThat(notes).anyMatch(note -> note.contains("warning") && note.contains("unlimited"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HEAD / A,#N/A,5,2,9|'#N/A' is the error of a formula",
        "HEAD,one_of / A,B,5,2,9,#REF!|'#REF!' is the error of a formula",
        "HEAD / A,B,NA,2,9|'NA' is not a number",
        "HEAD / A,B,5,2,none|'none' is not a number",
        "HEAD,existing,status / A,B,5,2,9,1,candidate|'existing' and 'status' disagree",
        "HEAD,existing,status / A,B,5,2,9,0,existing|'existing' and 'status' disagree",
        "HEAD,oneway / A,B,5,2,9,yes / B,C,5,2,9,|an empty cell may mean true or false",
        "HEAD,reversed / A,B,5,2,9,true|swap its ends",
        "from,to,unit_cost,status / A,B,2,candidate|has no column 'fixed_cost'",
        "HEAD,one_of / A,B,5,2,9,north east / A,B,5,2,8,northeast|may or may not be",
        "HEAD,all_of / A,B,5,2,9,p / A,B,5,2,8,p; q|looks like a list",
        "HEAD,two_way / A,B,5,2,9,0.1|'0.1' is not no, yes or shared"
      })
  void whatHasNoValueIsRefused(String arcs, String cause) {
    assertThatThrownBy(() -> read(arcs, A_TO_B)).hasMessageContaining(cause);
  }

  @Test
  void wholeNumbersWrittenAsFloatsAreTheSamePlaceAndGroup() throws IOException {
    Instance instance =
        read(
            "HEAD,one_of / 2,100000,5,2,9,7 / 2.0,1e+05,6,2,9,7.0 / 2_x000D_,2.10,1,1,1, / 2,2.1,1,1,1,",
            "origin,destination,amount / 2.00,100000,3");
    assertThat(instance.places().collect(Place::name))
        .containsExactly("2", "100000", "2.10", "2.1");
    assertThat(instance.arcs().collect(Arc::oneOf)).containsExactly("7", "7", "", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "directed|0|CANDIDATE|YES|is read as two-way",
        "undirected|t|CANDIDATE|YES|is read as two-way",
        "two_way|1.0|CANDIDATE|YES|is read as yes",
        "is_existing|TRUE|EXISTING|NO|is read as existing",
        "existing,active|1,0|FORBIDDEN|NO|is read as forbidden"
      })
  void directionsAndStatusesAreReadOrPointedOut(
      String columns, String cells, ArcStatus status, TwoWay twoWay, String said)
      throws IOException {
    Arc arc = read("HEAD," + columns + " / A,B,5,2,9," + cells, A_TO_B).arcs().getOnly();
    assertThat(arc).isEqualTo(Arc.of(0, 1, 5, 2, 9).withStatus(status).withTwoWay(twoWay));
    assertThat(notes).anyMatch(note -> note.contains(said));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "From\\To,A,B / A,,3 / B,,",
        "To\\From,A,B / A,, / B,3,",
        "to →,A,B / A,,3",
        "from → to ↓,A,B / B,3,",
        "from/to,A,West Total,B,Row total / A,,0,3,3 / West Total,,,3,3 / Column total,,,3,3",
        "from,to,amount / A,B,3 / A Total,,3 / A,Subtotal,3 / All,All,3",
        "d_zone_id,A,B / B,3,NA",
        ",amount,amount / destination,A,B / origin,, / A,,3",
        "Sum of amount,Column Labels / Row Labels,A,B,(blank),Grand Total / A,,3,,3 / (blank),,,, / Grand Total,,3,,3"
      })
  void matrixIsReadAsItsCornerSays(String matrix) throws IOException {
    assertThat(read("HEAD / A,B,5,2,9", matrix).commodities().castToList())
        .containsExactly(Commodity.of(0, 1, 3));
  }

  @Test
  void eachTableGoesByNamesOrByIds() throws IOException {
    write("nodes.csv", "id,name,x,y / 1,2,0,0 / 2,Ash,1, / 3,Ash,, / 4,,,");
    Instance instance = read("HEAD / 1,2,5,2,9 / 3,4,5,2,9", "origin,destination,amount / 1,2,3");
    assertThat(instance.places().collect(Place::name)).containsExactly("2", "Ash", "Ash (3)", "4");
    assertThat(instance.arcs().get(0)).isEqualTo(Arc.of(0, 1, 5, 2, 9));
    assertThat(instance.commodities().getOnly()).isEqualTo(Commodity.of(0, 1, 3));
  }

  @Test
  void gmnsDemandsGoByZones() throws IOException {
    write("node.csv", "node_id,zone_id,x_coord,y_coord / 1,2,0,0 / 2,1,1,1 / 3,,2,2");
    write("link.csv", "from_node_id,to_node_id,fixed_cost,unit_cost,capacity,lanes / 1,2,5,2,9,2");
    write("demand.csv", "o_zone_id,d_zone_id,volume / 2,1,3");
    assertThatThrownBy(() -> InstanceFiles.read(directory))
        .hasMessageContaining("the capacity of one lane");
    ReadOptions whole = ReadOptions.defaults().withIgnored(List.of("lanes"));
    assertThat(InstanceFiles.read(directory, whole, notes::add).commodities().getOnly())
        .isEqualTo(Commodity.of(0, 1, 3));
  }

  @Test
  void streetThatIsListedInBothDirectionsHasItsCapacityOnceInEach() throws IOException {
    assertThat(
            read(
                    "HEAD,oneway,reversed / A,B,5,2,9,False,False / B,A,5,2,9,False,True / B,C,5,2,9,False,False",
                    A_TO_B)
                .arcs()
                .collect(Arc::twoWay))
        .containsExactly(TwoWay.NO, TwoWay.NO, TwoWay.YES);
  }

  @Test
  void groupsThatLookAlikeAreOne() throws IOException {
    Instance instance =
        read(
            "HEAD,one_of / A,B,5,2,4,main line / A,B,6,2,8,main\u00a0line / A,B,7,2,9,Main  Line",
            A_TO_B);
    assertThat(instance.arcs().collect(Arc::oneOf).castToList()).containsOnly("main line");
  }
}
