package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Rule;
import org.arcbound.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads units, sources, hubs, projects and rules as planners write them. */
class PlanTablesTest {
  private static final String ARCS =
      "from,to,fixed_cost,unit_cost,capacity\na,b,5,1,9\nb,c,5,1,9\n";
  private static final String DEMANDS = "origin,destination,amount\na,c,3\n";

  @TempDir Path directory;

  /** Takes each table's name and then its content. */
  private Instance read(String... tables) throws IOException {
    for (int i = 0; i < tables.length; i += 2) {
      Files.writeString(directory.resolve(tables[i] + ".csv"), tables[i + 1]);
    }
    return InstanceFiles.read(directory);
  }

  @Test
  void tablesAndColumnsGoByOtherNames() throws IOException {
    Instance instance =
        read(
            "lanes",
            "origin,dest,capex,cost per unit,cap,Max trucks,Project,Depends on,Zone\na,b,5,1,9,Any,p,,NA\nb,c,5,1,9,2.0,p,mill,\n",
            "loads",
            "Customer,SKU,qty\nc,flour,3\n",
            "terminals",
            "terminal,x,y\nc,0,0\nb,1,1\na,2,2\n",
            "plants",
            "location,item,supply,production cost,name\na,flour,7,2,mill\n",
            "warehouses",
            "name,throughput,handling cost,opening cost\nb,4,1,6\n",
            "constraints",
            "field,min,max,metric\nzone,1,9,cost\n");
    assertThat(instance.arcs().collect(Arc::maxUnits)).containsExactly(Arc.ANY_UNITS, 2);
    assertThat(instance.arcs().get(0).tags()).isEqualTo(Map.of("zone", "NA"));
    assertThat(instance.arcs().get(1).requires()).isEqualTo("mill");
    assertThat(instance.commodities())
        .containsExactly(Commodity.fromSources(0, 3).withProduct("flour"));
    assertThat(instance.sources())
        .containsExactly(
            Source.at(2, 0, 2, 7)
                .withProduct("flour")
                .withName("mill")
                .withStatus(ArcStatus.EXISTING));
    assertThat(instance.hubs()).containsExactly(Hub.at(1, 6, 1, 4));
    assertThat(instance.rules())
        .containsExactly(Rule.on("zone", "", Rule.Measure.SPEND).withAtLeast(1).withAtMost(9));
    assertThat(instance.notes())
        .filteredOn(note -> !note.contains("is read as"))
        .noneMatch(note -> note.contains("warning") || note.contains("ignored"));
  }

  @Test
  void oddTextsAreWarnedOf() throws IOException {
    Instance instance =
        read(
            "arcs",
            "from,to,fixed_cost,unit_cost,one_of,all_of,requires,district\na,b,5,1,bridge,,,north\na,b,6,1,bridge,Tunnel,,North\nb,c,5,1,brigde,,tunnel,NaN\n",
            "demands",
            DEMANDS,
            "rules",
            "column,value,at_most\n,,(links)\ndistrict,north,\nTotal,,0\n");
    assertThat(instance.arcs().collect(arc -> arc.tag("district") + arc.requires()))
        .containsExactly("north", "north", "Tunnel");
    assertThat(String.join("\n", instance.notes()))
        .contains(
            "arcs.csv:4: warning: no other row has the one_of 'brigde'; is it 'bridge'?",
            "rules.csv:3: warning: this rule limits nothing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tunel|district,north|arcs.csv:3: column 'requires': 'tunel' is no row's all_of or name; is it 'tunnel'?",
        "tunnel|district,nort|rules.csv:2: column 'value': no row has 'nort' in the column 'district'; is it 'north'?",
        "tunnel|distrikt,|has the column 'distrikt'; is it 'district'?",
        "tunnel|district,|'NA' may be a value or the lack of one"
      })
  void whatNamesNothingIsRefused(String required, String rule, String cause) {
    String arcs =
        "from,to,fixed_cost,unit_cost,name,requires,district\na,b,5,1,tunnel,,north\nb,c,5,1,,"
            + required
            + ",NA\n";
    assertThatThrownBy(
            () ->
                read(
                    "arcs",
                    arcs,
                    "demands",
                    DEMANDS,
                    "rules",
                    "column,value,at_most\n" + rule + ",1\n"))
        .hasMessageContaining(cause);
  }

  @Test
  void productsThatMissEachOtherAreRefused() {
    assertThatThrownBy(
            () ->
                read(
                    "arcs",
                    ARCS,
                    "sources",
                    "place,product\na,flour\n",
                    "demands",
                    "destination,product,amount,unserved_cost\nc,flower,3,9\n"))
        .hasMessageContainingAll("no source has the product 'flower'", "'flour'");
    assertThatThrownBy(() -> read("demands", "destination,product,amount\nc,flour,3\nb,flour.,3\n"))
        .hasMessageContaining("is it 'flour'?");
  }

  @Test
  void tablesOfTheSameNameAboutSomethingElseAreLeftOut() throws IOException {
    Instance plain = read("arcs", ARCS, "demands", DEMANDS);
    Instance beside =
        read(
            "sources",
            "author,year\nSurvey office,2020\n",
            "rules",
            "text\nbe kind\n",
            "lanes",
            "road,lanes\nx,2\n",
            "terminals",
            "name,x,y\nz,1,1\n");
    assertThat(beside).isEqualTo(plain);
    assertThat(beside.notes()).anyMatch(note -> note.contains("no table of sources is read"));
  }

  @Test
  void faultsNameTheirCell() throws IOException {
    assertThatThrownBy(() -> read("arcs", ARCS, "demands", "place,supply,demand\na,3,\nc,,3\n"))
        .hasMessageContaining("'sources' with place and capacity");
    assertThatThrownBy(() -> read("demands", "origin,destination,amount\n,c,3\n"))
        .hasMessageContaining(
            "demands.csv:2: column 'origin': is empty; a demand with no origin needs a table of sources");
    assertThatThrownBy(() -> read("demands", DEMANDS, "hubs", "place,fixed_cost\nd,1\n"))
        .hasMessageContaining("hubs.csv:2: column 'place': 'd' is not a place");
    assertThatThrownBy(() -> read("hubs", "place\nb\n", "rules", "column,measure\ntable,length\n"))
        .hasMessageContaining("'length' is not count or spend");
    assertThatThrownBy(
            () ->
                read(
                    "rules",
                    "column\n",
                    "arcs",
                    "from,to,fixed_cost,unit_cost,max_units\na,b,1,1,2.5\n"))
        .hasMessageContaining("'2.5' is neither a whole number nor 'any'");
  }

  @Test
  void ruleOnAColumnWithAMeaningSurvivesWriting() throws IOException {
    Instance instance =
        read(
            "arcs",
            ARCS.replace("from", "source"),
            "demands",
            DEMANDS,
            "rules",
            "column,value,at_most\nsource,a,0\n");
    InstanceFiles.write(instance, directory.resolve("copy"));
    Instance copy = InstanceFiles.read(directory.resolve("copy"));
    assertThat(copy.arcs().collect(arc -> arc.tag(copy.rules().get(0).column())))
        .containsExactly("a", "b");
  }
}
