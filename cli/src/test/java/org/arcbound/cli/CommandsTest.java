package org.arcbound.cli;

import static org.arcbound.cli.Run.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"valley.dow,12", "depots.dat,5"})
  void solvesAndVerifiesTheExamples(String name, int budget) throws IOException {
    Path instance = Path.of("../instances", name);
    Path output = directory.resolve("best.json");
    Run run = Run.of("solve", instance, "--budget", budget, "--json", "--output", output);
    JsonNode answer = run.json();
    assertThat(run.code()).isZero();
    assertThat(answer.fieldNames())
        .toIterable()
        .contains("format", "status", "objective", "bound", "gap", "budget", "nodes", "seconds");
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    double optimum = Oracle.optimum(InstanceFiles.read(instance), Limits.none().withBudget(budget));
    assertThat(answer.get("objective").asDouble()).isCloseTo(optimum, withinPercentage(0.01));
    assertThat(output).hasContent(run.out());
    assertThat(Run.of("verify", instance, output, "--budget", budget).code()).isZero();
    assertThat(Run.of("verify", instance, output, "--budget", 1).code()).isEqualTo(1);
  }

  @Test
  void summarisesForPeopleAndLogsElsewhere() {
    Run run = Run.of("solve", VALLEY, "--budget", 12);
    assertThat(run.out()).containsPattern("status +optimal").contains("12 of at most 12");
    assertThat(run.err()).containsPattern("time +subproblems +open +bound +best design +gap");
  }

  @Test
  void statusesHaveTheirExitCodesAndNulls() throws IOException {
    Run infeasible = Run.of("solve", VALLEY, "--budget", 3, "--json");
    assertThat(infeasible.code()).isEqualTo(3);
    assertThat(infeasible.json().get("reason").asText()).contains("budget");
    assertThat(infeasible.json().get("objective").isNull()).isTrue();
    Run unknown = Run.of("solve", VALLEY, "--time-limit", 0, "--json");
    assertThat(unknown.code()).isEqualTo(4);
    assertThat(unknown.json().get("budget").isNull()).isTrue();
  }

  @Test
  void boundsTheRelaxation() throws IOException {
    JsonNode answer = Run.of("bound", VALLEY, "--budget", 12, "--method", "qr", "--json").json();
    double exact =
        Oracle.relaxation(InstanceFiles.read(Path.of(VALLEY)), Limits.none().withBudget(12));
    assertThat(answer.get("status").asText()).isEqualTo("converged");
    assertThat(answer.get("bound").asDouble()).isBetween(exact * (1 - 1e-6), exact);
    assertThat(Run.of("bound", VALLEY, "--time-limit", 0).out()).contains("stopped");
    assertThat(Run.of("bound", VALLEY, "--budget", 3).code()).isEqualTo(3);
  }

  @Test
  void describesAnInstance() throws IOException {
    JsonNode answer = Run.of("info", "../instances/depots.dat", "--json").json();
    assertThat(answer.get("arcs").asInt()).isEqualTo(8);
    assertThat(answer.get("flow_variables").asInt()).isEqualTo(14);
    assertThat(answer.get("total_demand").asDouble()).isEqualTo(62);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'\"objective\": 9'|'\"objective\": 9'|0|valid: 1 open arc",
        "'\"objective\": 9'|'\"objective\": 8'|1|objective is given as 8, but is 9",
        "'\"bound\": 9'|'\"bound\": 10'|1|is above the design's cost",
        "[1]|[]|1|is not open",
        "[1]|null|1|holds no design",
        "[1]|[1.5]|2|entry 1 of 'open_arcs' must be a whole number",
        "[1]|[1|2|best.json:2: not valid JSON",
        "'\"amount\": 4'|'\"amount\": 3'|1|net outflow of 3",
        "'\"amount\": 4'|'\"amount\": \"4\"'|2|of flow 1 must be a number",
        "'\"format\": 1'|'\"format\": 99'|2|format 99 is unknown"
      })
  void verifyFindsWhatWasChanged(String from, String to, int code, String message)
      throws IOException {
    Path instance = Files.writeString(directory.resolve("one.dow"), "2 1 1\n1 2 1 9 5\n1 2 4\n");
    String valid =
        """
        {"format": 1, "objective": 9, "bound": 9, "later": {},
         "open_arcs": [1], "flows": [{"arc": 1, "commodity": 1, "amount": 4}]}
        """;
    Path file = Files.writeString(directory.resolve("best.json"), valid.replace(from, to));
    Run run = Run.of("verify", instance, file);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.out() + run.err()).contains(message);
  }

  @Test
  void badInputIsOneLine() throws IOException {
    Path file = Files.writeString(directory.resolve("bad.dow"), "2 1 1\n1 3 1 9 5\n1 2 4\n");
    Run run = Run.of("solve", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .containsExactly("arcbound: " + file + ":2: unknown node 3: the header allows 1 to 2");
  }

  @Test
  void refusesABadOutputBeforeSolving() throws IOException {
    Path copy = Files.copy(Path.of(VALLEY), directory.resolve("copy.dow"));
    for (Path output : new Path[] {directory.resolve("no/best.json"), directory, copy}) {
      Run run = Run.of("solve", copy, "--output", output);
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err().lines()).singleElement().asString().contains(output.toString());
    }
    assertThat(copy).hasSameBinaryContentAs(Path.of(VALLEY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--budget=-1",
        "--budget=2.5",
        "--gap=NaN",
        "--gap=1",
        "--threads=0",
        "--time-limit=soon",
        "--mode=fast",
        "--bugdet=3"
      })
  void refusesBadOptionsByName(String option) {
    Run run = Run.of("solve", VALLEY, option);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(option.substring(2, option.indexOf('='))).doesNotContain("java");
  }

  @Test
  void everyCommandHasHelp() {
    assertThat(Run.of().code()).isEqualTo(2);
    for (String command :
        new String[] {"solve", "bound", "verify", "info", "convert", "generate", "bench"}) {
      assertThat(Run.of("--help").out()).contains(command);
      assertThat(Run.of(command, "--help").out()).contains("Usage: arcbound " + command);
    }
  }

  @Test
  void generatesConvertsAndBenchmarks() throws IOException {
    Path dow = directory.resolve("made.dow");
    Run.of("generate", "--nodes=6", "--arcs=20", "--commodities=5", "--output", dow);
    assertThat(Run.of("convert", dow, directory.resolve("made.dat")).code()).isZero();
    assertThat(Run.of("convert", dow, directory.resolve("made.txt")).code()).isEqualTo(2);
    Path suite =
        Files.writeString(directory.resolve("s.csv"), "instance,budget,upper\nmade.dat,,1\n");
    Run run = Run.of("bench", suite, "--solvers=arcbound", "--json", "--output", directory);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.json().get("runs").get(0).fieldNames())
        .toIterable()
        .contains("instance", "budget", "solver", "status", "objective", "bound", "seconds");
  }

  @Test
  void startsFromItsOwnOutputAndNeverLosesIt() throws IOException {
    Path file = directory.resolve("best.json");
    Run.of("solve", VALLEY, "--mode", "anytime", "--output", file);
    Run fewer =
        Run.of("solve", VALLEY, "--budget", 12, "--start", file, "--output", file, "--json");
    assertThat(fewer.err()).contains("needs repair: the design opens");
    assertThat(fewer.json().get("method").isTextual()).isTrue();
    assertThat(fewer.json().get("history").get(0).fieldNames())
        .toIterable()
        .containsExactly("seconds", "objective", "bound");
    assertThat(Run.of("solve", VALLEY, "--budget", 3, "--start", file, "--output", file).code())
        .isEqualTo(3);
    assertThat(file).hasContent(fewer.out());
    Run other = Run.of("solve", "../instances/depots.dat", "--start", file);
    assertThat(other.code()).isEqualTo(2);
    assertThat(other.err()).contains("best.json", "but the instance has 8 arcs");
  }

  @ParameterizedTest
  @CsvSource({"qr-vertex,100", "kr,4000", "kr,10", "fr,100"})
  void chaptersMethodsGiveValidBounds(String method, int size) throws IOException {
    String depots = "../instances/depots.dat";
    JsonNode answer =
        Run.of("bound", depots, "--method", method, "--bundle-size", size, "--json").json();
    double exact = Oracle.relaxation(InstanceFiles.read(Path.of(depots)), Limits.none());
    assertThat(answer.get("method").asText()).isEqualTo(method);
    assertThat(answer.get("bound").asDouble()).isBetween(exact * (1 - 1e-6), exact);
  }

  @Test
  void chaptersBudgetSaysItsCount() throws IOException {
    Run run = Run.of("bound", VALLEY, "--budget", "chapter", "--json");
    assertThat(run.err())
        .contains("so the chapter's budget is " + run.json().get("budget").asInt());
  }

  @Test
  void printsTheChaptersTable() throws IOException {
    Path suite =
        Files.writeString(directory.resolve("suite.csv"), "instance,budget\ndepots.dat,\n");
    Run run =
        Run.of(
            "bench",
            suite,
            "--instances",
            "../instances",
            "--chapter",
            "--time-limit=1",
            "--output",
            directory);
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("BKR-10", "BKR-4k", "BFR", "BQR", "qr time")
        .doesNotContain(" - ");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void pipeGetsTheFinalAnswerAlone() throws Exception {
    Process process = Child.start("solve", "../instances/isles", "--output", "/dev/stdout");
    assertThat(process.inputReader().lines().filter(line -> line.contains("\"format\"")))
        .singleElement()
        .asString()
        .contains("\"status\":\"optimal\"");
    assertThat(process.waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve missing.dow",
        "bench missing.csv",
        "solve ../instances/valley.dow --gap 2",
        "info --wrong"
      })
  void withJsonAnErrorIsAnObjectToo(String words) throws IOException {
    Run run = Run.of((Object[]) (words + " --json").split(" "));

    assertThat(run.json().get("exit_code").asInt()).isEqualTo(run.code()).isEqualTo(2);
    assertThat(run.err()).startsWith("arcbound: " + run.json().get("error").asText());
  }
}
