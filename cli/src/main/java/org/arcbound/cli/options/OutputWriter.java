package org.arcbound.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.model.Status;

/** Writes a command's files, and goes on after one fails, so that as little as possible is lost. */
public final class OutputWriter {
  private final PrintWriter err;
  private boolean failed;

  public OutputWriter(PrintWriter err) {
    this.err = err;
  }

  public void write(Path file, Phase.Chore chore) {
    try {
      Phase.run(err, "writing " + file, chore);
    } catch (IOException e) {
      err.println("arcbound: " + e.getMessage());
      failed = true;
    }
  }

  /** Returns the exit code for an answer, unless one of its files has failed. */
  public int exitCode(Status status) {
    return failed ? ExitCode.BAD_INPUT : ExitCode.of(status);
  }
}
