package org.arcbound.lagrangian.internal.proximal;

import java.util.ArrayList;
import java.util.List;

/**
 * The proximal master, a quadratic program over each component's weights θ. With the centre ẑ, the
 * steps s and the violations r = b − Σ θ · activity, it minimises
 *
 * <pre>Σ θ · cost + Σ_j (z_j² − ẑ_j²) / (2 t s_j),   z = ẑ + t s r, cut off at 0 on inequalities
 * </pre>
 *
 * <p>and z is the next trial point. Each component in turn is minimised exactly, with the cut-off
 * ignored in the curvature, which only shortens the step. One component with equalities takes one
 * pass.
 */
final class MasterQp {
  final List<Component> components = new ArrayList<>();
  final double[] trial;
  final double[] violation;

  /** Σ θ · cost, after a solve. */
  double cost;

  private final double[] rightSide;
  private final boolean[] inequality;
  private final double[] step;
  private final double[] uncut;
  private double[] gradient = {};
  private double[] before = {};

  MasterQp(int count, double[] rightSide, boolean[] inequality, double[] step) {
    this.rightSide = rightSide;
    this.inequality = inequality;
    this.step = step;
    trial = new double[step.length];
    violation = new double[step.length];
    uncut = new double[step.length];
    double[] scratch = new double[step.length];
    for (int c = 0; c < count; c++) {
      components.add(new Component(step, scratch));
    }
  }

  /** Computes the cost, the violations and the trial point from the weights. */
  void refresh(double[] centre, double t) {
    System.arraycopy(rightSide, 0, violation, 0, violation.length);
    cost = 0;
    for (Component component : components) {
      for (int i = 0; i < component.vertices.size(); i++) {
        double weight = component.qp.weight[i];
        if (weight > 0) {
          cost += weight * component.vertices.get(i).cost();
          component.vertices.get(i).activity().addTo(violation, -weight);
        }
      }
    }
    for (int j = 0; j < trial.length; j++) {
      move(j, centre[j] + t * step[j] * violation[j]);
    }
  }

  /**
   * Minimises over each component once. Returns the sum of their duality gaps before their steps,
   * which is 0 only at the optimum.
   */
  double pass(double t, double tolerance) {
    double gap = 0;
    for (Component component : components) {
      if (component.vertices.size() > 1) {
        gap += minimise(component, t, tolerance / components.size());
      }
    }
    return gap;
  }

  private double minimise(Component component, double t, double tolerance) {
    int size = component.vertices.size();
    if (gradient.length < size) {
      gradient = new double[2 * size];
      before = new double[2 * size];
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      gradient[i] = component.vertices.get(i).valueAt(trial);
      least = Math.min(least, gradient[i]);
    }
    double gap = 0;
    for (int i = 0; i < size; i++) {
      before[i] = component.qp.weight[i];
      gap += before[i] * (gradient[i] - least);
      gradient[i] = (gradient[i] - least) / t;
    }
    if (gap > tolerance) {
      component.qp.solve(gradient, tolerance / t);
      for (int i = 0; i < size; i++) {
        double change = t * (component.qp.weight[i] - before[i]);
        Sparse activity = component.vertices.get(i).activity();
        for (int e = 0; change != 0 && e < activity.index.length; e++) {
          int j = activity.index[e];
          move(j, uncut[j] - change * step[j] * activity.value[e]);
        }
      }
    }
    return gap;
  }

  private void move(int row, double price) {
    uncut[row] = price;
    trial[row] = inequality[row] && price < 0 ? 0 : price;
  }

  /** Returns the weights' Lagrangian at some prices, which the dual function is never above. */
  double lagrangian(double[] prices) {
    double value = cost;
    for (int j = 0; j < prices.length; j++) {
      value += prices[j] * violation[j];
    }
    return value;
  }
}
