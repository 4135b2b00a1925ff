package org.arcbound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcbound.io.internal.AtomicFiles;

/** Checks a file that a command will write, before the work begins. */
final class Outputs {
  private Outputs() {}

  /** Refuses a path that cannot be written, or whose writing would destroy the input. */
  static void check(Path output, Path input) throws IOException {
    if (same(output, input)) {
      throw new IOException(output + ": is the input itself, and will not be overwritten");
    }
    AtomicFiles.checkWritable(output);
  }

  static boolean same(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }
}
