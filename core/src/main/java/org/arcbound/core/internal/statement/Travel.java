package org.arcbound.core.internal.statement;

import java.util.List;

/**
 * What a statement's links take of the limits on a path. Reductions that keep such limits keep the
 * links' numbers.
 *
 * @param times by link; any later link takes no time
 * @param hopLinks so many first links count as a hop
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Travel(double[] times, int hopLinks) {
  /** That of a statement in which no path has a limit. */
  public static final Travel NONE = new Travel(new double[0], 0);

  public double time(int link) {
    return link < times.length ? times[link] : 0;
  }

  public int hops(int link) {
    return link < hopLinks ? 1 : 0;
  }

  /** Returns what two links have in common if no limit can tell them apart. */
  public List<Object> kind(int link) {
    return List.of(time(link), hops(link));
  }
}
