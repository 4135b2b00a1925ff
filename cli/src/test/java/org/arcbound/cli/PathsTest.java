package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules for paths, through the commands. */
class PathsTest {
  private static final String ARCS =
      """
      from,to,fixed_cost,unit_cost,capacity,time
      a,b,10,0,10,4
      b,d,10,0,10,4
      a,c,30,0,10,1
      c,d,30,0,10,1
      a,d,100,0,20,3
      """;

  private static final String NETWORK =
      """
      ?SNDlib native format; type: network; version: 1.0
      NODES ( a b c )
      LINKS (
        ab ( a b ) 4 0 0 0 ( 10 7 3 2 )
        bc ( b c ) 0 0 0 0 ( 10 7 3 2 )
        ac ( a c ) 0 0 0 0 ( 10 40 )
      )
      DEMANDS ( d ( a c ) 1 13 1 )
      """;

  @TempDir Path directory;
  @TempDir Path out;

  private Run solve(String arcs, String demands, Object... options) throws IOException {
    Files.writeString(directory.resolve("arcs.csv"), arcs);
    Files.writeString(directory.resolve("demands.csv"), demands.replace(';', '\n'));
    return Run.of(
        Stream.concat(Stream.of("solve", directory, "--json"), Stream.of(options)).toArray());
  }

