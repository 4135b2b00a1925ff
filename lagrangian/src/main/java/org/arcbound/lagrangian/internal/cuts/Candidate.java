package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.arcbound.core.internal.network.Row;
import org.jspecify.annotations.Nullable;

/** A violated inequality, with its violation over its norm. */
record Candidate(Row row, double score) {
  /** A smaller score is not worth a row. */
  static final double LEAST_SCORE = 0.03;

  /** The same for a partition's row, whose norm has all of a link's sizes in it. */
  static final double LEAST_PARTITION_SCORE = 0.01;

  /** A row whose weights have a larger cosine with a better one's adds too little. */
  private static final double MOST_PARALLEL = 0.98;

  /** Returns the best rows that differ enough from each other on the arcs in use. */
  static List<Row> select(List<Candidate> candidates, IntPredicate isUsed, int arcs, int most) {
    List<Candidate> found =
        candidates.stream().sorted((a, b) -> Double.compare(b.score, a.score)).toList();
    List<Row> rows = new ArrayList<>();
    // By arc, the rows that were taken, and its weights in them over their norms.
    @Nullable IntArrayList[] takenRows = new IntArrayList[arcs];
    @Nullable DoubleArrayList[] takenWeights = new DoubleArrayList[arcs];
    double[] product = new double[Math.min(most, found.size())];
    for (int c = 0; c < found.size() && rows.size() < most; c++) {
      Row row = found.get(c).row();
      double squares = 0;
      double highest = 0;
      Arrays.fill(product, 0, rows.size(), 0);
      for (int i = 0; i < row.arcs().length; i++) {
        double weight = isUsed.test(row.arcs()[i]) ? row.weights()[i] : 0;
        squares += weight * weight;
        IntArrayList others = takenRows[row.arcs()[i]];
        DoubleArrayList weights = takenWeights[row.arcs()[i]];
        for (int j = 0; others != null && weights != null && j < others.size(); j++) {
          product[others.getInt(j)] += weight * weights.getDouble(j);
          highest = Math.max(highest, product[others.getInt(j)]);
        }
      }
      double norm = Math.sqrt(squares);
      if (highest <= MOST_PARALLEL * norm) {
        for (int i = 0; i < row.arcs().length; i++) {
          int arc = row.arcs()[i];
          if (isUsed.test(arc)) {
            IntArrayList others = takenRows[arc] == null ? new IntArrayList() : takenRows[arc];
            DoubleArrayList weights =
                takenWeights[arc] == null ? new DoubleArrayList() : takenWeights[arc];
            others.add(rows.size());
            weights.add(row.weights()[i] / norm);
            takenRows[arc] = others;
            takenWeights[arc] = weights;
          }
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
