package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Limits;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes scenarios and failures through the commands. */
class FuturesTest {
  private static final Path SEASONS = Path.of("../instances/seasons");
  private static final Path BACKBONE = Path.of("../instances/backbone");

  @TempDir Path directory;

  private static double optimum(Path example, Limits limits) throws IOException {
    return Oracle.optimum(InstanceFiles.read(example).withSurvival(true), limits);
  }

  @Test
  void objectiveIsTheFixedCostPlusTheWeightedScenarios() throws IOException {
    JsonNode answer = Run.of("solve", SEASONS, "--json", "--csv", directory).json();
    double total = answer.get("spend").asDouble();
    for (JsonNode scenario : answer.get("scenarios")) {
      total += scenario.get("weight").asDouble() * scenario.get("cost").asDouble();
    }
    assertThat(total).isCloseTo(answer.get("objective").asDouble(), withinPercentage(1e-9));
    assertThat(answer.get("flows"))
        .filteredOn(flow -> flow.get("commodity").asInt() == 1)
        .extracting(flow -> flow.get("scenario").asInt() + " " + flow.get("scenario_name").asText())
        .containsOnly("1 summer", "2 winter", "3 drought");
    assertThat(Files.readAllLines(directory.resolve("scenario_costs.csv"))).hasSize(4);
    assertThat(Files.readString(directory.resolve("routes.csv"))).contains(",drought");
    assertThat(Run.of("solve", SEASONS).out())
        .contains("worst load")
        .containsPattern("winter +150 ");
  }

  @Test
  void verifyHoldsEachScenarioByItself() throws IOException {
    ObjectNode answer = (ObjectNode) Run.of("solve", SEASONS, "--json").json();
    Path file = directory.resolve("best.json");
    answer
        .get("flows")
        .forEach(flow -> ((ObjectNode) flow).set("scenario", flow.get("scenario_name")));
    assertThat(Run.of("verify", SEASONS, Files.writeString(file, answer.toString())).code())
        .isZero();

    answer.get("flows").forEach(flow -> ((ObjectNode) flow).put("scenario", 1));
    assertThat(Run.of("verify", SEASONS, Files.writeString(file, answer.toString())).out())
        .contains(
            "in scenario 'summer', commodity 4 (Dam to Town) is routed, but arises only in another",
            "in scenario 'winter'");

    ((ObjectNode) answer.get("flows").get(0)).put("scenario", "autumn");
    assertThat(Run.of("verify", SEASONS, Files.writeString(file, answer.toString())).err())
        .contains("the scenario 'autumn' is not in the file's list");
  }

  @Test
  void planThatDoesNotSurviveListsWhatItLoses() throws IOException {
    Path plan = directory.resolve("plan.json");
    Run.of("solve", BACKBONE, "--output", plan);
    Run verified = Run.of("verify", BACKBONE, plan, "--survive");
    assertThat(verified.code()).isEqualTo(1);
    assertThat(verified.out()).contains("after the failure of river bridge the plan cannot carry ");

    Path star =
        Files.writeString(
            directory.resolve("star.csv"),
            "from,to,units\nCapital,North,1\nCapital,East,2\nCapital,South,2\nCapital,West,1\nSouth,Isle,1\n");
    Run evaluated =
        Run.of(
            "evaluate", BACKBONE, star, "--survive", "--json", "--csv", directory.resolve("out"));
    assertThat(evaluated.code()).isEqualTo(3);
    assertThat(evaluated.json().get("failures"))
        .extracting(one -> one.get("name").asText() + ": " + one.get("lost").asInt())
        .containsExactly("river bridge: 230", "Capital - North: 110", "Capital - West: 50");
    assertThat(Files.readString(directory.resolve("out/failures.csv")))
        .contains("river bridge,,230");
  }

  @Test
  void designSurvivesThroughACheckpointAndAsAStart() throws IOException {
    Path checkpoint = directory.resolve("run.ckpt");
    Path best = directory.resolve("best.json");
    Run.of(
        "solve",
        SEASONS,
        "--survive",
        "--threads",
        1,
        "--node-limit",
        1,
        "--checkpoint",
        checkpoint);
    assertThat(Run.of("solve", SEASONS, "--resume", checkpoint).code()).isEqualTo(2);
    JsonNode resumed =
        Run.of("solve", SEASONS, "--survive", "--resume", checkpoint, "--json", "--output", best)
            .json();
    assertThat(resumed.get("objective").asDouble())
        .isCloseTo(optimum(SEASONS, Limits.none()), withinPercentage(0.011));
    assertThat(Run.of("verify", SEASONS, best, "--survive").out()).contains("survives 8 failures");

    Run.of("solve", SEASONS, "--output", best);
    Run started = Run.of("solve", SEASONS, "--survive", "--start", best, "--json");
    assertThat(started.err())
        .contains("the start needs repair: it does not survive the failure of");
    assertThat(started.json().get("objective").asDouble())
        .isCloseTo(resumed.get("objective").asDouble(), withinPercentage(0.011));
  }

  @Test
  void frontierAndNextBestDesignsSurvive() throws IOException {
    JsonNode points =
        Run.of("frontier", BACKBONE, "--survive", "--min-budget", 7, "--json").json().get("points");
    assertThat(points).hasSize(2);
    for (JsonNode point : points) {
      assertThat(point.get("objective").asDouble())
          .isCloseTo(
              optimum(BACKBONE, Limits.none().withBudget(point.get("budget").asInt())),
              withinPercentage(0.011));
    }

    Solver solver =
        new Solver(
            InstanceFiles.read(BACKBONE).withSurvival(true),
            Limits.none(),
            Options.defaults().withBest(4));
    assertThat(solver.solve().alternatives())
        .hasSize(4)
        .allMatch(one -> solver.evaluate(one.solution().orElseThrow()).status() == Status.FEASIBLE);
  }

  @Test
  void reasonNamesTheFailureThatNothingSurvives() throws IOException {
    Run.of("convert", BACKBONE, directory);
    Path arcs = directory.resolve("arcs.csv");
    String text = Files.readString(arcs);
    Files.writeString(arcs, text.replace("never", ""));
    assertThat(Run.of("solve", directory, "--survive").out())
        .contains(
            "no design survives the failure of South - Isle, after which commodity 6 (Capital to Isle) has no path",
            "fails_with 'never'");
    Files.writeString(arcs, text.replace("any", "1"));
    assertThat(Run.of("solve", directory, "--survive").out())
        .contains(
            "the failure of Capital - North, after which Capital must send 330, but the arcs out of it have a capacity of only 300");
  }

  @Test
  void reasonNamesTheScenarioThatDoesNotFit() throws IOException {
    Run.of("convert", SEASONS, directory);
    Files.writeString(
        directory.resolve("demands.csv"),
        "origin,destination,amount,scenario\nDam,Town,200,summer\nDam,Town,250,winter\n");
    assertThat(Run.of("solve", directory).out())
        .contains("Dam must send 250", "only 240 in scenario 'winter'");
    Path plan =
        Files.writeString(
            directory.resolve("plan.txt"), "from,to,units\nDam,Mill,3\nMill,Town,3\n");
    assertThat(Run.of("evaluate", directory, plan).out())
        .contains("cannot carry 130 of the demand in scenario 'winter' (and some in 1 other)");
  }

  @Test
  void formatsThatLackThemSaySo() {
    assertThat(Run.of("convert", SEASONS, directory.resolve("a.dow"), "--drop-names").err())
        .contains("scenarios");
    assertThat(Run.of("convert", BACKBONE, directory.resolve("copy"), "--survive").err())
        .contains("would lose that a design must survive");
  }
}