  private static double cost(Run run) throws IOException {
    assertThat(run.code()).as(run.err()).isZero();
    return run.json().get("objective").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name | x | | 80",
        "max_time | 7.9 | | 100",
        "Deadline (h) | 8 | | 80",
        "max_hops | 1 | | 100",
        "single_path | yes | | 100",
        "unsplittable | TRUE | | 100",
        "single_path | | --single-path | 100",
        "single_path | no | --single-path | 80",
        "max_hops | | --max-hops=1 | 100",
        "max_hops | any | --max-hops=1 | 80"
      })
  void columnsAndOptionsDecideTheDesign(String column, String cell, String option, double cost)
      throws IOException {
    String demands =
        "origin,destination,amount," + column + ";a,d,15," + Objects.toString(cell, "");
    assertThat(cost(solve(ARCS, demands, Stream.ofNullable(option).toArray()))).isEqualTo(cost);
  }

  @Test
  void timesAreReadOnlyUnderALimit() throws IOException {
    String vague = ARCS.replace(",4\n", ",slow\n");
    assertThat(cost(solve(vague, "origin,destination,amount,max_time;a,d,5,"))).isEqualTo(20);
    assertThat(solve(vague, "origin,destination,amount,max_time;a,d,5,9").err())
        .contains("arcs.csv:2", "'slow'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "length | max_time | 5 | no column 'time'",
        "time (min) | max_time_h | 5 | time is in 'min', but max_time in 'h'",
        "time | max_time | - | a dash",
        "time | max_hops | 1.5 | not a whole number",
        "time | single_path | maybe | not yes or no"
      })
  void doubtfulRulesAreRefused(String time, String column, String cell, String cause)
      throws IOException {
    Run run =
        solve(ARCS.replace("time", time), "origin,destination,amount," + column + ";a,d,5," + cell);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5,1.5,, | has no path within its max_time of 1.5: the quickest, a > c > d, takes 2",
        "5,,0, | has no path within its max_hops of 0: the shortest, a > d, has 1 arc",
        "5,2,1, | has no path within its max_time of 2 and its max_hops of 1: the quickest, a > c > d, takes 2 over 2 arcs",
        "15,2,,yes | has no path with room for all of it within its max_time of 2: the quickest, a > d, takes 3",
        "25,,,yes | must take a single path, but none has room for all its 25"
      })
  void reasonNamesTheDemandAndItsQuickestPath(String cells, String cause) throws IOException {
    Run run = solve(ARCS, "origin,destination,amount,max_time,max_hops,single_path;a,d," + cells);
    assertThat(run.json().get("reason").asText()).isEqualTo("commodity 1 (a to d) " + cause);
  }

  @Test
  void answersHoldThePathsAndVerifyChecksThem() throws IOException {
    Path stored = out.resolve("best.json");
    Run run =
        solve(
            ARCS, "origin,destination,amount,max_time;a,d,15,8", "--output", stored, "--csv", out);
    assertThat(run.json().get("paths").toString())
        .contains("\"time\":8.0,\"arcs\":[1,2]", "\"time\":2.0,\"arcs\":[3,4]");
    assertThat(Files.readString(out.resolve("routes.csv")))
        .contains("time,max_time,hops,max_hops", "a > c > d,3 > 4,0,2,8,2,");
    assertThat(Run.of("verify", directory, stored).out()).startsWith("valid");
    assertThat(Run.of("verify", directory, stored, "--single-path").out())
        .contains("must take a single path, but takes 2");
    assertThat(Run.of("verify", directory, stored, "--max-hops", 1).out())
        .contains("2 arcs, over its max_hops of 1");
    String text = Files.readString(stored);
    Map<String, String> faults =
        Map.of(
            "[1,4]",
            "does not lead from its origin",
            "[5]",
            "and its flows differ",
            "[9]",
            "not in the instance");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Files.writeString(stored, text.replace("\"arcs\":[1,2]", "\"arcs\":" + fault.getKey()));
      assertThat(Run.of("verify", directory, stored).out()).contains(fault.getValue());
    }
    Files.writeString(stored, text.replace("\"time\":8.0", "\"time\":1.0"));
    solve(ARCS, "origin,destination,amount,max_time;a,d,15,7");
    assertThat(Run.of("verify", directory, stored).out())
        .contains("takes 8, over its max_time of 7");
  }

  @Test
  void evaluateSaysWhereOnlySplittingWouldFit() throws IOException {
    Path stored = out.resolve("split.json");
    solve(ARCS, "origin,destination,amount;a,d,7;a,d,7;a,d,6", "--output", stored);
    assertThat(
            Run.of("evaluate", directory, stored, "--single-path", "--json")
                .json()
                .get("reason")
                .asText())
        .contains("if they could split");
  }

  @Test
  void evaluateSaysIfItsRoutingIsNotProved() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String arcs =
        IntStream.range(0, 12)
            .mapToObj(i -> "a,b,0," + (1 + i) + ",1000003,existing\n")
            .collect(Collectors.joining());
    solve(
        "from,to,fixed_cost,unit_cost,capacity,status\n" + arcs,
        random
            .ints(36, 200_000, 400_000)
            .mapToObj(amount -> ";a,b," + amount)
            .collect(Collectors.joining("", "origin,destination,amount", "")));
    Run run =
        Run.of("evaluate", directory, "nothing", "--single-path", "--time-limit", 2, "--json");
    assertThat(run.code()).isIn(0, 4);
    assertThat(run.json().get("reason").asText())
        .contains(run.code() == 0 ? "not proved the best" : "time limit");
  }

  @Test
  void limitsHoldAfterEachFailure() throws IOException {
    assertThat(cost(solve(ARCS, "origin,destination,amount,max_time;a,d,5,8", "--survive")))
        .isEqualTo(80);
    assertThat(cost(solve(ARCS, "origin,destination,amount,max_time;a,d,5,7", "--survive")))
        .isEqualTo(160);
    assertThat(
            solve(ARCS, "origin,destination,amount,max_time;a,d,5,2", "--survive")
                .json()
                .get("reason")
                .asText())
        .contains("no design survives", "the quickest, a > d, takes 3");
  }

  @Test
  void whatCannotBeCombinedIsNamed() throws IOException {
    String demands = "origin,destination,amount,single_path;a,d,5,yes";
    assertThat(solve(ARCS, demands, "--survive").err())
        .contains("single_path cannot be combined with --survive");
    assertThat(solve(ARCS, demands, "--certificate", out.resolve("proof")).err())
        .contains("no certificate covers single_path");
    assertThat(Run.of("solve", "../instances/depots.dat", "--single-path").err())
        .contains("several sources or sinks");
  }

  @ParameterizedTest
  @CsvSource({
    "U-U-M-N-C, 15",
    "U-U-M-N-S, 15",
    "U-U-M-N-S-A-Y, 80",
    "U-U-S-N-S, 16",
    "U-U-E-N-S, -1"
  })
  void sndlibAddsUpALinksModulesOnSinglePaths(String model, double cost) throws IOException {
    Path file = Files.writeString(out.resolve("net.txt"), NETWORK);
    assertThat(
            Run.of("solve", file, "--sndlib-model", model, "--json")
                .json()
                .get("objective")
                .asDouble(-1))
        .isEqualTo(cost);
  }
}
