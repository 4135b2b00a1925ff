package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.arcbound.lagrangian.internal.network.Row;

/** A violated inequality, with its violation over its norm. */
record Candidate(Row row, double score) {
  /** A smaller score is not worth a row. */
  static final double LEAST_SCORE = 0.03;

  /** The same for a partition's row, whose norm has all of a link's sizes in it. */
  static final double LEAST_PARTITION_SCORE = 0.01;

  /** A row whose weights have a larger cosine with a better one's adds too little. */
  private static final double MOST_PARALLEL = 0.9;

  /** Returns the best rows that differ enough from each other on the arcs in use. */
  static List<Row> select(List<Candidate> candidates, IntPredicate isUsed, int arcs, int most) {
    List<Candidate> found =
        candidates.stream().sorted((a, b) -> Double.compare(b.score, a.score)).toList();
    List<Row> rows = new ArrayList<>();
    double[] dense = new double[arcs];
    DoubleArrayList norms = new DoubleArrayList();
    for (int c = 0; c < found.size() && rows.size() < most; c++) {
      Row row = found.get(c).row();
      for (int i = 0; i < row.arcs().length; i++) {
        dense[row.arcs()[i]] = isUsed.test(row.arcs()[i]) ? row.weights()[i] : 0;
      }
      double norm = Math.sqrt(dot(row, dense));
      boolean novel = true;
      for (int j = 0; novel && j < rows.size(); j++) {
        novel = dot(rows.get(j), dense) <= MOST_PARALLEL * norm * norms.getDouble(j);
      }
      if (novel) {
        rows.add(row);
        norms.add(norm);
      }
      for (int arc : row.arcs()) {
        dense[arc] = 0;
      }
    }
    return rows;
  }

  private static double dot(Row row, double[] dense) {
    double sum = 0;
    for (int i = 0; i < row.arcs().length; i++) {
      sum += row.weights()[i] * dense[row.arcs()[i]];
    }
    return sum;
  }
}
