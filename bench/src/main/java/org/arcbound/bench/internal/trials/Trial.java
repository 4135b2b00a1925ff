package org.arcbound.bench.internal.trials;

import java.io.IOException;
import java.nio.file.Path;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/** One solver on one case, as it is sent to a process of its own. */
public record Trial(
    String file,
    String sndlibModel,
    boolean survive,
    @Nullable Integer budget,
    Entrant entrant,
    Terms terms) {
  Limits limits() {
    return budget == null ? Limits.none() : Limits.none().withBudget(budget);
  }

  Instance instance() throws IOException {
    Instance read = InstanceFiles.read(Path.of(file), sndlibModel, note -> {});
    return survive ? read.withSurvival(true) : read;
  }
}
