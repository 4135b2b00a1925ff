package org.arcbound.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ReadOptions;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The instance that a command works on. */
public final class InstanceArgument {
  @Parameters(
      index = "0",
      paramLabel = "INSTANCE",
      description =
          "A directory with arcs.csv and demands.csv, an Excel workbook, or a file of the Canad or SNDlib benchmarks (see docs/formats.md).")
  public Path file;

  @Option(
      names = "--sndlib-model",
      paramLabel = "CODE|FILE",
      description = "How to read an SNDlib network, such as D-B-E or a model file. Default: U-U-E.")
  String sndlibModel = "";

  @Option(
      names = "--survive",
      description =
          "A design must still carry all demand that has no unserved_cost after any one link fails (see docs/futures.md).")
  boolean survive;

  @Option(
      names = "--single-path",
      description =
          "Each demand takes one path, unless its single_path says otherwise (see docs/paths.md).")
  boolean singlePath;

  @Option(
      names = "--max-hops",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "No path has more arcs, unless its demand's max_hops says otherwise.")
  long maxHops = Integer.MAX_VALUE;

  @Option(
      names = "--ignore",
      paramLabel = "NAME",
      split = ",",
      description =
          "Leave a column, a file or a sheet unread, such as toll, arcs.toll or old.csv. What could change the answer is otherwise read or refused.")
  List<String> ignored = new ArrayList<>();

  /** The Python package passes each table by name. */
  @Option(names = "--every-table-meant", hidden = true)
  boolean everyTableMeant;

  /** Returns how the instance and any plans are read. */
  public ReadOptions readOptions() {
    return ReadOptions.defaults()
        .withSndlibModel(sndlibModel)
        .withIgnored(ignored)
        .withSinglePath(singlePath)
        .withMaxHops((int) Math.min(Integer.MAX_VALUE, maxHops))
        .withEveryTableMeant(everyTableMeant);
  }

  /**
   * Reads the instance, and prints the reader's notes. A plan that lies among its tables is not one
   * of them.
   */
  public Instance read(PrintWriter err, @Nullable Path... plans) throws IOException {
    List<String> unread = new ArrayList<>(ignored);
    for (Path plan : plans) {
      if (plan != null
          && Files.isRegularFile(plan)
          && Outputs.same(
              plan.resolveSibling("."), Files.isDirectory(file) ? file : file.resolveSibling("."))
          && !InstanceFiles.isPartOf(plan, file)) {
        unread.add(String.valueOf(plan.getFileName()));
      }
    }
    ReadOptions options = readOptions().withIgnored(unread);
    Instance read =
        Phase.get(err, "reading " + file, () -> InstanceFiles.read(file, options, err::println));
    return survive ? read.withSurvival(true) : read;
  }

  /** Returns the instance's name, for a title. */
  public String title() {
    return String.valueOf(file.toAbsolutePath().normalize().getFileName());
  }

  /**
   * Says what was read, and warns of numbers that an answer may not be sure of. The instance comes
   * back with those warnings.
   */
  public Instance introduce(Instance instance, PrintWriter err) {
    err.println(describe(instance));
    List<String> doubts =
        Checker.doubts(instance).stream().map(doubt -> file + ": warning: " + doubt).toList();
    doubts.forEach(err::println);
    return instance.withNotes(doubts);
  }

  String describe(Instance instance) {
    return file
        + ": "
        + Numbers.count(instance.nodeCount(), "node")
        + ", "
        + Numbers.count(instance.arcs().size(), "arc")
        + ", "
        + Numbers.count(instance.commodities().size(), "commodity")
        + ifAny(instance.sources().size(), "source")
        + ifAny(instance.hubs().size(), "hub")
        + ifAny(instance.rules().size(), "rule")
        + ifAny(instance.scenarios().size(), "scenario")
        + ifAny(instance.failures().size(), "failure");
  }

  private static String ifAny(int count, String noun) {
    return count == 0 ? "" : ", " + Numbers.count(count, noun);
  }
}
