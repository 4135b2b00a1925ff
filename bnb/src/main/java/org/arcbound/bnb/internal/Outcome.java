package org.arcbound.bnb.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.arcbound.heuristics.internal.Incumbent.Design;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;

/** A search's result. */
record Outcome(
    Status status,
    Limits limits,
    Progress progress,
    Optional<Design> design,
    Optional<String> reason,
    List<Progress> history)
    implements Result {

  @Override
  public Optional<Solution> solution() {
    return design.map(Design::solution);
  }

  @Override
  public Optional<String> method() {
    return design.map(found -> found.method().label());
  }

  @Override
  public OptionalDouble objective() {
    return progress.objective();
  }

  @Override
  public OptionalDouble bound() {
    return status == Status.INFEASIBLE
        ? OptionalDouble.empty()
        : OptionalDouble.of(progress.bound());
  }

  @Override
  public OptionalDouble gap() {
    return progress.gap();
  }

  @Override
  public long nodes() {
    return progress.nodes();
  }

  @Override
  public double seconds() {
    return progress.seconds();
  }
}
