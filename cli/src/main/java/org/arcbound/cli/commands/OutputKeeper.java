package org.arcbound.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.arcbound.bnb.Listener;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.SolutionFiles;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;

/**
 * Writes each better design to a file before it is logged, so that a killed run leaves its best.
 */
final class OutputKeeper implements Listener {
  private final Path file;
  private final Listener log;
  private final PrintWriter err;
  private boolean failing;

  OutputKeeper(Path file, Listener log, PrintWriter err) {
    this.file = file;
    this.log = log;
    this.err = err;
  }

  @Override
  public void progressed(Progress progress) {
    log.progressed(progress);
  }

  @Override
  public void improved(Progress progress, Result result) {
    try {
      Phase.run(err, "writing " + file, () -> SolutionFiles.write(result, file));
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        err.println("arcbound: " + e.getMessage() + "; the search goes on");
      }
      failing = true;
    }
    log.improved(progress, result);
  }

  @Override
  public void noted(String note) {
    log.noted(note);
  }
}
