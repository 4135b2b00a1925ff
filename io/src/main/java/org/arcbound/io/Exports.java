package org.arcbound.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.io.internal.mip.ArcFlowModel.Form;
import org.arcbound.io.internal.planner.PlannerWriter;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Names;
import org.arcbound.model.internal.Sizes;

/** Writes an instance in the format that a file's name asks for, unless that would lose data. */
final class Exports {
  private Exports() {}

  /** Returns whether a path stands for a directory of CSV files: it is one, or has no extension. */
  static boolean isDirectory(Path path) {
    return Files.isDirectory(path) || !String.valueOf(path.getFileName()).contains(".");
  }

  /** Writes each file atomically; {@code form} applies to MPS and LP files. */
  static void write(Instance instance, Limits limits, Form form, Path file) throws IOException {
    if (limits.maxChanges().isPresent()) {
      refuse(file, "every format", Optional.of("the limit on changes"));
    }
    if (isDirectory(file)) {
      refuse(
          file,
          "CSV",
          Optional.of("that a design must survive; give --survive when you solve")
              .filter(text -> instance.mustSurvive()));
      refuse(file, "CSV", lostLimits(limits).or(() -> CanadWriter.lostInDow(instance)));
      PlannerWriter.write(instance, file);
      return;
    }
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String format = name.substring(name.lastIndexOf('.'));
    if (form == Form.ORIGIN && !ArcFlowModel.allowsOrigins(instance)) {
      refuse(
          file, "one flow for each origin", Optional.of("the costs and capacities by commodity"));
    }
    switch (format) {
      case ".mps" -> AtomicFiles.writeText(file, model(instance, limits, form, file)::writeMps);
      case ".lp" -> AtomicFiles.writeText(file, model(instance, limits, form, file)::writeLp);
      case ".dat" -> {
        if (!Sizes.fitsDensely(
            instance.nodeCount(), instance.arcs().size(), instance.commodities().size())) {
          throw new IOException(
              file
                  + ": not written, as .dat lists every commodity on every arc, and "
                  + Sizes.TOO_DENSE);
        }
        refuse(file, format, lostLimits(limits).or(() -> lostInCanad(instance)));
        AtomicFiles.writeText(file, out -> CanadWriter.writeDat(instance, out));
      }
      case ".dow" -> {
        refuse(
            file,
            format,
            lostLimits(limits)
                .or(() -> lostInCanad(instance))
                .or(() -> CanadWriter.lostInDow(instance)));
        AtomicFiles.writeText(file, out -> CanadWriter.writeDow(instance, out));
      }
      default ->
          throw new IOException(
              file + ": the name must end in .dow, .dat, .mps or .lp, or be a directory's");
    }
  }

  private static ArcFlowModel model(Instance instance, Limits limits, Form form, Path file)
      throws IOException {
    try {
      return new ArcFlowModel(instance, limits, form);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": not written, as " + e.getMessage(), e);
    }
  }

  private static Optional<String> lostLimits(Limits limits) {
    String lost = limits.budget().isPresent() ? "the budget" : "the spend limit";
    return limits.budget().isPresent() || limits.spendLimit().isPresent()
        ? Optional.of(lost + "; only .mps and .lp hold it")
        : Optional.empty();
  }

  private static Optional<String> lostInCanad(Instance instance) {
    if (!instance.features().isEmpty()) {
      return Optional.of(String.join(" and ", instance.features()));
    }
    Names names = new Names(instance);
    int special = instance.arcs().detectIndex(arc -> arc.status() != ArcStatus.CANDIDATE);
    if (special >= 0) {
      return Optional.of(
          "that "
              + names.describeArc(special)
              + " is "
              + instance.arcs().get(special).status().label());
    }
    return names.exist() ? Optional.of("the names; --drop-names allows that") : Optional.empty();
  }

  private static void refuse(Path file, String format, Optional<String> lost) throws IOException {
    if (lost.isPresent()) {
      throw new IOException(file + ": not written, as " + format + " would lose " + lost.get());
    }
  }
}
