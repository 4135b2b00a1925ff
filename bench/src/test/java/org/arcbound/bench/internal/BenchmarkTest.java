package org.arcbound.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.results.Comparison;
import org.arcbound.bench.internal.results.Reports;
import org.arcbound.bench.internal.results.Tables;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bench.internal.trials.Claim;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;
import org.arcbound.bench.internal.trials.Trial;
import org.arcbound.bench.internal.trials.TrialMain;
import org.arcbound.bench.internal.trials.TrialProcess;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  private static final Terms TERMS = new Terms(false, 30, 1, 1e-4);

  /** Two parallel arcs. The optimum is 9 on the first; the second costs 15. */
  private static final String INSTANCE = "2 2 1\n1 2 1 9 5\n1 2 2 9 7\n1 2 4\n";

  @TempDir Path directory;

  /** Stands in for a solver's process. The trial's budget says how it misbehaves. */
  static final class Saboteur {
    public static void main(String[] args) throws Exception {
      ObjectMapper mapper = new ObjectMapper();
      Path scratch = Path.of(args[0]);
      Trial trial = mapper.readValue(scratch.resolve(TrialMain.JOB).toFile(), Trial.class);
      Claim claim =
          switch (trial.entrant().ours() ? 0 : trial.budget()) {
            case 1 -> optimal(1, 4, 15);
            case 2 -> optimal(0, 3, 8);
            case 3 -> {
              ProcessHandle.current().parent().orElseThrow().onExit().join();
              yield null;
            }
            case 4 -> {
              Runtime.getRuntime().halt(137);
              yield null;
            }
            default -> optimal(0, 4, 9);
          };
      mapper.writeValue(scratch.resolve(TrialMain.CLAIM).toFile(), claim);
    }

    private static Claim optimal(int arc, double amount, double cost) {
      Claim.Design design =
          Claim.Design.of(Solution.of(new int[] {arc}, List.of(new Flow(arc, 0, amount))));
      return new Claim("optimal", new Point(0.5, cost, cost), null, null, design);
    }
  }

  @BeforeEach
  void writeInstance() throws IOException {
    Files.writeString(directory.resolve("two.dow"), INSTANCE);
  }

  private Suite suite(String text) throws IOException {
    return Suite.read(Files.writeString(directory.resolve("suite.csv"), text), null);
  }

  private Comparison sabotaged(String suite, List<String> solvers) throws Exception {
    List<Entrant> entrants = Entrant.named(solvers, false);
    return new Benchmark(suite(suite), entrants, TERMS, line -> {}, Saboteur.class, 0)
        .run(directory, false)
        .orElseThrow();
  }

  @Test
  void wrongAnswersAndAKilledPeerAreFlaggedAndTheOtherRowsSurvive() throws Exception {
    Comparison comparison =
        sabotaged(
            "instance,budget\ntwo.dow,1\ntwo.dow,2\ntwo.dow,4\ntwo.dow,5\n",
            List.of("arcbound", "cbc:strong"));
    assertThat(new Tables(comparison).flags())
        .containsExactly(
            "two.dow, budget 1: cbc:strong claims a bound of 15, but arcbound:exact has 9",
            "two.dow, budget 2: cbc:strong rejected: commodity 1 has a net outflow of 3 at node 1,"
                + " where it needs 4",
            "two.dow, budget 4: cbc:strong failed: crashed with exit code 137");
    assertThat(comparison.hasContradiction()).isTrue();
    assertThat(comparison.scores).extracting(Comparison.Score::solved).containsExactly(4, 1);
  }

  @Test
  void aDesignThatLeavesDemandUnservedPassesTheCheck() throws Exception {
    Path tables = Files.createDirectory(directory.resolve("short"));
    Files.writeString(
        tables.resolve("arcs.csv"), "from,to,fixed_cost,unit_cost,capacity\nA,B,5,1,3\n");
    Files.writeString(
        tables.resolve("demands.csv"), "origin,destination,amount,unserved_cost\nA,B,4,10\n");
    Comparison comparison =
        new Benchmark(
                suite("instance,lower,upper\nshort,18,18\n"),
                Entrant.named(List.of("arcbound"), false),
                TERMS,
                line -> {},
                TrialMain.class,
                TrialProcess.GRACE)
            .run(directory, false)
            .orElseThrow();
    assertThat(new Tables(comparison).flags()).isEmpty();
    assertThat(comparison.scores).extracting(Comparison.Score::solved).containsExactly(1);
  }

  @Test
  void anOverrunIsKilledAtTheDeadline() throws Exception {
    Trial trial =
        new Trial("", "", false, 3, new Entrant("cbc", "strong"), new Terms(false, 0.2, 1, 0));
    TrialProcess.Ending ending = new TrialProcess(Saboteur.class, 0, () -> false).run(trial);
    assertThat(ending.failure()).isEqualTo("killed at the hard deadline");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void contradictingTheReferenceIsFlagged() throws Exception {
    Comparison comparison =
        sabotaged(
            "instance,status,lower,upper\ntwo.dow,,9,9\ntwo.dow,,10,\ntwo.dow,infeasible,,\n",
            List.of("arcbound"));
    assertThat(new Tables(comparison).flags())
        .containsExactly(
            "two.dow: arcbound:exact has 9, but the reference claims a bound of 10",
            "two.dow: arcbound:exact has 9, but the reference says infeasible");
  }

  @Test
  void goesOnAfterAnInterruption() throws Exception {
    Suite suite = suite("instance,budget\ntwo.dow,1\ntwo.dow,2\n");
    List<Entrant> ours = Entrant.named(List.of("arcbound"), false);
    AtomicReference<Benchmark> first = new AtomicReference<>();
    first.set(new Benchmark(suite, ours, TERMS, line -> first.get().interrupt()));
    assertThat(first.get().run(directory, false)).isEmpty();
    Files.writeString(
        directory.resolve("journal.jsonl"), "\n{\"key\":\"cut", StandardOpenOption.APPEND);

    List<String> log = new ArrayList<>();
    Comparison comparison = new Benchmark(suite, ours, TERMS, log::add).run(directory, false).get();
    assertThat(log).hasSize(2).first().asString().startsWith("1 of 2 runs");
    JsonNode runs = new ObjectMapper().readTree(new Reports(comparison).json()).get("runs");
    assertThat(runs.findValuesAsText("status")).containsExactly("optimal", "optimal");
  }

  @Test
  void namesStayTextInEveryReport() throws Exception {
    String name = "=<script>|x.dow";
    Files.writeString(directory.resolve(name), INSTANCE);
    Reports reports = new Reports(sabotaged("instance\n" + name + "\n", List.of("arcbound")));
    reports.writeAll(directory);
    reports.writePage(directory.resolve("page.html"));
    assertThat(directory.resolve("results.csv")).content().contains("\n\"'=<script>");
    assertThat(directory.resolve("results.md")).content().contains("=\\<script\\>\\|x.dow");
    assertThat(directory.resolve("page.html")).content().contains("x.dow").doesNotContain(name);
  }

  @Test
  void badSuitesAreRefusedBeforeAnyRun() {
    assertThatThrownBy(() -> suite("instance,budget\ntwo.dow,1\nnone.dow,\n"))
        .hasMessageContaining("suite.csv:3: column 'instance': 'none.dow' was not found");
    assertThatThrownBy(() -> suite("instance,budget\ntwo.dow,1.5\n"))
        .hasMessageContaining("suite.csv:2: column 'budget'");
    assertThatThrownBy(() -> suite("file,budget\ntwo.dow,1\n")).hasMessageContaining("'instance'");
  }
}
