package org.arcbound.bnb.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.model.Progress;

/** The moments of a search that are worth keeping. Thread-safe. */
public final class History {
  /** A rise of the bound is kept once the time has grown by this factor, so that few are. */
  private static final double SPACING = 1.25;

  private final List<Progress> points = new ArrayList<>();

  /**
   * Keeps the present moment if it has a better design, or a better bound and is due. Returns it.
   */
  synchronized Progress note(Progress now) {
    Progress last =
        points.isEmpty()
            ? new Progress(0, 0, 0, 0, OptionalDouble.empty())
            : points.get(points.size() - 1);
    if (!now.objective().equals(last.objective())
        || (now.bound() > last.bound() && now.seconds() >= SPACING * last.seconds())) {
      points.add(now);
    }
    return now;
  }

  /** Returns the moments before one, and that one. */
  synchronized List<Progress> upTo(Progress end) {
    List<Progress> before = new ArrayList<>(points);
    double cost = end.objective().orElse(Double.POSITIVE_INFINITY);
    before.removeIf(
        point -> point.seconds() >= end.seconds() || point.objective().orElse(cost) < cost);
    before.add(end);
    return List.copyOf(before);
  }
}
