package org.arcbound.bnb.internal.frontier;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Status;

/** A frontier as it stands. */
record Curve(
    Instance instance,
    Status status,
    Optional<String> reason,
    List<Result> points,
    OptionalInt tooSmall,
    boolean bySpend,
    double seconds)
    implements Frontier {}
