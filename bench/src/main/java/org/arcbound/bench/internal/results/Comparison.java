package org.arcbound.bench.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.results.Verdicts.Flag;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;
import org.jspecify.annotations.Nullable;

/** A finished benchmark, and the figures that follow from it. */
public final class Comparison {
  /** Seconds added to each time in the geometric mean, so that tiny times do not rule it. */
  static final double SHIFT = 1;

  /**
   * An entrant's figures over the suite.
   *
   * @param counted whether this is its solver's best setting, the one that is compared
   * @param meanGap the mean final gap, 1 for a case with no design
   * @param meanExcess the designs' mean excess over the reference, or else over anyone's best; null
   *     if a design is missing
   * @param primalIntegral the mean integral of the primal gap over time, in seconds
   */
  public record Score(
      String solver,
      String setting,
      boolean counted,
      int solved,
      double shiftedMeanSeconds,
      double meanGap,
      @Nullable Double meanExcess,
      @Nullable Double primalIntegral) {

    Entrant entrant() {
      return new Entrant(solver, setting);
    }
  }

  final Suite suite;
  final Terms terms;
  final List<Flag> flags = new ArrayList<>();
  public final List<Score> scores = new ArrayList<>();

  /** By case, then by entrant. */
  final List<Run> runs;

  private final List<Entrant> entrants;

  public Comparison(Suite suite, List<Entrant> entrants, Terms terms, List<Run> runs) {
    this.suite = suite;
    this.entrants = entrants;
    this.terms = terms;
    this.runs = runs;
    rows().forEach(row -> flags.addAll(Verdicts.of(suite.cases().get(row), runsOf(row), terms)));
    for (Entrant entrant : entrants) {
      Score best =
          entrants.stream()
              .filter(other -> other.column().equals(entrant.column()))
              .map(other -> score(other, false))
              .min(
                  Comparator.comparingDouble(Score::shiftedMeanSeconds)
                      .thenComparingDouble(Score::meanGap))
              .orElseThrow();
      scores.add(score(entrant, isChapter() || best.entrant().equals(entrant)));
    }
  }

  /** Returns whether any answer contradicts another, the reference or the checker. */
  public boolean hasContradiction() {
    return flags.stream().anyMatch(Flag::wrong);
  }

  /** Returns whether this compares the chapter's bundle methods, and not solvers. */
  boolean isChapter() {
    return entrants.equals(Entrant.CHAPTER);
  }

  IntStream rows() {
    return IntStream.range(0, suite.cases().size());
  }

  List<Entrant> counted() {
    return scores.stream().filter(Score::counted).map(Score::entrant).toList();
  }

  Run run(int row, Entrant entrant) {
    return runsOf(row).get(entrants.indexOf(entrant));
  }

  boolean solved(Run run) {
    return run.ended() && flags.stream().noneMatch(flag -> flag.run().equals(run));
  }

  /** Returns a run's time; the time limit if it did not solve its case. */
  double time(Run run) {
    Double seconds = run.seconds();
    return seconds != null && solved(run)
        ? Math.min(seconds, terms.timeLimit())
        : terms.timeLimit();
  }

  /**
   * Returns our columns that have a peer beside them: one for a fresh process, one for a warm one,
   * both or none.
   */
  List<Entrant> compared() {
    return counted().stream().allMatch(Entrant::ours)
        ? List.of()
        : counted().stream().filter(Entrant::ours).toList();
  }

  /** Returns the fastest counted peer's time on a case over that of one of those. */
  double speedUp(int row, Entrant ours) {
    return counted().stream()
            .filter(e -> !e.ours())
            .mapToDouble(e -> time(run(row, e)))
            .min()
            .orElseThrow()
        / time(run(row, ours));
  }

  /** Returns the geometric mean of the speed-ups. */
  double meanSpeedUp(Entrant ours) {
    return Math.exp(rows().mapToDouble(row -> Math.log(speedUp(row, ours))).average().orElse(0));
  }

  /** Returns each peer's version, by its name. */
  Map<String, String> versions() {
    Map<String, String> versions = new LinkedHashMap<>();
    runs.stream()
        .filter(run -> run.version() != null)
        .forEach(run -> versions.put(run.solver(), run.version()));
    return versions;
  }

  /**
   * Returns a run's primal gap as steps of {seconds, gap}: 1 until its first design, then relative
   * to the best design that anyone has. Empty if the solver has no history or the case no design.
   */
  List<double[]> primalGaps(int row, Entrant entrant) {
    double best =
        Math.min(bestFound(row), suite.cases().get(row).upper().orElse(Double.POSITIVE_INFINITY));
    if (terms.root()
        || Double.isInfinite(best)
        || rows().allMatch(r -> run(r, entrant).history() == null)) {
      return List.of();
    }
    Run run = run(row, entrant);
    List<Point> points = new ArrayList<>(Objects.requireNonNullElse(run.history(), List.of()));
    points.add(new Point(time(run), run.objective(), run.bound()));
    List<double[]> steps = new ArrayList<>(List.of(new double[] {0, 1}));
    for (Point point : points) {
      Double cost = point.objective();
      double gap = cost == null ? 1 : cost > best ? (cost - best) / cost : 0;
      if (gap < steps.get(steps.size() - 1)[1]) {
        steps.add(new double[] {Math.min(point.seconds(), time(run)), gap});
      }
    }
    return steps;
  }

  private List<Run> runsOf(int row) {
    return runs.subList(row * entrants.size(), (row + 1) * entrants.size());
  }

  private Score score(Entrant entrant, boolean counted) {
    List<Run> own = rows().mapToObj(row -> run(row, entrant)).toList();
    double logMean =
        own.stream().mapToDouble(run -> Math.log(time(run) + SHIFT)).average().orElse(0);
    OptionalDouble integral =
        rows()
            .mapToObj(row -> primalGaps(row, entrant))
            .filter(steps -> !steps.isEmpty())
            .mapToDouble(this::integral)
            .average();
    return new Score(
        entrant.solver(),
        entrant.setting(),
        counted,
        (int) own.stream().filter(this::solved).count(),
        Math.exp(logMean) - SHIFT,
        own.stream().mapToDouble(Run::gap).average().orElse(0),
        meanExcess(entrant),
        integral.isPresent() ? integral.getAsDouble() : null);
  }

  private @Nullable Double meanExcess(Entrant entrant) {
    double sum = 0;
    int count = 0;
    for (int row : rows().toArray()) {
      double known = suite.cases().get(row).upper().orElse(bestFound(row));
      Double cost = run(row, entrant).objective();
      if (Double.isFinite(known) && known > 0) {
        if (cost == null) {
          return null;
        }
        sum += cost / known - 1;
        count++;
      }
    }
    return count == 0 ? null : sum / count;
  }

  private double bestFound(int row) {
    return runsOf(row).stream()
        .map(Run::objective)
        .filter(Objects::nonNull)
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  private double integral(List<double[]> steps) {
    double area = 0;
    for (int i = 0; i < steps.size(); i++) {
      double end = i + 1 < steps.size() ? steps.get(i + 1)[0] : terms.timeLimit();
      area += (end - steps.get(i)[0]) * steps.get(i)[1];
    }
    return area;
  }
}
