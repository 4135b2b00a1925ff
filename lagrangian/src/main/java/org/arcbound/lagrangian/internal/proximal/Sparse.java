package org.arcbound.lagrangian.internal.proximal;

/** A sparse vector. Immutable. */
final class Sparse {
  static final Sparse ZERO = new Sparse(new int[0], new double[0]);

  final int[] index;
  final double[] value;

  Sparse(int[] index, double[] value) {
    this.index = index;
    this.value = value;
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int e = 0; e < index.length; e++) {
      sum += value[e] * dense[index[e]];
    }
    return sum;
  }

  double absoluteDot(double[] dense) {
    double sum = 0;
    for (int e = 0; e < index.length; e++) {
      sum += Math.abs(value[e] * dense[index[e]]);
    }
    return sum;
  }

  void addTo(double[] dense, double factor) {
    for (int e = 0; e < index.length; e++) {
      dense[index[e]] += factor * value[e];
    }
  }
}
