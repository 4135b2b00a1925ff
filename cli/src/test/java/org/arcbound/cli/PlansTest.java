package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans as a user gives them: to evaluate, to start from and to compare with. */
class PlansTest {
  private static final String ARCS =
      """
    from,to,fixed_cost,unit_cost,capacity,two_way,one_of,max_units,status,name,all_of
    A,B,,9,2,yes,,,existing,,
    A,B,10,1,4,yes,AB,,,,
    A,B,14,1,9,yes,AB,,,,
    B,C,3,1,2,no,,any,,=spur,
    A,C,40,1,,no,,,,ring,loop
    C,A,40,1,,no,,,,ring,loop
    """;

  @TempDir Path directory;
  private Path network;

  @BeforeEach
  void writeNetwork() throws IOException {
    network = Files.createDirectory(directory.resolve("network"));
    Files.writeString(network.resolve("arcs.csv"), ARCS);
    Files.writeString(network.resolve("demands.csv"), "origin,destination,amount\nA,C,6\nB,A,1\n");
  }

  private Path plan(String text) throws IOException {
    return Files.writeString(directory.resolve("plan.csv"), text);
  }

  private static JsonNode answer(Object... words) throws IOException {
    Run run = Run.of(Stream.concat(Stream.of(words), Stream.of("--json")).toArray());
    assertThat(run.out()).as(run.err()).startsWith("{");
    return new ObjectMapper().readTree(run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name/ring | 95",
        "name/LOOP | 95",
        "from,to,size,units/B,A,9,/B,C,,5 | 42",
        "My plan//Name;Units/'=spur;3/ring;0/ring;1 | 97"
      })
  void tableIsRoutedExactlyAsItIs(String rows, double cost) throws IOException {
    JsonNode answer = answer("evaluate", network, plan(rows.replace('/', '\n')));
    assertThat(answer.get("status").asText()).isEqualTo("feasible");
    assertThat(answer.get("objective").asDouble()).isCloseTo(cost, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "name/rung | plan.csv:2: 'rung' is not in the instance; is it 'ring'?",
        "from,to/A,B | could be any of 2 rows",
        "from,to/C,B | is not in the instance",
        "from,to/B,C/B,C | listed twice",
        "name,units/ring,1.5 | not a whole number",
        "from,to/A, | both ends",
        "cost/3 | is no plan"
      })
  void slipInATableIsRefusedByRow(String rows, String message) throws IOException {
    Run run = Run.of("evaluate", network, plan(rows.replace('/', '\n')));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void infeasiblePlanSaysWhatItCannotCarryOrBreaks() throws IOException {
    Path small = plan("from,to,capacity,units\nA,B,4,\nB,C,,2\n");
    assertThat(Run.of("evaluate", network, small).code()).isEqualTo(3);
    JsonNode uncarried = answer("evaluate", network, small).get("uncarried");
    assertThat(uncarried).hasSize(1);
    assertThat(uncarried.get(0).get("amount").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(answer("evaluate", network, plan("from,to\nA,C\n")).get("reason").asText())
        .contains("the project 'loop' is built without");
    assertThat(answer("evaluate", network, plan("name,units\nring,2\n")).get("reason").asText())
        .contains("may have only 1");
    assertThat(
            answer("evaluate", network, plan("name\nring\n"), "--spend-limit", 70)
                .get("reason")
                .asText())
        .contains("spends 80");
  }

  @Test
  void changesAreListedAndLimited() throws IOException {
    Path baseline = plan("from,to,capacity,units\nA,B,4,\nB,C,,5\n");
    JsonNode free =
        answer("solve", network, "--baseline", baseline, "--csv", directory.resolve("out"));
    assertThat(free.at("/baseline/objective").asDouble()).isEqualTo(54);
    assertThat(free.at("/baseline/saving").asDouble()).isEqualTo(18);
    assertThat(Files.readAllLines(directory.resolve("out/changes.csv")))
        .endsWith("resized,arc,A - B,1,1,4,9", "resized,arc,'=spur: B to C,5,3,10,6");
    assertThat(Files.readAllLines(directory.resolve("out/routes.csv")))
        .endsWith("1,A to C,A,C,6,A > B > C,3 > 4,12", "2,B to A,B,A,1,B > A,3,1");
    for (int most = 0; most < 3; most++) {
      JsonNode limited = answer("solve", network, "--baseline", baseline, "--max-changes", most);
      assertThat(limited.get("status").asText()).isEqualTo("optimal");
      assertThat(limited.get("objective").asDouble())
          .isEqualTo(List.of(54, 42, 36).get(most).doubleValue());
    }
    assertThat(
            answer("solve", network, "--baseline", "nothing", "--max-changes", 1)
                .get("reason")
                .asText())
        .contains("the limit of 1 change");
    assertThat(Run.of("solve", network, "--max-changes", 1).err()).contains("needs --baseline");
  }

  @Test
  void checkpointKnowsItsLimitOnChanges() throws IOException {
    Path saved = directory.resolve("saved");
    Path baseline = plan("name\nring\n");
    Run.of(
        "solve",
        network,
        "--baseline",
        baseline,
        "--max-changes",
        1,
        "--node-limit",
        0,
        "--checkpoint",
        saved);
    assertThat(
            answer("solve", network, "--baseline", baseline, "--max-changes", 1, "--resume", saved)
                .get("objective")
                .asDouble())
        .isEqualTo(91);
    assertThat(
            Run.of("solve", network, "--baseline", baseline, "--max-changes", 2, "--resume", saved)
                .code())
        .isEqualTo(2);
  }

  @Test
  void maxBudgetEndsEitherFrontier() throws IOException {
    String isles = "../instances/isles";
    JsonNode points = answer("frontier", isles).get("points");
    int most = points.get(1).get("budget").asInt();
    for (String by : List.of("budget", "spend")) {
      JsonNode cut = answer("frontier", isles, "--by", by, "--max-budget", most).get("points");
      assertThat(cut.get(cut.size() - 1).get("objective").asDouble())
          .isCloseTo(points.get(1).get("objective").asDouble(), withinPercentage(0.01));
    }
  }

  @Test
  void moneyCurveUnderATimeLimitRepeatsNoDesign() throws IOException {
    assertThat(
            answer("frontier", network, "--by", "spend", "--points", 9)
                .get("points")
                .findValues("spend_limit"))
        .hasSize(9);
    assertThat(
            answer("frontier", network, "--by", "spend", "--points", 9, "--time-limit", 600)
                .get("points")
                .findValuesAsText("objective"))
        .containsExactly("48.0", "36.0");
  }

  @Test
  void answerOfAnEarlierReleaseIsMatchedByItsNamesAndLoads() throws IOException {
    Path stored = directory.resolve("old.json");
    Files.writeString(
        stored,
        """
    {"format":1,"open_arcs":[7,8,9],"open_arc_names":["ring","A - B","A - B"],"flows":[{"arc":8,"commodity":1,"amount":2},{"arc":9,"commodity":1,"amount":-6}]}""");
    assertThat(answer("evaluate", network, stored).toString()).contains("arc 3 (A - B)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"archipelago", "freight", "supply-chain", "pipes", "city"})
  void storedPlanSurvivesShuffledAndRemovedRows(String name) throws IOException {
    Path example = Path.of("../instances", name);
    Path stored = directory.resolve("best.json");
    Path tables = directory.resolve("tables");
    JsonNode best = answer("solve", example, "--output", stored, "--csv", tables);
    Path changed = Files.createDirectory(directory.resolve("changed"));
    try (Stream<Path> files = Files.list(example)) {
      for (Path file : files.toList()) {
        List<String> rows = new ArrayList<>(Files.readAllLines(file));
        Collections.shuffle(rows.subList(1, rows.size()), new Random(name.length()));
        Files.write(changed.resolve(file.getFileName()), rows);
      }
    }
    for (Path plan : List.of(stored, tables, tables.resolve("open_arcs.csv"))) {
      JsonNode again = answer("evaluate", changed, plan);
      assertThat(again.get("objective").asDouble())
          .isCloseTo(best.get("objective").asDouble(), withinPercentage(0.01));
      assertThat(again.get("spend")).isEqualTo(best.get("spend"));
    }
    JsonNode last = best.get("plan").get(best.get("open_arcs").size() - 1);
    List<String> rows = new ArrayList<>(Files.readAllLines(changed.resolve("arcs.csv")));
    rows.remove(Files.readAllLines(example.resolve("arcs.csv")).get(last.get("arc").asInt()));
    Files.write(changed.resolve("arcs.csv"), rows);
    JsonNode repaired =
        answer("solve", changed, "--start", stored, "--node-limit", 0, "--threads", 1);
    // With no subproblem searched, the design is the start's or a better one.
    assertThat(repaired.get("method").asText()).isIn("start", "pivots");
    assertThat(repaired.path("notes").toString().contains(last.get("name").asText()))
        .isEqualTo(last.get("status").asText().equals("candidate"));
  }
}
