package org.arcbound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.internal.AtomicFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.Numbers;
import picocli.CommandLine.Parameters;

/** The instance that a command works on. */
final class InstanceArgument {
  @Parameters(
      index = "0",
      paramLabel = "INSTANCE",
      description = "A Canad file, .dow or .dat, plain or gzipped (see docs/formats.md).")
  Path file;

  Instance read() throws IOException {
    return InstanceFiles.read(file);
  }

  /** Refuses a path that cannot be written, or whose writing would destroy the instance. */
  void checkOutput(Path output) throws IOException {
    if (Files.exists(output) && Files.exists(file) && Files.isSameFile(output, file)) {
      throw new IOException(output + ": is the instance itself, and will not be overwritten");
    }
    AtomicFiles.checkWritable(output);
  }

  String describe(Instance instance) {
    return file
        + ": "
        + Numbers.count(instance.nodeCount(), "node")
        + ", "
        + Numbers.count(instance.arcs().size(), "arc")
        + ", "
        + Numbers.count(instance.commodities().size(), "commodity");
  }
}
