package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerReaderTest {
  private static final String ARCS =
      "from,to,fixed_cost,unit_cost,capacity,status\nKöln,Liège,1200.5,2,,\nLiège,=1+1,,3,40,existing\n";
  private static final String DEMANDS = "origin,destination,amount\nKöln,=1+1,12.5\n";

  @TempDir Path directory;

  private Instance read(String arcs, String demands, String charset) throws IOException {
    Files.writeString(directory.resolve("arcs.csv"), arcs, Charset.forName(charset));
    Files.writeString(directory.resolve("demands.csv"), demands, Charset.forName(charset));
    return InstanceFiles.read(directory);
  }

  private static void assertIsTheExample(Instance instance) {
    assertThat(instance.places().collect(Place::name)).containsExactly("Köln", "Liège", "=1+1");
    assertThat(
            instance
                .arcs()
                .collect(
                    arc -> List.of(arc.fixedCost(), arc.unitCost(0), arc.capacity(), arc.status()))
                .castToList())
        .isEqualTo(
            List.of(
                List.of(1200.5, 2.0, Double.POSITIVE_INFINITY, ArcStatus.CANDIDATE),
                List.of(0.0, 3.0, 40.0, ArcStatus.EXISTING)));
    assertThat(instance.commodities().getOnly().demand()).isEqualTo(12.5);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16", "windows-1252"})
  void filesAsPeopleSaveThemGiveTheSameInstance(String charset) throws IOException {
    assertIsTheExample(read(ARCS, DEMANDS, charset));
    assertIsTheExample(
        read(
            "Plan 2;;\r\n;;\r\nStatus; Unit Cost ;NOTE;To;From;fixed-cost;Capacity\r\n;2;x;Liège;Köln;1.200,5;\r\n\r\nExisting;3;;=1+1;Liège;;40\r\n",
            "Amount\tOrigin\tDestination\n12,5\tKöln\t=1+1\n",
            charset));
  }

  @Test
  void whatIsWrittenIsNoFormulaAndReadsBack() throws IOException {
    Path copy = directory.resolve("copy");
    Exports.write(read(ARCS, DEMANDS, "UTF-8"), Limits.none(), ArcFlowModel.Form.STRONG, copy);
    assertThat(Files.readString(copy.resolve("nodes.csv"))).contains("'=1+1");
    assertIsTheExample(InstanceFiles.read(copy));
    assertThatThrownBy(
            () ->
                Exports.write(
                    InstanceFiles.read(copy),
                    Limits.none(),
                    ArcFlowModel.Form.STRONG,
                    directory.resolve("x.dow")))
        .hasMessageContaining("is existing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Koln,Liège,1|demands.csv:2: column 'origin': 'Koln' is not a place in arcs.csv; the nearest name is 'Köln'",
        "Köln,Liège,-1|demands.csv:2: column 'amount': the amount is negative",
        "Köln,Liège,|demands.csv:2: column 'amount': is empty",
        ",Liège,1|demands.csv:2: column 'origin': is empty"
      })
  void faultsNameFileRowAndColumn(String row, String message) {
    assertThatThrownBy(() -> read(ARCS, "origin,destination,amount\n" + row, "UTF-8"))
        .hasMessageContaining(message);
  }

  @Test
  void whatIsAmbiguousIsNotGuessed() throws IOException {
    String header = "from;to;fixed_cost;unit_cost;capacity\n";
    assertThatThrownBy(
            () -> read(header + "A;B;1,234;1;5", "origin;destination;amount\nA;B;1", "UTF-8"))
        .hasMessageContainingAll("arcs.csv:2", "fixed_cost", "1,234");
    Files.writeString(directory.resolve("nodes.csv"), "name\nAyr\nAYR\nB");
    assertThatThrownBy(() -> read(header + "Ayr;B;1;1;5\nB;ayr;1;1;5", DEMANDS, "UTF-8"))
        .hasMessageContaining("'ayr' could be 'Ayr' or 'AYR'");
  }

  @Test
  void nameThatAnotherDelimiterWouldSplitIsQuoted() throws IOException {
    Instance instance = Instance.builder().arc("x;=1+1", "y\t@z", 1, 1, 1).build();
    InstanceFiles.write(instance, directory);
    assertThat(directory.resolve("arcs.csv")).content().contains("\"x;=1+1\",\"y\t@z\",1,");
    assertThat(InstanceFiles.read(directory)).isEqualTo(instance);
  }
}
