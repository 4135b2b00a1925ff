package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FutureTablesTest {
  private static final String ARCS = "from,to,fixed_cost,unit_cost,capacity,fails_with\n";

  @TempDir Path directory;

  private Instance read(String arcs, String demands) throws IOException {
    Files.writeString(directory.resolve("arcs.csv"), ARCS + arcs);
    Files.writeString(
        directory.resolve("demands.csv"), "origin,destination,amount,scenario\n" + demands);
    return InstanceFiles.read(directory);
  }

  @Test
  void scenariosWithNoTableShareTheWeightOne() throws IOException {
    Instance instance = read("a,b,1,1,9,\n", "a,b,1,low\na,b,2,high\na,b,3,\n");
    assertThat(instance.scenarios().castToList())
        .containsExactly(new Scenario("low", 0.5), new Scenario("high", 0.5));
    assertThat(instance.commoditiesIn(1).toArray()).containsExactly(1, 2);
    assertThat(instance.notes()).isEmpty();
  }

  @Test
  void tableGivesOrderAndWeightsAndCatchesASlip() throws IOException {
    Files.writeString(
        directory.resolve("scenarios.csv"), "scenario,hours\nwinter,2000\nsummer,6760\n");
    assertThat(read("a,b,1,1,9,\n", "a,b,1,summer\na,b,2,winter\n").scenarios().castToList())
        .containsExactly(new Scenario("winter", 2000), new Scenario("summer", 6760));
    assertThatThrownBy(() -> read("a,b,1,1,9,\n", "a,b,1,sumer\n"))
        .hasMessageContaining("demands.csv:2")
        .hasMessageContaining("is it 'summer'?");
    Files.writeString(directory.resolve("scenarios.csv"), "name,weight\nwinter,1\nwinter,2\n");
    assertThatThrownBy(() -> read("a,b,1,1,9,\n", "a,b,1,winter\n"))
        .hasMessageContaining("listed twice");
  }

  @Test
  void rowOfTotalsIsNoScenarioUnlessADemandNamesIt() throws IOException {
    Files.writeString(directory.resolve("scenarios.csv"), "name,weight\nlow,1\nhigh,2\nTotal,3\n");
    Instance instance = read("a,b,1,1,9,\n", "a,b,1,low\na,b,2,high\n");
    assertThat(instance.scenarios().castToList())
        .containsExactly(new Scenario("low", 1), new Scenario("high", 2));
    assertThat(instance.notes()).singleElement().asString().contains("this row is a total");
    assertThat(read("a,b,1,1,9,\n", "a,b,1,Total\n").scenarios().size()).isEqualTo(3);
  }

  @Test
  void textsAreReadAsTheyWereMeant() throws IOException {
    Instance instance =
        read(
            "a,b,1,1,9,NULL\nb,c,1,1,9,Duct 1\na,c,1,1,9,duct1\n",
            "a,b,1,High\na,b,2,high\na,b,3,all\na,b,4,NA\n");
    assertThat(instance.arcs().collect(Arc::failsWith)).containsExactly("", "Duct 1", "Duct 1");
    assertThat(instance.commodities().collect(Commodity::scenario))
        .containsExactly("High", "High", "", "");
    assertThatThrownBy(() -> read("a,b,1,1,9,no\n", "a,b,1,\n"))
        .hasMessageContaining("write 'never'");
    assertThatThrownBy(() -> read("a,b,1,1,9,\n", "a,b,1,dry\na,b,1,wet\na,b,1,dry+wet\n"))
        .hasMessageContaining("looks like a list");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,weight / NA,70% / EU,30 %",
        "Scenario;Probability (%) / NA;70 / EU;30 / Total;100",
        "scenario,probability / NA,70 / EU,30",
        "scenario,weight % / NA,0.7 / EU,0.3",
        "name,weight / ,(%) / na,70 / EU,30"
      })
  void percentagesAreFractions(String table) throws IOException {
    Files.writeString(directory.resolve("scenarios.csv"), table.replace(" / ", "\n"));
    Instance instance = read("a,b,1,1,9,\n", "a,b,1,NA\na,b,2,EU\n");
    assertThat(instance.scenarios().collect(Scenario::weight)).containsExactly(0.7, 0.3);
    assertThat(instance.commoditiesIn(1).toArray()).containsExactly(1);
  }

  @Test
  void arcsFailByTheirTextOrElseByTheirEnds() throws IOException {
    assertThat(
            read(
                    "a,b,1,1,9,\nb,a,1,1,9,\na,b,1,1,9,duct\nb,c,1,1,9,duct\na,c,1,1,9,Never\n",
                    "a,b,1,\n")
                .withSurvival(true)
                .failures())
        .containsExactly(new Failure("a - b", List.of(0, 1)), new Failure("duct", List.of(2, 3)));
  }

  @Test
  void parallelSndlibLinksFailApart() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("net.txt"),
            "?SNDlib native format\nNODES ( A B )\nLINKS ( L1 ( A B ) 5 0 0 0 ( 10 1 ) L2 ( B A ) 0 0 0 0 ( 10 1 20 2 ) )\nDEMANDS ( D ( A B ) 1 3 UNLIMITED )\n");
    assertThat(InstanceFiles.read(file, "U-U-M-N-C-A-N-U", note -> {}).failures())
        .extracting(Failure::arcs)
        .containsExactly(List.of(0, 1), List.of(2, 3));
    assertThat(InstanceFiles.read(file).withSurvival(true).failures()).hasSize(2);
  }
}
