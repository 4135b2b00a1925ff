package org.arcbound.bench.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.results.Comparison.Score;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Suite.Case problem(String name) {
    OptionalDouble none = OptionalDouble.empty();
    return new Suite.Case(name, Path.of(name), "", false, null, null, none, none, none);
  }

  private static Run run(String name, Entrant entrant, double seconds, double bound) {
    List<Point> history = List.of(new Point(seconds / 2, 200.0, null));
    String status = bound == 100 ? "optimal" : "feasible";
    return new Run(
        name,
        null,
        null,
        entrant.solver(),
        entrant.setting(),
        status,
        100.0,
        bound,
        seconds,
        0,
        null,
        null,
        history,
        entrant.ours() ? null : "9.1");
  }

  @Test
  void countsAPeersBestSettingAndAnUnsolvedCaseAsTheLimit() {
    List<Entrant> entrants = Entrant.named(List.of("arcbound", "scip:strong", "scip:weak"), false);
    List<Run> runs =
        List.of(
            run("a", entrants.get(0), 1, 100),
            run("a", entrants.get(1), 2, 100),
            run("a", entrants.get(2), 3, 100),
            run("b", entrants.get(0), 7, 100),
            run("b", entrants.get(1), 61, 90),
            run("b", entrants.get(2), 21, 100));
    Suite suite = new Suite("s", List.of(problem("a"), problem("b")));
    Comparison comparison = new Comparison(suite, entrants, new Terms(false, 47, 1, 1e-4), runs);
    assertThat(comparison.scores).extracting(Score::counted).containsExactly(true, false, true);
    assertThat(comparison.scores.get(0).shiftedMeanSeconds()).isCloseTo(3, within(1e-9));
    assertThat(comparison.scores.get(1).shiftedMeanSeconds()).isCloseTo(11, within(1e-9));
    assertThat(comparison.scores.get(1).meanGap()).isCloseTo(0.05, within(1e-9));
    assertThat(comparison.scores.get(0).primalIntegral()).isCloseTo(0.75 * 4, within(1e-9));
    assertThat(comparison.meanSpeedUp(entrants.get(0))).isCloseTo(3, within(1e-9));
  }

  @Test
  void speedUpOverAnUnsolvedCaseIsOnlyABound() {
    List<Entrant> entrants = Entrant.named(List.of("arcbound", "scip:weak"), false);
    List<Run> runs =
        List.of(
            run("a", entrants.get(0), 2, 100),
            run("a", entrants.get(1), 6, 100),
            run("b", entrants.get(0), 2, 100),
            run("b", entrants.get(1), 20, 90),
            run("c", entrants.get(0), 20, 90),
            run("c", entrants.get(1), 5, 100));
    Suite suite = new Suite("s", List.of(problem("a"), problem("b"), problem("c")));
    assertThat(
            new Tables(new Comparison(suite, entrants, new Terms(false, 20, 1, 1e-4), runs))
                .cases())
        .extracting(row -> row.get(3))
        .containsExactly("speed-up", "3.0", "≥ 10.0", "≤ 0.25 (loss)");
  }

  @Test
  void aWarmProcessHasItsOwnColumnAndSpeedUp() throws IOException {
    List<Entrant> entrants =
        Entrant.named(List.of("arcbound", "arcbound:warm", "scip:weak"), false);
    List<Run> runs =
        List.of(
            run("a", entrants.get(0), 2, 100),
            run("a", entrants.get(1), 0.5, 100),
            run("a", entrants.get(2), 6, 100));
    Comparison comparison =
        new Comparison(
            new Suite("s", List.of(problem("a"))), entrants, new Terms(false, 20, 1, 1e-4), runs);

    assertThat(new Tables(comparison).cases())
        .containsExactly(
            List.of(
                "case",
                "arcbound:exact",
                "arcbound:warm",
                "scip:weak",
                "speed-up",
                "warm speed-up"),
            List.of("a", "2.00 s", "0.50 s", "6.00 s", "3.0", "12.0"));
    JsonNode json = Journal.MAPPER.readTree(new Reports(comparison).json());
    assertThat(json.get("speed_up").asDouble()).isCloseTo(3, within(1e-9));
    assertThat(json.get("warm_speed_up").asDouble()).isCloseTo(12, within(1e-9));
    assertThat(json.at("/versions/scip").asText()).isEqualTo("9.1");
    assertThat(new Reports(comparison).text()).contains("Peers: scip 9.1.");
  }
}
