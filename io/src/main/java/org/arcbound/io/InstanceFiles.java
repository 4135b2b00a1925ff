package org.arcbound.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.arcbound.io.internal.canad.CanadReader;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.io.internal.planner.PlannerReader;
import org.arcbound.io.internal.planner.TableLocator;
import org.arcbound.io.internal.sndlib.SndlibModel;
import org.arcbound.io.internal.sndlib.SndlibReader;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Names;
import org.arcbound.model.PathRule;
import org.arcbound.model.internal.flat.Variants;

/** Reads and writes instances. */
public final class InstanceFiles {
  private InstanceFiles() {}

  /**
   * Reads an Excel workbook, a directory of tables, for which one of them may stand, or a file in
   * either Canad format or in SNDlib's, plain or gzipped. Files are told apart by their content.
   *
   * @throws InputException if it cannot be read or is not a valid instance
   */
  public static Instance read(Path file) throws InputException {
    return read(file, note -> {});
  }

  /** Does the same, and passes on a line for each thing that it leaves out or doubts. */
  public static Instance read(Path file, Consumer<String> notes) throws InputException {
    return read(file, "", notes);
  }

  /**
   * Does the same with a model for an SNDlib network, which is refused for any other instance.
   *
   * @param sndlibModel a code such as {@code D-B-E}, or a model file; empty means {@code U-U-E}
   */
  public static Instance read(Path file, String sndlibModel, Consumer<String> notes)
      throws InputException {
    return read(file, ReadOptions.defaults().withSndlibModel(sndlibModel), notes);
  }

  /** Does the same with any options, such as columns to ignore. */
  public static Instance read(Path file, ReadOptions options, Consumer<String> notes)
      throws InputException {
    List<String> said = new ArrayList<>();
    return parse(file, options, notes.andThen(said::add)).withNotes(said);
  }

  private static Instance parse(Path file, ReadOptions options, Consumer<String> notes)
      throws InputException {
    String sndlibModel = options.sndlibModel();
    try {
      Notes counted = new Notes(notes);
      Optional<TableLocator> tables =
          TableLocator.at(
              file, new IgnoreList(options.ignored()), options.isEveryTableMeant(), counted);
      if (tables.isPresent()) {
        refuseModel(file, sndlibModel);
        return PlannerReader.read(tables.get(), options.pathRule(), counted);
      }
      try (BufferedReader in = new BufferedReader(TextFiles.open(file))) {
        if (SndlibReader.recognises(in)) {
          SndlibModel model =
              sndlibModel.isEmpty() ? SndlibModel.DEFAULT : SndlibModel.of(sndlibModel, file);
          return SndlibReader.read(file, in, model, options.pathRule(), notes);
        }
        refuseModel(file, sndlibModel);
        return under(options.pathRule(), CanadReader.read(file, in), file);
      }
    } catch (IOException e) {
      throw new InputException(TextFiles.unreadable(file, e));
    }
  }

  private static Instance under(PathRule rule, Instance instance, Path file) throws BadFile {
    int spread = instance.commodities().detectIndex(commodity -> !commodity.isPair());
    if (rule.singlePath() && spread >= 0) {
      throw new BadFile(
          file,
          new Names(instance).describeCommodity(spread)
              + " has several sources or sinks, so it cannot take a single path");
    }
    return rule.isFree() ? instance : Variants.withPathRules(instance, free -> rule);
  }

  private static void refuseModel(Path file, String sndlibModel) throws BadFile {
    if (!sndlibModel.isEmpty()) {
      throw new BadFile(file, "is no SNDlib network, so an SNDlib model does not apply to it");
    }
  }

  /**
   * Writes an instance atomically, as {@code .dow}, {@code .dat}, {@code .mps} or {@code .lp} by
   * the file's name, or as CSV files if {@link #namesDirectory} says so.
   *
   * @throws IOException if it cannot be written, or the format would lose data
   */
  public static void write(Instance instance, Path file) throws IOException {
    write(instance, Limits.none(), ModelForm.STRONG, file);
  }

  /** Does the same with limits and a form of the model, which only MPS and LP files hold. */
  public static void write(Instance instance, Limits limits, ModelForm form, Path file)
      throws IOException {
    Exports.write(instance, limits, ArcFlowModel.Form.valueOf(form.name()), file);
  }

  /** Returns whether a path stands for a directory of CSV files: it is one, or has no extension. */
  public static boolean namesDirectory(Path path) {
    return Exports.isDirectory(path);
  }

  /**
   * Returns whether writing a file would overwrite an instance, or a table that it is read from.
   */
  public static boolean isPartOf(Path file, Path instance) throws IOException {
    boolean tables = Files.isDirectory(instance) || TableLocator.isTable(instance);
    Path directory = Files.isDirectory(instance) ? instance : instance.resolveSibling(".");
    boolean workbook =
        Files.exists(file)
            && String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".xlsx");
    return isSame(file, instance)
        || (tables
            && (workbook || TableLocator.isTable(file))
            && isSame(file.resolveSibling("."), directory));
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }
}
