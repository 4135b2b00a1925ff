package org.arcbound.bench.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.arcbound.bnb.Solver;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.DesignEvaluator;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.routing.internal.exact.Router;

/** Tells whether an instance, or our own code, is still what a stored run was made with. */
final class Fingerprints {
  private Fingerprints() {}

  /** Returns a checksum of a file, or of all files in a directory. */
  static String of(Path path) throws IOException {
    CRC32C checksum = new CRC32C();
    try (Stream<Path> files = Files.walk(path.toRealPath())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        checksum.update(Files.readAllBytes(file));
      }
    }
    return Long.toHexString(checksum.getValue());
  }

  static String ofSolver() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Class<?> part :
        List.of(Problem.class, Router.class, Bundle.class, DesignEvaluator.class, Solver.class)) {
      try {
        all.append(of(Path.of(part.getProtectionDomain().getCodeSource().getLocation().toURI())));
      } catch (URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }
    return all.toString();
  }
}
