package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/** The checkpoint files of one problem. */
public final class Checkpoints {
  private final Instance instance;
  private final Limits limits;
  private final byte[] fingerprint;
  private final Consumer<String> notes;
  private boolean failing;

  public Checkpoints(Instance instance, Limits limits, Consumer<String> notes) throws IOException {
    this.instance = instance;
    this.limits = limits;
    this.notes = notes;
    fingerprint = ProblemCodec.fingerprint(instance, limits);
  }

  /** A search, and the presolve by which it numbers its arcs. */
  public record Stored(Presolve presolve, Snapshot snapshot) {}

  /** Reads a search, and holds its design to the strict standard. */
  public Stored read(Path file, Settings settings) throws IOException {
    Stored stored =
        CheckpointFile.read(file, fingerprint, (in, format) -> decode(in, format, settings));
    return new Stored(
        stored.presolve,
        stored.snapshot.checked(
            instance,
            limits,
            () ->
                notes.accept("the checkpoint's design is overloaded, so its search starts again")));
  }

  /**
   * Reads a frontier. Its designs are still to be checked under their steps' limits.
   *
   * @param widest the limits under which its presolve was made
   */
  public StoredFrontier readFrontier(Path file, int spendPoints, Limits widest, Settings settings)
      throws IOException {
    return CheckpointFile.read(
        file,
        fingerprint,
        (in, format) -> {
          if (format < 4 || !in.readBoolean()) {
            throw new IOException(
                "it holds one search and no frontier; the command solve resumes it");
          }
          StoredFrontier stored =
              StoredFrontier.read(in, format, presolve(in, format, widest, settings), settings);
          if (stored.spendPoints() != spendPoints) {
            throw new IOException(
                "it holds a frontier by "
                    + (stored.spendPoints() == 0
                        ? "budget"
                        : "spend, with " + stored.spendPoints() + " points"));
          }
          return stored;
        });
  }

  private Presolve presolve(DataInput in, int format, Limits own, Settings settings)
      throws IOException {
    Presolve named =
        format < 3
            ? PresolveCodec.ofOldFormats(instance, own, settings.layout())
            : PresolveCodec.read(in, format, instance, own, settings.layout());
    return Formulation.fitted(named, settings)
        .orElseThrow(
            () ->
                new IOException(
                    "its search needs more memory than the heap or the memory limit allows"));
  }

  private Stored decode(DataInput in, int format, Settings settings) throws IOException {
    if (format >= 4 && in.readBoolean()) {
      throw new IOException("it holds a frontier; the command frontier resumes it");
    }
    Presolve presolve = presolve(in, format, limits, settings);
    SubproblemCodec codec = new SubproblemCodec();
    Snapshot stored = SnapshotCodec.read(in, format, presolve, settings, codec);
    if (format >= 3 || OldGroups.agreeOn(instance, codec.literals(stored.tree.open()))) {
      return new Stored(presolve, stored);
    }
    notes.accept(
        "this checkpoint of an earlier version does not say how it ranked the alternatives, so it keeps its design, and its search starts again");
    return new Stored(presolve, stored.restarted(stored.designs.designs()));
  }

  /**
   * Makes way for a search's checkpoints. Repeating a command must not cost days of work, so no
   * other search, and no stricter one, is overwritten.
   *
   * @param widened whether the resumed search goes on with a wider gap, or without its proof
   */
  public void claim(Path target, @Nullable Path resumed, boolean widened) throws IOException {
    AtomicFiles.checkWritable(target);
    if (!Files.exists(target)
        || AtomicFiles.isDevice(target)
        || !CheckpointFile.isCheckpoint(target)) {
      return;
    }
    Path aside = target.resolveSibling(target.getFileName() + ".old");
    for (int n = 2; Files.exists(aside); n++) {
      aside = target.resolveSibling(target.getFileName() + ".old" + n);
    }
    if (resumed == null || !Files.isSameFile(target, resumed)) {
      Files.move(target, aside);
      if (Files.exists(proofOf(target))) {
        Files.move(proofOf(target), proofOf(aside), StandardCopyOption.REPLACE_EXISTING);
      }
      notes.accept(
          "%s held an earlier search, now kept as %s; --resume goes on with a search"
              .formatted(target, aside));
    } else if (widened) {
      Files.copy(target, aside);
      if (Files.exists(proofOf(target))) {
        Files.copy(proofOf(target), proofOf(aside), StandardCopyOption.REPLACE_EXISTING);
      }
      notes.accept("the stricter search is kept as " + aside);
    }
  }

  /** Returns the file in which a checkpoint's search keeps its proof so far. */
  public static Path proofOf(Path checkpoint) {
    return checkpoint.resolveSibling(checkpoint.getFileName() + ".proof");
  }

  /** Returns whether the last checkpoint could not be written. */
  public boolean hasFailed() {
    return failing;
  }

  /** Stores a search. A failure is noted once, and stops nothing. */
  public void write(Path target, Presolve presolve, Snapshot snapshot) {
    write(target, false, presolve, out -> SnapshotCodec.write(presolve, snapshot, out));
  }

  /** Stores a frontier in the same way. */
  public void write(Path target, StoredFrontier frontier) {
    write(target, true, frontier.presolve(), frontier::write);
  }

  private void write(
      Path target, boolean isFrontier, Presolve presolve, CheckpointFile.Encoder state) {
    try {
      CheckpointFile.write(
          target,
          fingerprint,
          out -> {
            out.writeBoolean(isFrontier);
            PresolveCodec.write(presolve, out);
            state.write(out);
          });
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        notes.accept(
            "warning: "
                + e.getMessage()
                + "; any earlier checkpoint is kept, and the search goes on");
      }
      failing = true;
    }
  }
}
