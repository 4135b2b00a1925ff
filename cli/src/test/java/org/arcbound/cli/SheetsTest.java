package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/sheets/expected.csv", numLinesToSkip = 1)
  void spreadsheetsAsTheyAreKept(String instance, String expected, String says) throws IOException {
    check(
        Run.of("solve", "src/test/resources/sheets/" + instance, "--budget", 10, "--json"),
        expected,
        says);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/exports/expected.csv", numLinesToSkip = 1)
  void filesThatOtherProgramsWrite(String instance, String expected, String says)
      throws IOException {
    check(Run.of("solve", "src/test/resources/exports/" + instance, "--json"), expected, says);
  }

  private static void check(Run run, String expected, String says) throws IOException {
    assertThat(run.err()).contains(says == null ? "" : says);
    if (expected.equals("refused")) {
      assertThat(run.code()).isEqualTo(2);
    } else {
      assertThat(run.json().get("objective").asDouble())
          .isCloseTo(Double.parseDouble(expected), withinPercentage(0.01));
    }
  }

  @Test
  void ignoredColumnGivesTheAnswerWithoutIt() throws IOException {
    check(
        Run.of(
            "solve",
            "src/test/resources/sheets/unknown-column",
            "--ignore",
            "note,min_flow",
            "--json"),
        "53",
        "min_flow");
  }

  @Test
  void budgetThatWasMeantAsMoneyIsPointedOut() {
    assertThat(Run.of("solve", "../instances/isles", "--budget", 1000).err())
        .contains("limits nothing", "--spend-limit");
    assertThat(Run.of("solve", "../instances/isles", "--budget", 10).err())
        .doesNotContain("warning", "note");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "frontier", "bound", "info"})
  void answersListTheirNotesIfTheyHaveAny(String command) throws IOException {
    Run run = Run.of(command, "src/test/resources/exports/id-zero-mixed", "--json");
    assertThat(run.json().get("notes")).hasSize(1);
    assertThat(run.json().at("/notes/0").asText())
        .contains("'01003' and '1003'")
        .isSubstringOf(run.err());
    assertThat(
            Run.of(command, "src/test/resources/exports/sndlib-hash.txt", "--json")
                .json()
                .has("notes"))
        .isFalse();
  }
}
