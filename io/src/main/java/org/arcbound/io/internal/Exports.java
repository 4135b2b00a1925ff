package org.arcbound.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.arcbound.io.internal.ArcFlowModel.Form;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/** Writes an instance in the format that a file's name asks for, unless that would lose data. */
public final class Exports {
  private Exports() {}

  /** Writes atomically; {@code form} applies to MPS and LP files. */
  public static void write(Instance instance, Limits limits, Form form, Path file)
      throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String format = name.substring(Math.max(0, name.lastIndexOf('.')));
    switch (format) {
      case ".mps" ->
          AtomicFiles.writeText(file, new ArcFlowModel(instance, limits, form)::writeMps);
      case ".lp" -> AtomicFiles.writeText(file, new ArcFlowModel(instance, limits, form)::writeLp);
      case ".dat" -> {
        refuse(file, format, lostLimits(limits));
        AtomicFiles.writeText(file, out -> CanadWriter.writeDat(instance, out));
      }
      case ".dow" -> {
        refuse(file, format, lostLimits(limits).or(() -> CanadWriter.lostInDow(instance)));
        AtomicFiles.writeText(file, out -> CanadWriter.writeDow(instance, out));
      }
      default -> throw new IOException(file + ": the name must end in .dow, .dat, .mps or .lp");
    }
  }

  private static Optional<String> lostLimits(Limits limits) {
    return limits.budget().isPresent()
        ? Optional.of("the budget; only .mps and .lp hold it")
        : Optional.empty();
  }

  private static void refuse(Path file, String format, Optional<String> lost) throws IOException {
    if (lost.isPresent()) {
      throw new IOException(file + ": not written, as " + format + " would lose " + lost.get());
    }
  }
}
