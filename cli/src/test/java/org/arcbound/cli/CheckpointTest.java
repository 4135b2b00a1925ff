package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
  private static final Path STORED = Path.of("../cli/src/test/resources/format-1");

  @TempDir Path directory;

  private Run resume(Path checkpoint, Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of("solve", STORED.resolve("instance.dow"), "--resume", checkpoint, "--json"));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  @Test
  void storedFilesOfFormatOneStillOpen() throws IOException {
    Path instance = STORED.resolve("instance.dow");
    assertThat(Run.of("verify", instance, STORED.resolve("solution.json")).code()).isZero();
    JsonNode resumed = resume(STORED.resolve("checkpoint.bin")).json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective").asDouble())
        .isCloseTo(
            Run.of("solve", instance, "--json").json().get("objective").asDouble(),
            withinPercentage(0.01));
    assertThat(
            resume(STORED.resolve("checkpoint.bin"), "--node-limit", 0).json().get("nodes").asInt())
        .isEqualTo(12);
  }

  @Test
  void storedCutsWithEnteringArcsStillOpen() throws IOException {
    Path stored = STORED.resolveSibling("format-2");
    Path instance = stored.resolve("instance.dow");
    Path checkpoint = stored.resolve("checkpoint.bin");
    JsonNode resumed = Run.of("solve", instance, "--resume", checkpoint, "--json").json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective").asDouble()).isCloseTo(24_240, withinPercentage(0.01));
    assertThat(
            Run.of("solve", instance, "--resume", checkpoint, "--node-limit", 0, "--json")
                .json()
                .get("nodes")
                .asInt())
        .isEqualTo(12);
  }

  @Test
  void wrongFilesAreRefusedWithTheCause() throws IOException {
    byte[] good = Files.readAllBytes(STORED.resolve("checkpoint.bin"));
    Path file = directory.resolve("bad");
    for (int place = 0; place < good.length; place += 1 + place / 4) {
      byte[] flipped = good.clone();
      flipped[place] ^= 4;
      for (byte[] bytes : List.of(flipped, Arrays.copyOf(good, place))) {
        Run run = resume(Files.write(file, bytes));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).containsPattern("not an Arcbound checkpoint|damaged|cut short|newer");
      }
    }
    assertThat(resume(Files.write(file, good), "--budget", 30).err())
        .contains("another instance, budget");
    assertThat(resume(file, "--gap", 0).err()).contains("--gap cannot be less");
    good[23] = 5;
    assertThat(resume(Files.write(file, good)).err()).contains("format 5 is newer");
  }

  @Test
  void earlierSearchIsNeverOverwrittenUnlessItIsResumed() throws IOException {
    Path file = Files.copy(STORED.resolve("checkpoint.bin"), directory.resolve("run"));
    Run.of("solve", Run.VALLEY, "--checkpoint", file);
    assertThat(directory.resolve("run.old"))
        .hasSameBinaryContentAs(STORED.resolve("checkpoint.bin"));
    assertThat(Run.of("solve", Run.VALLEY, "--resume", file, "--checkpoint", file).out())
        .contains("optimal");
    assertThat(directory.resolve("run.old2")).doesNotExist();
  }

  @Test
  void narrowGapIsInheritedAndNeverLostUnasked() throws IOException {
    Path file = directory.resolve("run");
    Path instance = STORED.resolve("instance.dow");
    Run.of("solve", instance, "--gap", 1e-7, "--node-limit", 3, "--checkpoint", file);
    resume(file, "--node-limit", 1, "--checkpoint", file);
    assertThat(directory.resolve("run.old")).doesNotExist();
    assertThat(resume(file, "--gap", 0.2, "--checkpoint", file).err()).contains("kept as");
    assertThat(resume(file).code()).isZero();
    JsonNode strict = resume(directory.resolve("run.old"), "--gap", 1e-7).json();
    assertThat(strict.get("gap").asDouble(1)).isLessThanOrEqualTo(1e-7);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void fullDiskWarnsAndTheSearchGoesOn() {
    Run run = Run.of("solve", Run.VALLEY, "--checkpoint", "/dev/full");
    assertThat(run.code()).as("the last checkpoint is lost").isEqualTo(2);
    assertThat(run.out()).contains("optimal");
    assertThat(run.err()).contains("warning", "No space left");
  }

  @Test
  void runThatDoesNotFitWithAllThreadsGoesOnWithFewerAndSaysSo() {
    Run run = Run.of("solve", Run.VALLEY, "--memory-limit", 5, "--threads", 40);

    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("optimal");
    assertThat(run.err()).containsPattern("the memory holds \\d+ of the 40 threads");
  }

  @Test
  void instanceThatCannotFitIsRefusedWithItsNeed() {
    Run run = Run.of("solve", Run.VALLEY, "--memory-limit", 2);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).containsPattern("needs \\d+ MB, but the memory limit is 2 MB");
  }

  @ParameterizedTest
  @CsvSource({
    "layout-wrong, '', 277",
    "layout-crash, -dense, 185",
    "layout-crash, -corridors, 185"
  })
  void oldCheckpointThatTheLayoutsReadDifferentlyStartsAgain(
      String name, String writer, double optimum) throws IOException {
    Path faults = STORED.resolveSibling("faults");
    for (String layout : List.of("dense", "corridors")) {
      Run run =
          Run.inLayout(
              layout,
              "solve",
              faults.resolve(name),
              "--resume",
              faults.resolve(name + writer + ".ckpt"),
              "--json");
      assertThat(run.err()).contains("keeps its design, and its search starts again");
      assertThat(run.json().get("objective").asDouble()).isCloseTo(optimum, withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "format-2-sizes, dense",
    "format-2-sizes, corridors",
    "format-3, dense",
    "format-3, corridors"
  })
  void storedSearchWithSizesResumesWhole(String name, String layout) throws IOException {
    Path instance = STORED.resolveSibling(name).resolve("instance");
    Path file = instance.resolveSibling("checkpoint.bin");
    Run opened =
        Run.inLayout(layout, "solve", instance, "--resume", file, "--node-limit", 0, "--json");
    assertThat(opened.json().get("nodes").asInt()).isEqualTo(12);
    JsonNode resumed = Run.inLayout(layout, "solve", instance, "--resume", file, "--json").json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective").asDouble()).isCloseTo(11_349, withinPercentage(0.01));
  }

  /** Format 2 knew no reformulation, and format 3 names one. Each goes on in its own terms. */
  @ParameterizedTest
  @CsvSource({"format-2.bin, false", "format-3.bin, true"})
  void storedSearchOfOnePlantGoesOnWithItsOwnPresolve(String name, boolean restated)
      throws IOException {
    Path file = STORED.resolveSibling("one-plant").resolve(name);
    Path instance = file.resolveSibling("instance");
    Run opened = Run.of("solve", instance, "--resume", file, "--node-limit", 0, "--json");
    assertThat(opened.json().get("nodes").asInt()).isEqualTo(12);
    assertThat(opened.err().contains("two-way links a direction")).isEqualTo(restated);
    JsonNode resumed =
        Run.of("solve", instance, "--resume", file, "--node-limit", 20, "--json").json();
    assertThat(resumed.get("nodes").asInt()).isEqualTo(32);
    assertThat(resumed.get("bound").asDouble())
        .isBetween(opened.json().get("bound").asDouble(), 3655.0);
  }

  private static JsonNode resumeFormatFour(
      String command, String instance, String name, Object... more) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                command,
                STORED.resolveSibling(instance),
                "--json",
                "--resume",
                STORED.resolveSibling("format-4").resolve(name)));
    words.addAll(List.of(more));
    return Run.of(words.toArray()).json();
  }

  @Test
  void storedFilesOfFormatFourStillOpen() throws IOException {
    JsonNode plant =
        resumeFormatFour("solve", "one-plant/instance", "one-plant.bin", "--node-limit", 20);
    assertThat(plant.get("nodes").asInt()).isEqualTo(32);
    assertThat(plant.get("bound").asDouble()).isLessThanOrEqualTo(3655.0);

    JsonNode ranked = resumeFormatFour("solve", "format-3/instance", "ranking.bin");
    assertThat(ranked.get("alternatives")).hasSize(3);
    assertThat(ranked.get("objective").asDouble()).isCloseTo(11_349, withinPercentage(0.01));

    JsonNode points =
        resumeFormatFour("frontier", "format-3/instance", "frontier.bin", "--time-limit", 0)
            .get("points");
    assertThat(points.get(points.size() - 1).get("objective").asDouble())
        .isCloseTo(11_349, withinPercentage(0.01));

    Path proof = directory.resolve("proof");
    Path answer = directory.resolve("answer.json");
    JsonNode proved =
        resumeFormatFour(
            "solve",
            "format-2/instance.dow",
            "proved.bin",
            "--certificate",
            proof,
            "--output",
            answer);
    assertThat(proved.get("status").asText()).isEqualTo("optimal");
    assertThat(
            Run.of(
                    "verify",
                    STORED.resolveSibling("format-2/instance.dow"),
                    answer,
                    "--certificate",
                    proof)
                .code())
        .isZero();
  }
}
