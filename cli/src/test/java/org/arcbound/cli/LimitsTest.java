package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits hold in the phases around the search too, and cost no earlier work. */
class LimitsTest {
  private static final String HARD = "../instances/tight-high.dow";

  @TempDir Path directory;

  @Test
  void rerunKeepsABetterOutputOfTheSameProblemAlone() throws IOException {
    Path output = directory.resolve("best.json");
    Run.of("solve", HARD, "--output", output);
    String best = Files.readString(output);
    Run hasty = Run.of("solve", HARD, "--output", output, "--gap", 0.9, "--threads", 1);
    assertThat(hasty.err()).contains("keeps an earlier run's better design");
    Run.of("solve", HARD, "--output", output, "--time-limit", 0);
    assertThat(output).hasContent(best);
    Run.of("solve", HARD, "--output", output, "--gap", 0.9, "--threads", 1, "--budget", 1000);
    assertThat(output).content().contains("\"budget\":1000");
    Run.of("solve", Run.VALLEY, "--output", output, "--budget", 1000);
    assertThat(Run.of("verify", Run.VALLEY, output).code()).isZero();
  }

  @Test
  void baselineKeepsToTheTimeLimitAndSaysSo() throws IOException {
    Path plan = directory.resolve("plan.json");
    Run.of("solve", "../instances/backbone", "--output", plan);
    Run late =
        Run.of(
            "solve",
            "../instances/backbone",
            "--survive",
            "--baseline",
            plan,
            "--time-limit",
            0,
            "--json");
    assertThat(late.err()).contains("the baseline has no cost");
    Run patient =
        Run.of("solve", "../instances/backbone", "--survive", "--baseline", plan, "--json");
    assertThat(patient.json().at("/baseline/reason").asText())
        .contains("after the failure of", "were not decided");
  }

  @Test
  void pathsThatWouldFillTheHeapAreRefused() throws IOException, InterruptedException {
    int nodes = 8000;
    Files.write(
        directory.resolve("arcs.csv"),
        IntStream.range(0, nodes)
            .mapToObj(i -> i == 0 ? "from,to,fixed_cost,unit_cost" : i + "," + (i + 1) + ",5,1")
            .toList());
    Files.write(
        directory.resolve("demands.csv"),
        IntStream.range(0, 2600)
            .mapToObj(i -> i == 0 ? "origin,destination,amount" : i + "," + (i + 2000) + ",1")
            .toList());
    Run run = Child.run(List.of("-Xmx1200m"), "solve", directory, "--threads", 1);
    assertThat(run.err()).contains("this instance needs", "-Xmx");
    assertThat(run.code()).isEqualTo(2);
  }
}
