package org.arcbound.lagrangian.internal.proximal;

/**
 * A solution of one component, or a convex combination of such.
 *
 * @param activity its terms in the priced rows
 * @param primal its y and x
 */
record Vertex(double cost, Sparse activity, Sparse primal) {
  static final Vertex NOTHING = new Vertex(0, Sparse.ZERO, Sparse.ZERO);

  double valueAt(double[] prices) {
    return cost - activity.dot(prices);
  }

  /** Adds up vertices. */
  static final class Sum {
    final SparseSum activity;
    final SparseSum primal;
    double cost;

    Sum(int rows, int variables) {
      activity = new SparseSum(rows);
      primal = new SparseSum(variables);
    }

    void add(Vertex vertex, double factor) {
      cost += factor * vertex.cost;
      activity.add(vertex.activity, factor);
      primal.add(vertex.primal, factor);
    }

    Vertex take() {
      Vertex vertex = new Vertex(cost, activity.take(), primal.take());
      cost = 0;
      return vertex;
    }
  }
}
