package org.arcbound.bench.internal.suites;

import static org.arcbound.model.internal.Text.quote;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.internal.csv.CsvFile;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.lagrangian.internal.bound.ChapterBudget;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/** The cases of a benchmark. */
public record Suite(String name, List<Case> cases) {
  private static final List<String> NUMBERS = List.of("budget", "lower", "upper", "relaxation");
  private static final int SEARCH_DEPTH = 2;

  /**
   * An instance and a budget, with what is known about them.
   *
   * @param infeasible whether there is no design, if known
   */
  public record Case(
      String instance,
      Path file,
      String sndlibModel,
      boolean survive,
      @Nullable Integer budget,
      @Nullable Boolean infeasible,
      OptionalDouble lower,
      OptionalDouble upper,
      OptionalDouble relaxation) {

    public String label() {
      return title() + (budget == null ? "" : ", budget " + budget);
    }

    private String title() {
      return sndlibModel.isEmpty() ? instance : instance + ", " + sndlibModel;
    }

    public Instance read() throws IOException {
      Instance read = InstanceFiles.read(file, sndlibModel, note -> {});
      return survive ? read.withSurvival(true) : read;
    }
  }

  /** Reads a suite. Its instances are under a directory, or else under its own or the one above. */
  public static Suite read(Path file, @Nullable Path instances) throws IOException {
    List<Column> columns =
        new ArrayList<>(List.of(Column.required("instance", Column.Kind.TEXT, "")));
    NUMBERS.forEach(name -> columns.add(Column.optional(name, Column.Kind.NUMBER, "")));
    Stream.of("status", "sndlib_model", "survive")
        .forEach(name -> columns.add(Column.optional(name, Column.Kind.TEXT, "")));
    // A suite's other columns are its author's own records.
    Notes unheard = new Notes(note -> {});
    Table table = Table.read(new CsvFile(file), columns, unheard);
    if (table.size() == 0) {
      throw new BadFile(file, "the suite has no rows");
    }
    TableNumbers numbers = new TableNumbers(table, unheard);
    Path home = file.resolveSibling(".");
    List<Path> roots = instances != null ? List.of(instances) : List.of(home, home.resolve(".."));
    List<Case> cases = new ArrayList<>();
    table.forEach(
        row -> {
          Path instance = locate(row, roots);
          cases.add(
              new Case(
                  row.text("instance") + (survives(row) ? ", survive" : ""),
                  instance,
                  sndlibModel(row, home),
                  survives(row),
                  budget(row, instance, sndlibModel(row, home), numbers),
                  infeasible(row),
                  numbers.optional(row, "lower"),
                  numbers.optional(row, "upper"),
                  numbers.optional(row, "relaxation")));
        });
    return new Suite(String.valueOf(file.getFileName()), cases);
  }

  /** Returns a code as it is, and a model file as it is found from the suite's directory. */
  private static String sndlibModel(TableRow row, Path home) {
    String text = row.text("sndlib_model");
    List<Path> files = text.isEmpty() ? List.of() : holding(List.of(home), text);
    return files.isEmpty() ? text : files.get(0).normalize().toString();
  }

  private static @Nullable Integer budget(
      TableRow row, Path instance, String model, TableNumbers numbers) throws IOException {
    String text = row.text("budget");
    if (text.isEmpty()) {
      return null;
    } else if (text.equalsIgnoreCase("chapter")) {
      return ChapterBudget.of(
              new Presolve(InstanceFiles.read(instance, model, note -> {}), Limits.none())
                  .problem(),
              () -> false)
          .map(ChapterBudget::budget)
          .orElse(null);
    }
    double value = numbers.optional(row, "budget").orElseThrow();
    if (value < 0 || value != Math.rint(value)) {
      throw row.fault("budget", quote(text) + " is not a whole number, 0 or more");
    }
    return (int) value;
  }

  private static boolean survives(TableRow row) throws IOException {
    if (!row.text("survive").matches("(?i)yes|no|")) {
      throw row.fault("survive", quote(row.text("survive")) + " is not yes or no");
    }
    return row.text("survive").equalsIgnoreCase("yes");
  }

  private static @Nullable Boolean infeasible(TableRow row) throws IOException {
    return switch (row.text("status").toLowerCase(Locale.ROOT)) {
      case "infeasible" -> true;
      case "optimal", "feasible" -> false;
      case "", "unknown" -> null;
      default -> throw row.fault("status", quote(row.text("status")) + " is not a status");
    };
  }

  private static Path locate(TableRow row, List<Path> roots) throws IOException {
    String name = row.text("instance");
    for (Path root : name.isEmpty() ? List.<Path>of() : roots) {
      List<Path> level = List.of(root);
      for (int depth = 0; depth <= SEARCH_DEPTH; depth++) {
        List<Path> found = holding(level, name);
        if (found.size() > 1) {
          throw row.fault("instance", "both " + found.get(0) + " and " + found.get(1) + " match");
        } else if (found.size() == 1) {
          return found.get(0);
        }
        level = depth < SEARCH_DEPTH ? subdirectories(level) : level;
      }
    }
    throw row.fault("instance", quote(name) + " was not found; --instances says where to look");
  }

  private static List<Path> holding(List<Path> directories, String name) {
    try {
      return directories.stream().map(d -> d.resolve(name)).filter(Files::exists).toList();
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  private static List<Path> subdirectories(List<Path> directories) {
    List<Path> found = new ArrayList<>();
    for (Path directory : directories) {
      File[] children = directory.toFile().listFiles(f -> f.isDirectory() && !f.isHidden());
      if (children != null) {
        Arrays.stream(children).sorted().map(File::toPath).forEach(found::add);
      }
    }
    return found;
  }
}
