package org.arcbound.io;

import java.util.Optional;
import java.util.OptionalDouble;
import org.arcbound.io.internal.json.Claims;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;

/** What a solution file claims. None of it has been checked against an instance. Immutable. */
public final class StoredSolution {
  private final Claims claims;

  StoredSolution(Claims claims) {
    this.claims = claims;
  }

  /** Returns the design and its flows, if the file has them. */
  public Optional<Solution> solution() {
    return claims.solution();
  }

  /** Returns the limits that it was solved under. */
  public Limits limits() {
    return claims.limits();
  }

  /** Returns whether it was solved so as to survive any one failure. */
  public boolean mustSurvive() {
    return claims.survive();
  }

  /** Returns the status that the file states. */
  public Optional<Status> status() {
    return claims.status();
  }

  /** Returns the cost that the file states. */
  public OptionalDouble objective() {
    return claims.objective();
  }

  /** Returns the bound that the file states. */
  public OptionalDouble bound() {
    return claims.bound();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredSolution that && claims.equals(that.claims);
  }

  @Override
  public int hashCode() {
    return claims.hashCode();
  }

  @Override
  public String toString() {
    return "StoredSolution[%s, %s]"
        .formatted(solution().map(Solution::toString).orElse("no design"), limits());
  }
}
