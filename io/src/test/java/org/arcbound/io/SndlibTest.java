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

class SndlibTest {
  static final String NETWORK =
      """
      ?SNDlib native format; type: network; version: 1.0
      META ( granularity = 1year )
      NODES (
        A ( 8.5 50 ) ( ) # a comment
        B
      )
      LINKS (
        AB ( A B ) 5 70 0 100 ( 10 20 UNLIMITED 50 ) ( )
      )
      DEMANDS (
        D ( B A ) 1 12.5 UNLIMITED
      )
      ADMISSIBLE_PATHS ( )
      """;

  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private Instance read(String text, String model) throws IOException {
    return InstanceFiles.read(
        Files.writeString(directory.resolve("n.txt"), text), model, notes::add);
  }

  @Test
  void linkIsItsInstalledCapacityAndThenItsModules() throws IOException {
    Instance instance = read(NETWORK, "");
    assertThat(instance.arcs().castToList())
        .containsExactly(
            Arc.of(0, 1, 0, 0, 5)
                .withTwoWay(TwoWay.SHARED)
                .withStatus(ArcStatus.EXISTING)
                .withName("AB (installed)"),
            Arc.of(0, 1, 20, 0, 10).withTwoWay(TwoWay.SHARED).withOneOf("AB").withName("AB (10)"),
            Arc.of(0, 1, 50, 0, Double.POSITIVE_INFINITY)
                .withTwoWay(TwoWay.SHARED)
                .withOneOf("AB")
                .withName("AB (unlimited)"));
    assertThat(instance.commodities().castToList())
        .containsExactly(Commodity.of(1, 0, 12.5).withName("D"));
    assertThat(instance.places().get(0)).isEqualTo(Place.named("A").onEarth(50, 8.5));
    assertThat(String.join(" ", notes)).contains("installed capacity, 70", "setup costs");
  }

  @Test
  void modelGivesTheKindOfLinkAndTheSetupCost() throws IOException {
    assertThat(read(NETWORK, "d-d-e").arcs().get(1).twoWay()).isEqualTo(TwoWay.NO);
    Path model =
        Files.writeString(
            directory.resolve("model"),
            """
            DEMAND_MODEL = DIRECTED
            LINK_MODEL = BIDIRECTED
            LINK_CAPACITY_MODEL = EXPLICIT_LINK_CAPACITIES
            FIXED_CHARGE_MODEL = YES
            ROUTING_MODEL = CONTINUOUS
            ADMISSIBLE_PATH_MODEL = ALL_PATHS
            HOP_LIMIT_MODEL = IGNORE_HOP_LIMITS
            SURVIVABILITY_MODEL = NO_SURVIVABILITY
            """);
    Instance instance = read(NETWORK, model.toString());
    assertThat(instance).isEqualTo(read(NETWORK, "D-B-E-Y-C-A-N-N"));
    assertThat(instance.arcs().get(1).twoWay()).isEqualTo(TwoWay.YES);
    assertThat(instance.arcs().get(1).fixedCost()).as("the setup is paid already").isEqualTo(20);
    assertThat(read(NETWORK.replace("5 70", "0 0"), "D-B-E-Y").arcs().get(0).fixedCost())
        .isEqualTo(120);
  }

  @Test
  void modularModelsAllowAnyNumberAndPayTheSetupOnce() throws IOException {
    Instance any = read(NETWORK.replace("5 70", "0 0"), "U-U-M-Y");
    assertThat(any.arcs().collect(Arc::maxUnits)).containsExactly(Arc.ANY_UNITS, Arc.ANY_UNITS, 1);
    assertThat(any.features()).doesNotContain("one_of");
    assertThat(read(NETWORK, "U-U-S").arcs().collect(Arc::status))
        .containsExactly(ArcStatus.EXISTING, ArcStatus.CANDIDATE, ArcStatus.FORBIDDEN);
    assertThat(any.arcs().collect(Arc::fixedCost)).containsExactly(20.0, 50.0, 100.0);
    assertThat(any.arcs().subList(0, 2))
        .allMatch(arc -> arc.requires().equals(any.arcs().get(2).name()));
    assertThat(read(NETWORK, "").capacityAdvice()).contains("allows one module");
    assertThat(any.capacityAdvice()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "U-U-L, linear capacities",
    "U-U-E-N-I, integer routing",
    "U-U-E-N-C-E, admissible paths",
    "U-U-E-N-C-A-N-P, survivability",
    "U-D-E, undirected links",
    "U-X-E, unknown LINK_MODEL X",
    "UUE, neither a code"
  })
  void otherModelsAreRefusedWithWhatTheyNeed(String code, String cause) {
    assertThatThrownBy(() -> read(NETWORK, code))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void faultsNameTheirLine() {
    assertThatThrownBy(() -> read(NETWORK.replace("70 0", "70 2"), "D-B-E"))
        .hasMessageContaining("n.txt:8: a bidirected link with a routing cost");
    assertThatThrownBy(() -> read(NETWORK.replace("( B A )", "( B C )"), ""))
        .hasMessageContaining("n.txt:11: 'C' is not in the NODES");
    assertThatThrownBy(() -> read(NETWORK.substring(0, NETWORK.indexOf("12.5")), ""))
        .hasMessageContaining("n.txt:11: expected the demand, but the file ends");
    assertThatThrownBy(() -> read("2 1 1", "U-U-E")).hasMessageContaining("is no SNDlib network");
  }

  private Instance readSmall(String demand) throws IOException {
    String text =
        """
        ?SNDlib native format; type: network; version: 1.0
        NODES# the places
        ( A# has no position
          C# ( 1 1 ) )
        LINKS ( L#1 ( A C# ) 0 0 0 0 ( 10 100#small ( one )
          ) )
        DEMANDS ( D ( A C# ) %s
        )
        """;
    return InstanceFiles.read(
        Files.writeString(directory.resolve("small.txt"), text.formatted(demand)));
  }

  @Test
  void routingUnitMultipliesTheDemand() throws IOException {
    assertThat(readSmall("4 10 UNLIMITED").commodities().getOnly().demand()).isEqualTo(40);
    assertThatThrownBy(() -> readSmall("0 10 UNLIMITED")).hasMessageContaining("routing unit");
  }

  @Test
  void commentMayFollowATokenAndANameMayHoldItsSign() throws IOException {
    Instance instance = readSmall("1 10 UNLIMITED# no limit");
    assertThat(instance.places().collect(Place::name)).containsExactly("A", "C#");
    assertThat(instance.arcs().getOnly().name()).isEqualTo("L#1 (10)");
  }
}
