package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.arcbound.bnb.internal.frontier.Range;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Checkpoints;
import org.arcbound.bnb.internal.stored.StoredFrontier;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ModelForm;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills each kind of search in the middle of its tree, and resumes it from its last checkpoint. */
class KilledRunTest {
  @TempDir Path directory;
  private Path instance;
  private Path checkpoint;

  @BeforeEach
  void write() throws IOException {
    instance = directory.resolve("dense.dow");
    checkpoint = directory.resolve("run");
    InstanceFiles.write(Dense.of(9), Limits.none(), ModelForm.STRONG, instance);
  }

  private Object[] words(List<Object> command, Object... more) {
    return Stream.of(command, List.of(instance, "--gap", 1e-7), List.of(more))
        .flatMap(List::stream)
        .toArray();
  }

  /**
   * The child is slow enough that it is still searching when a checkpoint has grown past the
   * root's.
   */
  private void kill(List<Object> command, long leastSubproblems) throws Exception {
    Process process =
        Child.with(
                List.of(),
                words(
                    command,
                    "--threads",
                    2,
                    "--checkpoint",
                    checkpoint,
                    "--checkpoint-every",
                    0.02))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive()
          && subproblems(command.get(0).equals("frontier")) < leastSubproblems) {
        Thread.sleep(5);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(process.exitValue()).as("it was killed before its end").isNotZero();
  }

  private long subproblems(boolean frontier) throws IOException {
    if (!Files.exists(checkpoint)) {
      return 0;
    }
    Instance read = InstanceFiles.read(instance);
    Checkpoints files = new Checkpoints(read, Limits.none(), note -> {});
    Path copy = Files.write(directory.resolve("copy"), Files.readAllBytes(checkpoint));
    return frontier
        ? files
            .readFrontier(copy, 0, new Range(Limits.none(), 0, 0).widest(read), Settings.PLAIN)
            .points()
            .stream()
            .mapToLong(StoredFrontier.Point::subproblems)
            .sum()
        : files.read(copy, Settings.PLAIN).snapshot().subproblems();
  }

  private static double[] costs(JsonNode results) {
    return StreamSupport.stream(results.spliterator(), false)
        .mapToDouble(one -> one.get("objective").asDouble())
        .toArray();
  }

  @Test
  void rankingGoesOn() throws Exception {
    List<Object> command = List.of("solve", "--best", 4, "--json");
    kill(command, 30);
    assertThat(Run.of("solve", instance, "--resume", checkpoint, "--best", 5).err())
        .contains("the best 4 designs");
    JsonNode resumed = Run.of("solve", instance, "--resume", checkpoint, "--json").json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(costs(resumed.get("alternatives")))
        .hasSize(4)
        .containsExactly(costs(Run.of(words(command)).json().get("alternatives")), within(0.01));
  }

  @Test
  void certificateIsWhole() throws Exception {
    Path proof = directory.resolve("proof");
    Path answer = directory.resolve("answer.json");
    List<Object> command = List.of("solve", "--certificate", proof, "--output", answer);
    kill(command, 30);
    assertThat(proof).doesNotExist();
    Path moved = directory.resolve("moved");
    // In the same files, in others, and in none.
    for (Object[] leg :
        List.of(
            new Object[] {
              "--resume", checkpoint, "--checkpoint", checkpoint, "--node-limit", 20, "--threads", 3
            },
            new Object[] {"--resume", checkpoint, "--checkpoint", moved, "--node-limit", 20},
            new Object[] {"--resume", moved})) {
      assertThat(Run.of(words(command, leg)).code()).isZero();
      assertThat(Run.of("verify", instance, answer, "--certificate", proof).code()).isZero();
    }
    assertThat(Files.readString(answer)).contains("optimal");
    Files.write(Checkpoints.proofOf(moved), new byte[100]);
    assertThat(Run.of(words(command, "--resume", moved)).err())
        .contains("not this checkpoint's proof");
  }

  @Test
  void frontierGoesOn() throws Exception {
    instance = Path.of("src/test/resources/format-3/instance");
    kill(List.of("frontier"), 30);
    assertThat(Run.of("solve", instance, "--resume", checkpoint).err())
        .contains("holds a frontier");
    assertThat(Run.of("frontier", instance, "--by", "spend", "--resume", checkpoint).code())
        .isEqualTo(2);
    List<Object> command = List.of("frontier", "--min-budget", 7, "--json");
    JsonNode resumed =
        Run.of(words(command, "--resume", checkpoint, "--checkpoint", checkpoint)).json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(costs(resumed.get("points")))
        .hasSizeGreaterThan(1)
        .containsExactly(costs(Run.of(words(command)).json().get("points")), within(0.01));
    Run again = Run.of(words(command, "--resume", checkpoint));
    assertThat(again.err()).as("no step is searched again").doesNotContain(" after ");
    assertThat(costs(again.json().get("points"))).containsExactly(costs(resumed.get("points")));
  }
}
