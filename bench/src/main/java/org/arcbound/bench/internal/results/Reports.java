package org.arcbound.bench.internal.results;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.io.internal.csv.CsvWriter;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.page.HtmlPage;
import org.jspecify.annotations.Nullable;

/** Writes a comparison as text, JSON, CSV, Markdown and a page. */
public final class Reports {
  private final Comparison comparison;
  private final Tables tables;

  public Reports(Comparison comparison) {
    this.comparison = comparison;
    tables = new Tables(comparison);
  }

  /** Writes {@code results.json}, {@code results.csv} and {@code results.md}. */
  public void writeAll(Path directory) throws IOException {
    String json = json();

    String markdown = document(cell -> cell.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0"));
    AtomicFiles.writeAll(
        Map.of(
            directory.resolve("results.json"),
            AtomicFiles.utf8(out -> out.write(json + "\n")),
            directory.resolve("results.csv"),
            CsvWriter.of(csv()),
            directory.resolve("results.md"),
            AtomicFiles.utf8(out -> out.write(markdown))));
  }

  /** Returns the tables for a terminal. */
  public String text() {
    return document(UnaryOperator.identity());
  }

  /** Returns one JSON object. Its {@code runs} are those of each solver's best setting. */
  public String json() throws IOException {
    ObjectNode root = Journal.MAPPER.createObjectNode().put("suite", comparison.suite.name());
    root.setAll(Journal.MAPPER.<ObjectNode>valueToTree(comparison.terms));
    root.putNull("speed_up");
    for (Entrant ours : comparison.compared()) {
      root.put(ours.warm() ? "warm_speed_up" : "speed_up", comparison.meanSpeedUp(ours));
    }
    root.putPOJO("versions", comparison.versions());
    root.putPOJO("solvers", comparison.scores).putPOJO("flags", tables.flags());
    ArrayNode counted = root.putArray("runs");
    ArrayNode others = root.putArray("other_runs");
    for (Run run : comparison.runs) {
      ObjectNode node = Journal.MAPPER.<ObjectNode>valueToTree(run).put("flag", flag(run));
      node.remove("note");
      (comparison.counted().contains(run.entrant()) ? counted : others).add(node);
    }
    return ascii(root);
  }

  /** Writes a page with the tables, a performance profile and the primal gap over time. */
  public void writePage(Path file) throws IOException {
    List<Object> solvers = new ArrayList<>();
    for (Entrant entrant : comparison.counted()) {
      List<Run> runs = comparison.rows().mapToObj(row -> comparison.run(row, entrant)).toList();
      solvers.add(
          Map.of(
              "name", entrant.toString(),
              "times",
                  runs.stream().map(r -> comparison.solved(r) ? comparison.time(r) : -1).toList(),
              "gaps",
                  comparison.rows().mapToObj(row -> comparison.primalGaps(row, entrant)).toList()));
    }
    Map<String, Object> data =
        Map.of(
            "suite",
            comparison.suite.name(),
            "conditions",
            tables.conditions(),
            "headline",
            tables.headline(),
            "endings",
            tables.endings(),
            "timeLimit",
            comparison.terms.timeLimit(),
            "flags",
            tables.flags(),
            "scores",
            tables.scores(),
            "cases",
            tables.cases(),
            "solvers",
            solvers,
            "convergence",
            comparison.isChapter() ? new ChapterTable(comparison).curves() : List.of());
    HtmlPage.write(file, ascii(data), Reports.class, "bench.js");
  }

  private static String ascii(Object value) throws IOException {
    return Journal.MAPPER
        .writer()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(value);
  }

  private @Nullable String flag(Run run) {
    return comparison.flags.stream()
        .filter(flag -> flag.run().equals(run))
        .map(Verdicts.Flag::message)
        .findFirst()
        .orElse(null);
  }

  private List<List<? extends @Nullable Object>> csv() {
    List<List<? extends @Nullable Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "instance budget solver setting status objective bound seconds process_seconds steps flag sndlib_model version"
                .split(" ")));
    for (Run run : comparison.runs) {
      rows.add(
          Arrays.<@Nullable Object>asList(
              run.instance(),
              run.budget(),
              run.solver(),
              run.setting(),
              run.status(),
              run.objective(),
              run.bound(),
              run.seconds(),
              run.processSeconds(),
              run.steps(),
              flag(run),
              run.sndlibModel(),
              run.version()));
    }
    return rows;
  }

  private String document(UnaryOperator<String> escape) {
    UnaryOperator<String> safe = text -> escape.apply(text.replaceAll("\\p{Cc}", " "));
    StringBuilder out = new StringBuilder();
    out.append(safe.apply(comparison.suite.name())).append(". ").append(tables.conditions());
    appendTable(tables.cases(), safe, out.append("\n\n"));
    if (!comparison.isChapter()) {
      appendTable(tables.scores(), safe, out.append('\n'));
    }
    if (!tables.headline().isEmpty()) {
      out.append('\n').append(tables.headline()).append('\n');
    }
    for (String flag : tables.flags()) {
      out.append("\nFLAGGED: ").append(safe.apply(flag)).append('\n');
    }
    return out.toString();
  }

  private static void appendTable(
      List<List<String>> table, UnaryOperator<String> escape, StringBuilder out) {
    List<List<String>> rows = table.stream().map(row -> row.stream().map(escape).toList()).toList();
    int[] width = new int[rows.get(0).size()];
    Arrays.setAll(width, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(1));
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < width.length; c++) {
        String cell = rows.get(r).get(c);
        String padding = " ".repeat(width[c] - cell.length());
        out.append("| ").append(c == 0 ? cell + padding : padding + cell).append(' ');
      }
      out.append("|\n");
      for (int c = 0; r == 0 && c < width.length; c++) {
        out.append("| ").append("-".repeat(width[c] - 1)).append(c == 0 ? "- " : ": ");
      }
      out.append(r == 0 ? "|\n" : "");
    }
  }
}
