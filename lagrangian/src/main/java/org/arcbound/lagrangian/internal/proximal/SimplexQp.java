package org.arcbound.lagrangian.internal.proximal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Minimises a convex quadratic over weights θ ≥ 0 with Σ θ = 1, by an active-set method. The
 * Hessian G gains and loses rows between solves. On the support it keeps the factor of G + κ 1 1ᵀ,
 * which is definite for affinely independent points and equals G along the simplex.
 */
final class SimplexQp {
  /** Changes of the support after which the factor is rebuilt, for each point in it. */
  private static final int REBUILD_PERIOD = 20;

  double[] weight = new double[4];
  private double[][] gram = new double[4][4];
  private int size;
  private final IntArrayList support = new IntArrayList();
  private final Cholesky factor = new Cholesky();
  private double kappa;
  private int changes = Integer.MAX_VALUE;

  /** Adds a point with a weight, given its products with the others and then with itself. */
  void add(double[] products, double share) {
    if (size == weight.length) {
      int room = size + size / 2;
      weight = Arrays.copyOf(weight, room);
      double[][] old = gram;
      gram = new double[room][];
      Arrays.setAll(gram, i -> i < size ? Arrays.copyOf(old[i], room) : new double[room]);
    }
    for (int i = 0; i <= size; i++) {
      gram[size][i] = products[i];
      gram[i][size] = products[i];
    }
    weight[size++] = share;
    if (share > 0 || products[size - 1] > 1e4 * kappa) {
      changes = Integer.MAX_VALUE;
    }
  }

  /** Removes a point, and gives its place to the last. */
  void remove(int index) {
    if (weight[index] > 0) {
      changes = Integer.MAX_VALUE;
    }
    size--;
    weight[index] = weight[size];
    double[] spare = gram[index];
    gram[index] = gram[size];
    gram[size] = spare;
    for (int i = 0; i < size; i++) {
      gram[i][index] = gram[i][size];
    }
    int place = support.indexOf(size);
    if (place >= 0) {
      support.set(place, index);
    }
  }

  /** Moves the weights until no point's gradient is a tolerance below the support's. */
  void solve(double[] gradient, double tolerance) {
    if (changes > REBUILD_PERIOD * (support.size() + 5)) {
      rebuild();
    }
    for (int left = 4 * size + 10; left > 0; left--) {
      if (support.size() > 1 && !descend(gradient)) {
        continue;
      }
      double level = 0;
      int best = 0;
      for (int i = 0; i < size; i++) {
        level += weight[i] * gradient[i];
        best = gradient[i] < gradient[best] ? i : best;
      }
      if (gradient[best] >= level - tolerance || support.contains(best)) {
        break;
      }
      enter(best);
    }
    for (int place = support.size() - 1; place >= 0; place--) {
      if (weight[support.getInt(place)] == 0) {
        leave(place);
      }
    }
  }

  private void rebuild() {
    support.clear();
    factor.clear();
    double total = 0;
    kappa = 0;
    for (int i = 0; i < size; i++) {
      total += weight[i];
      kappa += gram[i][i] / size;
    }
    kappa = kappa > 0 ? kappa : 1e-200;
    for (int i = 0; i < size; i++) {
      weight[i] /= total;
      if (weight[i] > 0) {
        enter(i);
      }
    }
    changes = 0;
  }

  private void enter(int index) {
    support.add(index);
    double[] row = new double[support.size()];
    for (int place = 0; place < row.length; place++) {
      row[place] = gram[index][support.getInt(place)] + kappa;
    }
    factor.append(row);
  }

  private void leave(int place) {
    weight[support.removeInt(place)] = 0;
    factor.remove(place);
    changes++;
  }

  /** Takes Newton's step on the support, and returns false if a weight reached 0 on the way. */
  private boolean descend(double[] gradient) {
    double[] direction = direction(gradient);
    double length = 1;
    int blocking = -1;
    for (int place = 0; place < direction.length; place++) {
      double share = weight[support.getInt(place)];
      if (share + length * direction[place] < 0) {
        length = -share / direction[place];
        blocking = place;
      }
    }
    for (int place = 0; place < direction.length; place++) {
      int index = support.getInt(place);
      double change = length * direction[place];
      double[] row = gram[index];
      weight[index] = Math.max(0, weight[index] + change);
      for (int i = 0; i < size; i++) {
        gradient[i] += change * row[i];
      }
    }
    if (blocking >= 0) {
      leave(blocking);
    }
    return blocking < 0;
  }

  private double[] direction(double[] gradient) {
    double[] direction = new double[support.size()];
    double[] ones = new double[direction.length];
    for (int place = 0; place < ones.length; place++) {
      direction[place] = gradient[support.getInt(0)] - gradient[support.getInt(place)];
      ones[place] = 1;
    }
    factor.forward(direction);
    factor.forward(ones);
    double along = 0;
    double norm = 0;
    for (int place = 0; place < ones.length; place++) {
      along += ones[place] * direction[place];
      norm += ones[place] * ones[place];
    }
    for (int place = 0; place < ones.length; place++) {
      direction[place] -= along / norm * ones[place];
    }
    factor.backward(direction);
    // Rounding must not carry the weights off the simplex.
    double drift = 0;
    int largest = 0;
    for (int place = 0; place < ones.length; place++) {
      drift += direction[place];
      largest = Math.abs(direction[place]) > Math.abs(direction[largest]) ? place : largest;
    }
    direction[largest] -= drift;
    return direction;
  }
}
