package org.arcbound.bench.internal.results;

import static org.arcbound.model.internal.Numbers.count;
import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcbound.bench.internal.results.Comparison.Score;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;

/** A comparison in words and cells, the same for the terminal, Markdown and the page. */
public final class Tables {
  private final Comparison comparison;
  private final Terms terms;

  public Tables(Comparison comparison) {
    this.comparison = comparison;
    terms = comparison.terms;
  }

  String conditions() {
    return "%s%s, %s, %s s limit, %s %s. Java %s on %s %s with %s.%s"
        .formatted(
            terms.root() ? "The relaxation alone: " : "",
            count(comparison.suite.cases().size(), "case"),
            count(terms.threads(), "thread"),
            format(terms.timeLimit()),
            terms.root() ? "tolerance" : "gap",
            format(terms.gap()),
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            count(Runtime.getRuntime().availableProcessors(), "processor"),
            versions());
  }

  private String versions() {
    return comparison.versions().isEmpty()
        ? ""
        : comparison.versions().entrySet().stream()
            .map(peer -> peer.getKey() + " " + peer.getValue())
            .collect(Collectors.joining(", ", " Peers: ", "."));
  }

  /** Returns the verdict in words, or nothing if only one side took part. */
  String headline() {
    StringBuilder words = new StringBuilder();
    for (Entrant ours : comparison.compared()) {
      words.append(
          text(
              "Against each case's fastest peer, arcbound's speed-up%s is %.2f in the geometric mean. It is slower on %d of %d. ",
              ours.warm() ? " in a warm process" : "",
              comparison.meanSpeedUp(ours),
              comparison.rows().filter(row -> comparison.speedUp(row, ours) < 1).count(),
              comparison.suite.cases().size()));
    }
    return words.isEmpty() ? "" : words + "An unsolved case counts as the time limit.";
  }

  /** Returns what ended the runs, in a sentence. */
  String endings() {
    Map<String, Long> counts =
        comparison.runs.stream()
            .collect(Collectors.groupingBy(Tables::ending, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(entry -> count(entry.getValue(), "run") + " " + entry.getKey())
        .collect(Collectors.joining(", ", "", "."));
  }

  private static String ending(Run run) {
    return run.ended()
        ? "ended with a proof"
        : List.of("feasible", "unknown", "stopped").contains(run.status())
            ? "stopped at a limit"
            : "ended as '" + run.status() + "'";
  }

  List<List<String>> scores() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "solver",
            "counted",
            "solved",
            "shifted mean (s)",
            "mean gap",
            "mean excess",
            "primal integral (s)"));
    for (Score score : comparison.scores) {
      table.add(
          List.of(
              score.entrant().toString(),
              score.counted() ? "yes" : "no",
              score.solved() + " of " + comparison.suite.cases().size(),
              text("%.2f", score.shiftedMeanSeconds()),
              text("%.3f%%", 100 * score.meanGap()),
              score.meanExcess() == null ? "-" : text("%+.3f%%", 100 * score.meanExcess()),
              score.primalIntegral() == null ? "-" : text("%.3f", score.primalIntegral())));
    }
    return terms.root() ? table.stream().map(row -> row.subList(0, 4)).toList() : table;
  }

  List<List<String>> cases() {
    if (comparison.isChapter()) {
      return new ChapterTable(comparison).cells();
    }

    List<String> header = new ArrayList<>(List.of("case"));
    comparison.counted().forEach(entrant -> header.add(entrant.toString()));
    comparison.compared().forEach(ours -> header.add(ours.warm() ? "warm speed-up" : "speed-up"));
    List<List<String>> table = new ArrayList<>(List.of(header));
    for (int row : comparison.rows().toArray()) {
      List<String> cells = new ArrayList<>(List.of(comparison.suite.cases().get(row).label()));
      comparison.counted().forEach(entrant -> cells.add(cell(comparison.run(row, entrant))));
      comparison.compared().forEach(ours -> cells.add(speedUp(row, ours)));
      table.add(cells);
    }
    return table;
  }

  /** An unsolved case counts as the time limit, so a ratio with one is only a bound. */
  private String speedUp(int row, Entrant ours) {
    boolean peerSolved =
        comparison.counted().stream()
            .anyMatch(
                entrant -> !entrant.ours() && comparison.solved(comparison.run(row, entrant)));
    double ratio = comparison.speedUp(row, ours);
    String value = text(ratio < 1 ? "%.2f (loss)" : "%.1f", ratio);
    return comparison.solved(comparison.run(row, ours))
        ? (peerSolved ? "" : "≥ ") + value
        : peerSolved ? "≤ " + value : "neither solved";
  }

  public List<String> flags() {
    return comparison.flags.stream()
        .map(
            flag -> {
              Run run = flag.run();
              String budget = run.budget() == null ? "" : ", budget " + run.budget();
              return run.instance() + budget + ": " + run.entrant() + " " + flag.message();
            })
        .toList();
  }

  private String cell(Run run) {
    if (comparison.solved(run)) {
      return text("%.2f s", comparison.time(run));
    } else if (run.ended()) {
      return "flagged";
    }
    return switch (run.status()) {
      case "feasible" -> text("gap %.2f%%", 100 * run.gap());
      case "unknown" -> "no design";
      default -> run.status();
    };
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
