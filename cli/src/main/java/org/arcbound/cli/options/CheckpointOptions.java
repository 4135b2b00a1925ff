package org.arcbound.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.arcbound.bnb.Options;
import org.arcbound.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saving a search, and going on with a saved one. */
public final class CheckpointOptions {
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the search at an interval, at any limit, and on Ctrl-C.")
  public @Nullable Path file;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      converter = Converters.Amount.class,
      description = "That interval. Default: 60.")
  @Nullable Double interval;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Go on from a checkpoint of the same instance and limits, with any threads.")
  public @Nullable Path resume;

  /** Refuses what would fail or lose work, before any is done. */
  public void check(Path input, Console console) throws IOException {
    if (interval != null && (file == null || interval == 0)) {
      throw console.badUsage("--checkpoint-every needs --checkpoint, and more than 0 seconds");
    } else if (file == null) {
      return;
    }
    Outputs.check(file, input);
  }

  /** Says so, and returns true, if a checkpoint was asked for and the run has ended with none. */
  public boolean warnUnsaved(Optional<Path> saved, Console console) {
    boolean unsaved = file != null && saved.isEmpty();
    if (unsaved) {
      console.err().println("arcbound: " + file + " does not hold the end of this search");
    }
    return unsaved;
  }

  public Options addTo(Options options) {
    Options saving = file == null ? options : options.withCheckpoint(file);
    return interval == null
        ? saving
        : saving.withCheckpointInterval(Duration.ofNanos((long) Math.ceil(1e9 * interval)));
  }
}
