package org.arcbound.bnb.internal.frontier;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Status;

/** A frontier as it stands. */
public record Curve(
    Instance instance,
    Status status,
    Optional<String> reason,
    List<Result> points,
    OptionalInt tooSmall,
    boolean bySpend,
    double seconds,
    Optional<Path> checkpoint)
    implements Frontier {

  public Curve savedIn(Optional<Path> file) {
    return new Curve(instance, status, reason, points, tooSmall, bySpend, seconds, file);
  }
}
