package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class NumbersTest {
  private static final Path INPUTS = Path.of("src/test/resources/numbers");
  private static final Path FIVE_OVER = INPUTS.resolve("five-over.dow");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvFileSource(resources = "/numbers/expected.csv", numLinesToSkip = 1)
  void answersRightInFewNodes(String instance, String budget, String start, String expected)
      throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "solve", INPUTS.resolve(instance), "--json", "--threads=1", "--node-limit=200"));
    words.addAll(budget == null ? List.of() : List.of("--budget", budget));
    words.addAll(start == null ? List.of() : List.of("--start", INPUTS.resolve(start)));
    JsonNode answer = Run.of(words.toArray()).json();
    boolean infeasible = expected.equals("infeasible");
    assertThat(answer.get("status").asText()).isEqualTo(infeasible ? expected : "optimal");
    assertThat(answer.get("objective").asDouble())
        .isCloseTo(infeasible ? 0 : Double.parseDouble(expected), withinPercentage(0.01));
  }

  @Test
  void boundConvergesOnlyWhenTheTinyDemandHasPaid() throws IOException {
    JsonNode answer = Run.of("bound", INPUTS.resolve("grid-1e9"), "--json").json();
    assertThat(answer.get("status").asText()).isEqualTo("converged");
    assertThat(answer.get("bound").asDouble()).isCloseTo(1546, within(0.01));
  }

  @Test
  void overloadedDesignIsRejectedWhereverItIsStored() throws IOException {
    assertThat(Run.of("verify", FIVE_OVER, INPUTS.resolve("five-over.start.json")).out())
        .contains("carries 10000005, over its capacity of 10000000");
    Run run =
        Run.of("solve", FIVE_OVER, "--resume", INPUTS.resolve("five-over.checkpoint"), "--json");
    assertThat(run.err()).contains("overloaded");
    assertThat(run.json().get("status").asText()).isEqualTo("optimal");
    assertThat(run.json().get("objective").asDouble()).isEqualTo(1100);
  }

  @Test
  void warnsBeyondTheRangeThatCanBeDecided() throws IOException {
    Path file = Files.writeString(directory.resolve("a"), "2 1 2\n1 2 0 -1 1\n1 2 1e15\n1 2 1\n");
    assertThat(Run.of("solve", file).err()).contains("warning: the demands range from 1 to 1E+15");
    assertThat(Run.of("solve", INPUTS.resolve("five-beside-1e10.dow")).err())
        .doesNotContain("warning");
  }

  @Test
  void chapterBudgetKeepsToTheTimeLimit() {
    for (String command : List.of("solve", "bound")) {
      assertThat(Run.of(command, Run.VALLEY, "--budget", "chapter", "--time-limit", 0).err())
          .contains("stopped before its end");
    }
  }
}
