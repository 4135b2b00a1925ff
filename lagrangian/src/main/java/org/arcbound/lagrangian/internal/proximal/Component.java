package org.arcbound.lagrangian.internal.proximal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One component's bundle: its vertices, and their weights in the master's solution. */
final class Component {
  final List<Vertex> vertices = new ArrayList<>();
  final SimplexQp qp = new SimplexQp();

  /** The iterations for which each vertex has had no weight. */
  private final IntArrayList idle = new IntArrayList();

  private final double[] step;
  private final double[] scratch;

  /** Takes the prices' steps, which weigh the products of vertices, and an array that is all 0. */
  Component(double[] step, double[] scratch) {
    this.step = step;
    this.scratch = scratch;
  }

  void add(Vertex vertex, double share) {
    Sparse activity = vertex.activity();
    for (int e = 0; e < activity.index.length; e++) {
      scratch[activity.index[e]] = step[activity.index[e]] * activity.value[e];
    }
    vertices.add(vertex);
    idle.add(0);
    double[] products = new double[vertices.size()];
    for (int i = 0; i < products.length; i++) {
      products[i] = vertices.get(i).activity().dot(scratch);
    }
    for (int row : activity.index) {
      scratch[row] = 0;
    }
    qp.add(products, share);
  }

  /** Selection: drops the vertices that have long had no weight. */
  void age(int patience) {
    for (int i = vertices.size() - 1; i >= 0; i--) {
      idle.set(i, qp.weight[i] > 0 ? 0 : idle.getInt(i) + 1);
      if (idle.getInt(i) > patience) {
        remove(i);
      }
    }
  }

  /** Frees a place and keeps the master's solution: by selection, or else by aggregation. */
  void makeRoom(Vertex.Sum sum) {
    int idlest = 0;
    for (int i = 1; i < idle.size(); i++) {
      idlest = idle.getInt(i) > idle.getInt(idlest) ? i : idlest;
    }
    if (qp.weight[idlest] == 0) {
      remove(idlest);
      return;
    }
    // The lightest quarter is merged, so that there is room for a while.
    int[] order = IntStream.range(0, vertices.size()).toArray();
    IntArrays.stableSort(order, (i, j) -> Double.compare(qp.weight[i], qp.weight[j]));
    int[] merged = Arrays.copyOf(order, Math.max(2, order.length / 4));
    Arrays.sort(merged);
    double share = Arrays.stream(merged).mapToDouble(i -> qp.weight[i]).sum();
    for (int m = merged.length - 1; m >= 0; m--) {
      sum.add(vertices.get(merged[m]), qp.weight[merged[m]] / share);
      remove(merged[m]);
    }
    add(sum.take(), share);
  }

  private void remove(int index) {
    int last = vertices.size() - 1;
    vertices.set(index, vertices.get(last));
    vertices.remove(last);
    idle.set(index, idle.getInt(last));
    idle.removeInt(last);
    qp.remove(index);
  }
}
