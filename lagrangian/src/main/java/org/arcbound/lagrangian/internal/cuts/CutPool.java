package org.arcbound.lagrangian.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * One thread's recent cuts with no flows in them. Looking through them costs far less than a
 * search.
 */
public final class CutPool {
  private static final int SIZE = 300;

  /**
   * Below the root a row must be this violated, and only so many are taken: each slows all sweeps.
   */
  private static final double LEAST_SCORE = 0.04;

  private static final int MOST_TAKEN = 15;
  private static final int MOST_WITH_FLOWS = 20;

  private final List<LinearRow> rows = new ArrayList<>();
  private final CutMemory sets;
  private int oldest;
  private long work;

  public CutPool(CutMemory sets) {
    this.sets = sets;
  }

  /**
   * Returns the rows that cut a bundle off best: of the pool, and of a search with an allowance.
   */
  public List<LinearRow> separate(
      CutPricing bundle, SplittableRandom random, long allowance, BooleanSupplier stopped) {
    double[] opening = new double[bundle.problem().space.size];
    Arrays.setAll(opening, bundle::opening);
    List<Candidate> found = new ArrayList<>();
    List<LinearRow> withFlows = new ArrayList<>();
    if (allowance > 0) {
      Separation search = Separation.of(bundle, sets, random, allowance, stopped);
      for (LinearRow row : search.rows()) {
        if (!row.hasFlows()) {
          keep(row);
        } else if (withFlows.size() < MOST_WITH_FLOWS) {
          withFlows.add(row);
        }
      }
      work += search.work();
    }
    for (LinearRow row : rows) {
      double score = score(row, opening);
      work += row.variables().length / 8;
      if (score > LEAST_SCORE) {
        found.add(new Candidate(row, score));
      }
    }
    withFlows.addAll(Candidate.select(found, a -> opening[a] > 1e-3, opening.length, MOST_TAKEN));
    return withFlows;
  }

  public long work() {
    return work;
  }

  private void keep(LinearRow row) {
    if (rows.size() < SIZE) {
      rows.add(row);
    } else {
      rows.set(oldest, row);
      oldest = (oldest + 1) % SIZE;
    }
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
