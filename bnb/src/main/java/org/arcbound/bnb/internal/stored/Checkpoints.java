package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private Stored decode(DataInput in, int format, Settings settings) throws IOException {
    Presolve named =
        format < 3
            ? PresolveCodec.ofOldFormats(instance, limits, settings.layout())
            : PresolveCodec.read(in, instance, limits, settings.layout());
    Presolve presolve =
        Formulation.fitted(named, settings)
            .orElseThrow(
                () ->
                    new IOException(
                        "its search needs more memory than the heap or the memory limit allows"));
    SubproblemCodec codec = new SubproblemCodec();
    Snapshot stored = SnapshotCodec.read(in, format, presolve, settings, codec);
    if (format >= 3 || OldGroups.agreeOn(instance, codec.literals(stored.tree.open()))) {
      return new Stored(presolve, stored);
    }
    notes.accept(
        "this checkpoint of an earlier version does not say how it ranked the alternatives, so it keeps its design, and its search starts again");
    return new Stored(presolve, stored.restarted(stored.best));
  }

  /**
   * Makes way for a search's checkpoints. Repeating a command must not cost days of work, so no
   * other search, and no stricter one, is overwritten.
   *
   * @param widened whether the resumed search goes on with a wider gap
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
      notes.accept(
          "%s held an earlier search, now kept as %s; --resume goes on with a search"
              .formatted(target, aside));
    } else if (widened) {
      Files.copy(target, aside);
      notes.accept("the search with the narrower gap is kept as " + aside);
    }
  }

  /** Returns whether the last checkpoint could not be written. */
  public boolean hasFailed() {
    return failing;
  }

  /** Stores a search. A failure is noted once, and stops nothing. */
  public void write(Path target, Presolve presolve, Snapshot snapshot) {
    try {
      CheckpointFile.write(
          target,
          fingerprint,
          out -> {
            PresolveCodec.write(presolve, out);
            SnapshotCodec.write(presolve, snapshot, out);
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
