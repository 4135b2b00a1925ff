package org.arcbound.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.json.GeoJson;
import org.arcbound.io.internal.json.Json;
import org.arcbound.io.internal.json.ResultWriter;
import org.arcbound.io.internal.page.NetworkPage;
import org.arcbound.io.internal.planner.ResultTables;
import org.arcbound.model.Bound;
import org.arcbound.model.Frontier;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;

/** Writes answers for people and for other programs. Each file is replaced in one step. */
public final class ReportFiles {
  private ReportFiles() {}

  /** Writes a page with a map of the design, which works offline. */
  public static void writePage(String title, Result result, Path file) throws IOException {
    writePage(title, result, Savings.none(), file);
  }

  /** Writes that page with what each new link saves. */
  public static void writePage(String title, Result result, Savings savings, Path file)
      throws IOException {
    NetworkPage.write(title, result, savings, file);
  }

  /** Writes a page with a frontier's curve and its designs. */
  public static void writePage(String title, Frontier frontier, Path file) throws IOException {
    writePage(title, frontier, Collections.nCopies(frontier.points().size(), Savings.none()), file);
  }

  /** Writes that page with the savings of each point. */
  public static void writePage(String title, Frontier frontier, List<Savings> savings, Path file)
      throws IOException {
    if (savings.size() != frontier.points().size()) {
      throw new IllegalArgumentException("each point needs its savings");
    }
    NetworkPage.write(title, frontier, savings, file);
  }

  /**
   * Writes {@code open_arcs.csv}, {@code flows.csv} and {@code routes.csv} into a directory, which
   * it makes, and tables of any unserved demand, sources, hubs, changes and alternatives.
   */
  public static void writeTables(Result result, Path directory) throws IOException {
    writeTables(result, Savings.none(), directory);
  }

  /** Writes those tables with what each new link saves. */
  public static void writeTables(Result result, Savings savings, Path directory)
      throws IOException {
    AtomicFiles.makeDirectory(directory);
    ResultTables.write(result, savings, directory);
  }

  /**
   * Writes the places and the open arcs as GeoJSON. A place with no latitude and longitude has no
   * geometry, and neither have its arcs.
   */
  public static void writeGeoJson(Result result, Path file) throws IOException {
    AtomicFiles.writeText(file, out -> GeoJson.write(result, out));
  }

  /** Writes {@code frontier.csv} into a directory, which it makes. */
  public static void writeTables(Frontier frontier, Path directory) throws IOException {
    AtomicFiles.makeDirectory(directory);
    ResultTables.writeFrontier(frontier, directory);
  }

  /** Writes the line that {@code solve --json} prints, and leaves the writer open. */
  public static void writeJson(Result result, Writer out) throws IOException {
    ResultWriter.write(result, out);
  }

  /** Writes the line that {@code frontier --json} prints. */
  public static void writeJson(Frontier frontier, Writer out) throws IOException {
    Json.writeObject(out, json -> ResultWriter.writeFrontier(frontier, json));
  }

  /** Writes the line that {@code bound --json} prints. */
  public static void writeJson(Bound bound, Writer out) throws IOException {
    Json.writeObject(out, json -> ResultWriter.writeBound(bound, json));
  }
}
