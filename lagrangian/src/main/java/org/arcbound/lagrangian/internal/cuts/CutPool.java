package org.arcbound.lagrangian.internal.cuts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * Recent cuts with no flows in them: one thread's own, and those that others have used. Looking
 * through them costs far less than a search.
 */
public final class CutPool {
  private static final int SIZE = 300;

  /**
   * Below the root a row must be this violated, and only so many are taken: each slows all sweeps.
   */
  private static final double LEAST_SCORE = 0.04;

  private static final int MOST_TAKEN = 15;
  private static final int MOST_WITH_FLOWS = 20;

  /**
   * What a thread tells the others: the new cuts that it has used, and the node sets that gave any.
   */
  public record News(List<LinearRow> rows, List<CutMemory.Known> sets) {
    public static final News NONE = new News(List.of(), List.of());
  }

  public final CutMemory sets = new CutMemory();

  /** Apart, so that many other threads do not crowd out the cuts from nearby subproblems. */
  private final Deque<LinearRow> own = new ArrayDeque<>();

  private final Deque<LinearRow> others = new ArrayDeque<>();
  private final Deque<LinearRow> untold = new ArrayDeque<>();
  private long work;

  /**
   * Returns the rows that cut a bundle off best: of the pool, and of a search with an allowance.
   */
  public List<LinearRow> separate(
      CutPricing bundle, SplittableRandom random, long allowance, BooleanSupplier stopped) {
    double[] opening = new double[bundle.problem().space.size];
    Arrays.setAll(opening, bundle::opening);
    List<Candidate> found = new ArrayList<>();
    List<LinearRow> withFlows = new ArrayList<>();
    List<LinearRow> fresh = List.of();
    if (allowance > 0) {
      Separation search = Separation.of(bundle, sets, random, allowance, stopped);
      fresh = search.rows();
      for (LinearRow row : fresh) {
        if (!row.hasFlows()) {
          keep(own, row);
        } else if (withFlows.size() < MOST_WITH_FLOWS) {
          withFlows.add(row);
        }
      }
      work += search.work();
    }
    for (Deque<LinearRow> rows : List.of(own, others)) {
      for (LinearRow row : rows) {
        double score = score(row, opening);
        work += row.variables().length / 8;
        if (score > LEAST_SCORE) {
          found.add(new Candidate(row, score));
        }
      }
    }
    List<LinearRow> taken =
        Candidate.select(found, a -> opening[a] > 1e-3, opening.length, MOST_TAKEN);
    taken.stream().filter(fresh::contains).forEach(row -> keep(untold, row));
    withFlows.addAll(taken);
    return withFlows;
  }

  /** Returns what has been found since the last call. */
  public News takeNews() {
    News news = new News(List.copyOf(untold), sets.takeNews());
    untold.clear();
    return news;
  }

  public void learn(News news) {
    news.rows.forEach(row -> keep(others, row));
    news.sets.forEach(sets::learn);
  }

  public long work() {
    return work;
  }

  private static void keep(Deque<LinearRow> rows, LinearRow row) {
    if (rows.size() == SIZE) {
      rows.removeFirst();
    }
    rows.addLast(row);
  }

  /** Returns by how much some y violate a row with no flows in it, over its norm. */
  static double score(LinearRow row, double[] opening) {
    int[] variables = row.variables();
    double[] weights = row.weights();
    double violation = row.least();
    double norm = 0.1;
    for (int i = 0; i < variables.length && violation > 0; i++) {
      violation -= weights[i] * opening[variables[i]];
      norm += weights[i] * weights[i] * Math.min(1, 2 * opening[variables[i]]);
    }

    return violation / Math.sqrt(norm);
  }
}
