package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.arcbound.core.internal.problem.LinearRow;
import org.jspecify.annotations.Nullable;

/** A violated inequality, with its violation over its norm. */
record Candidate(LinearRow row, double score) {
  /** A smaller score is not worth a row. */
  static final double LEAST_SCORE = 0.03;

  /** The same for a partition's row, whose norm has all of a link's sizes in it. */
  static final double LEAST_PARTITION_SCORE = 0.01;

  /** A row whose weights have a larger cosine with a better one's adds too little. */
  private static final double MOST_PARALLEL = 0.98;

  /** Returns the best rows that differ enough from each other on the variables in use. */
  static List<LinearRow> select(
      List<Candidate> candidates, IntPredicate isUsed, int variables, int most) {
    List<Candidate> found =
        candidates.stream().sorted((a, b) -> Double.compare(b.score, a.score)).toList();
    List<LinearRow> rows = new ArrayList<>();
    // By variable, the rows that were taken, and its weights in them over their norms.
    @Nullable IntArrayList[] takenRows = new IntArrayList[variables];
    @Nullable DoubleArrayList[] takenWeights = new DoubleArrayList[variables];
    double[] product = new double[Math.min(most, found.size())];
    for (int c = 0; c < found.size() && rows.size() < most; c++) {
      LinearRow row = found.get(c).row();
      double squares = 0;
      double highest = 0;
      Arrays.fill(product, 0, rows.size(), 0);
      for (int i = 0; i < row.variables().length; i++) {
        double weight = isUsed.test(row.variables()[i]) ? row.weights()[i] : 0;
        squares += weight * weight;
        IntArrayList others = takenRows[row.variables()[i]];
        DoubleArrayList weights = takenWeights[row.variables()[i]];
        for (int j = 0; others != null && weights != null && j < others.size(); j++) {
          product[others.getInt(j)] += weight * weights.getDouble(j);
          highest = Math.max(highest, product[others.getInt(j)]);
        }
      }
      double norm = Math.sqrt(squares);
      if (highest <= MOST_PARALLEL * norm) {
        for (int i = 0; i < row.variables().length; i++) {
          int variable = row.variables()[i];
          if (isUsed.test(variable)) {
            IntArrayList others =
                takenRows[variable] == null ? new IntArrayList() : takenRows[variable];
            DoubleArrayList weights =
                takenWeights[variable] == null ? new DoubleArrayList() : takenWeights[variable];
            others.add(rows.size());
            weights.add(row.weights()[i] / norm);
            takenRows[variable] = others;
            takenWeights[variable] = weights;
          }
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
