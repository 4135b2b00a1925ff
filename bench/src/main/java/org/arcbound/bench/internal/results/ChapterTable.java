package org.arcbound.bench.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.model.internal.Numbers;

/** The chapter's comparison of bundle methods: time, iterations and the gap to the exact bound. */
final class ChapterTable {
  private static final Map<String, String> NAMES =
      Map.of("kr-10", "BKR-10", "kr-4000", "BKR-4k", "fr", "BFR", "qr-vertex", "BQR", "qr", "qr");

  private final Comparison comparison;
  private final List<Entrant> methods = Entrant.CHAPTER.subList(1, Entrant.CHAPTER.size());

  ChapterTable(Comparison comparison) {
    this.comparison = comparison;
  }

  /** Returns a row for each case. A dash for the time means that the limit was reached. */
  List<List<String>> cells() {
    List<String> header = new ArrayList<>(List.of("case", "exact bound"));
    methods.forEach(method -> header.addAll(List.of(name(method) + " time", "iterations", "gap")));
    List<List<String>> table = new ArrayList<>(List.of(header));
    for (int row : comparison.rows().toArray()) {
      List<String> cells = new ArrayList<>(List.of(comparison.suite.cases().get(row).label()));
      cells.add(exact(row) > 0 ? Numbers.format(exact(row)) : "-");
      for (Entrant method : methods) {
        Run run = comparison.run(row, method);
        Double bound = run.bound();
        cells.add(
            comparison.solved(run)
                ? String.format(Locale.ROOT, "%.2f s", comparison.time(run))
                : "-");
        cells.add(Objects.toString(run.steps(), "-"));
        cells.add(
            bound == null ? run.status() : String.format(Locale.ROOT, "%.1e", gap(row, bound)));
      }
      table.add(cells);
    }
    return table;
  }

  /** Returns, for each case, each method's name and its gap over time. */
  List<List<Map<String, Object>>> curves() {
    return comparison
        .rows()
        .mapToObj(row -> methods.stream().map(method -> curve(row, method)).toList())
        .toList();
  }

  private Map<String, Object> curve(int row, Entrant method) {
    Run run = comparison.run(row, method);
    List<Point> points = new ArrayList<>(Objects.requireNonNullElse(run.history(), List.of()));
    points.add(new Point(comparison.time(run), null, run.bound()));
    List<double[]> steps = new ArrayList<>();
    for (Point point : points) {
      Double bound = point.bound();
      if (bound != null) {
        steps.add(new double[] {point.seconds(), gap(row, bound)});
      }
    }
    return Map.of("name", name(method), "points", steps);
  }

  private static String name(Entrant method) {
    return NAMES.getOrDefault(method.setting(), method.setting());
  }

  private double gap(int row, double bound) {
    return exact(row) > bound ? 1 - bound / exact(row) : 0;
  }

  /** Returns the suite's value, or else the best bound of any run, the finest one among them. */
  private double exact(int row) {
    double best =
        Entrant.CHAPTER.stream()
            .map(one -> comparison.run(row, one).bound())
            .filter(Objects::nonNull)
            .reduce(0.0, Math::max);
    return comparison.suite.cases().get(row).relaxation().orElse(best);
  }
}
