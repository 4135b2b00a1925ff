package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the recipes of docs/modelling.md, and takes their instances through every command. */
class ModellingTest {
  private static final Path MANUAL = Path.of("../docs/modelling.md");

  @TempDir Path directory;

  private static Path example(String name) {
    return Path.of("../instances", name);
  }

  static Stream<String> examples() {
    return Stream.of("freight", "telecom", "supply-chain", "pipes", "city", "seasons", "backbone");
  }

  private static double objective(Run run) throws IOException {
    assertThat(run.json().get("status").asText()).as(run.err()).isEqualTo("optimal");
    return run.json().get("objective").asDouble();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void recipeQuotesItsFilesAndGivesTheOptimum(String name) throws IOException {
    String recipe =
        Stream.of(Files.readString(MANUAL).split("\n## "))
            .filter(part -> part.contains("solve instances/" + name))
            .findFirst()
            .orElseThrow();
    String file = "";
    for (Matcher line = Pattern.compile("(?m)^ {4}(\\w+\\.csv)? +(\\S.*)$").matcher(recipe);
        line.find(); ) {
      file = line.group(1) == null ? file : line.group(1);
      assertThat(Files.readAllLines(example(name).resolve(file))).contains(line.group(2));
    }
    int budget = recipe.contains("--budget 3") ? 3 : 100;
    Path stored = directory.resolve("best.json");
    Run run = Run.of("solve", example(name), "--budget", budget, "--json", "--output", stored);
    Instance instance = InstanceFiles.read(example(name));
    assertThat(instance.notes())
        .noneMatch(note -> note.contains("warning") || note.contains("ignored"));
    assertThat(objective(run))
        .isCloseTo(
            Oracle.optimum(instance, Limits.none().withBudget(budget)), withinPercentage(0.011));
    assertThat(Run.of("verify", example(name), stored, "--budget", budget).out())
        .startsWith("valid");
    assertThat(Run.of("solve", example(name), "--start", stored, "--node-limit", 1).err())
        .doesNotContain("needs repair");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void checkpointAndWrittenTablesKeepTheOptimum(String name) throws IOException {
    Path checkpoint = directory.resolve("run.ckpt");
    Run.of("solve", example(name), "--threads", 1, "--node-limit", 2, "--checkpoint", checkpoint);
    double resumed = objective(Run.of("solve", example(name), "--resume", checkpoint, "--json"));
    Run.of("convert", example(name), directory.resolve("copy"));
    assertThat(InstanceFiles.read(directory.resolve("copy")))
        .isEqualTo(InstanceFiles.read(example(name)));
    assertThat(
            objective(
                Run.inLayout(
                    "corridors", "solve", directory.resolve("copy"), "--json", "--gap", 0.01)))
        .isCloseTo(resumed, withinPercentage(1.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"city", "supply-chain"})
  void frontierCountsProjectsAndSites(String name) throws IOException {
    Instance instance = InstanceFiles.read(example(name));
    JsonNode points = Run.of("frontier", example(name), "--json").json().get("points");
    for (JsonNode point : points) {
      assertThat(point.get("objective").asDouble())
          .isCloseTo(
              Oracle.optimum(instance, Limits.none().withBudget(point.get("budget").asInt())),
              withinPercentage(0.011));
    }
    assertThat(
            Oracle.optimum(
                instance, Limits.none().withBudget(points.get(0).get("budget").asInt() - 1)))
        .isInfinite();
  }

  @Test
  void answersAreInTheUsersTerms() throws IOException {
    assertThat(Run.of("solve", example("freight")).out())
        .containsPattern("Birch to Fir +\\d+ +2 x 24")
        .contains("handling")
        .doesNotContain("port", "gate");
    assertThat(Run.of("solve", example("city")).out()).containsPattern("bridges +2 +1800");
    Run run = Run.of("solve", example("supply-chain"), "--csv", directory, "--json");
    assertThat(run.json().get("open_source_names").toString()).contains("Dairy, milk");
    assertThat(
            run.json().get("supplied").findValues("amount").stream()
                .mapToDouble(JsonNode::asDouble)
                .sum())
        .isCloseTo(240, within(1e-9));
    assertThat(Files.readString(directory.resolve("open_sources.csv")))
        .contains("Dairy,milk,existing,0,120,200,0.6,240");
    assertThat(Files.readAllLines(directory.resolve("open_hubs.csv"))).hasSize(2);
    Run.of("solve", example("city"), "--csv", directory);
    assertThat(Files.readAllLines(directory.resolve("open_hubs.csv"))).hasSize(1);
  }

  @Test
  void formatsThatLackAFeatureNameIt() {
    assertThat(
            Run.of("convert", example("freight"), directory.resolve("a.dow"), "--drop-names").err())
        .contains("max_units and hubs");
    assertThat(Run.of("bound", example("city"), "--method", "kr").err())
        .contains("all_of and requires and rules");
  }

  private String reason(String name, String table, String content, Object... options)
      throws IOException {
    Run.of("convert", example(name), directory);
    Files.writeString(directory.resolve(table), content);
    Run run =
        Run.of(
            Stream.concat(Stream.of("solve", directory, "--json"), Stream.of(options)).toArray());
    assertThat(run.code()).as(run.err()).isEqualTo(3);
    return run.json().get("reason").asText();
  }

  @Test
  void reasonNamesOnlyTheRulesThatClash() throws IOException {
    String header = "name,column,value,measure,at_least,at_most\nharmless,district,west,count,,2\n";
    assertThat(
            reason(
                "city",
                "rules.csv",
                header + "many,district,east,count,3,\ncheap,district,east,spend,,2000\n"))
        .contains("'many'", "'cheap'", "prerequisite 'bridges'")
        .doesNotContain("harmless", "demands");
    assertThat(reason("city", "rules.csv", header + "many,district,east,count,3,\n", "--budget", 2))
        .contains("'many'", "the budget of 2")
        .doesNotContain("harmless");
    assertThat(
            reason(
                "supply-chain",
                "rules.csv",
                "column,value,at_most\ntable,hubs,0\ntable,sources,2\n"))
        .contains("carries the demands", "'hubs'")
        .doesNotContain("'sources'");
  }

  @Test
  void reasonNamesTheSourcesAndHubsThatAreTooSmall() throws IOException {
    assertThat(
            reason(
                "supply-chain",
                "sources.csv",
                "place,product,capacity\nDairy,milk,\nNorth mill,flour,100\n"))
        .isEqualTo("the sources of 'flour' must supply 120, but have a capacity of only 100");
    assertThat(reason("supply-chain", "sources.csv", "place,product\nDairy,milk\n"))
        .contains("no usable source of 'flour'");
    assertThat(
            reason("supply-chain", "hubs.csv", "place,capacity\nRing depot,100\nDock depot,100\n"))
        .contains("hub 1 (Ring depot), hub 2 (Dock depot)");
  }

  @Test
  void manyUnitsAreCounted() throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"),
        "from,to,fixed_cost,unit_cost,capacity,max_units\na,b,3,0,0.1,any\na,b,1,0,0.03,2\n");
    Files.writeString(directory.resolve("demands.csv"), "origin,destination,amount\na,b,1000.05\n");
    assertThat(Run.of("solve", directory, "--json", "--gap", 0).out())
        .contains("\"objective\":30002.0", "{\"arc\":1,\"count\":10000", "{\"arc\":2,\"count\":2");
    Files.writeString(directory.resolve("demands.csv"), "origin,destination,amount\na,b,1e12\n");
    assertThat(Run.of("solve", directory).err()).contains("arc 1 (a to b) could take more units");
  }
}
