package org.arcbound.bnb.internal;

import java.util.List;
import org.arcbound.heuristics.internal.Method;

/** Shares work among methods by what each has lately earned for its work. */
final class Shares {
  /** What a method gets beside its part of all earnings, which together count 1. */
  private static final double FLOOR = 0.3;

  /** What is left of all records after each run. */
  private static final double MEMORY = 0.98;

  private final double[] earned = new double[Method.values().length];
  private final double[] worked = new double[earned.length];

  /** Returns the method that is furthest behind its share; among equals, the first. */
  Method next(List<Method> ready) {
    double total = Double.MIN_NORMAL;
    for (Method method : ready) {
      total += rate(method);
    }
    Method next = ready.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Method method : ready) {
      double used = worked[method.ordinal()] / (FLOOR * promise(method) + rate(method) / total);
      if (used < least) {
        least = used;
        next = method;
      }
    }
    return next;
  }

  void record(Method method, long work, double earnings) {
    for (int m = 0; m < earned.length; m++) {
      earned[m] *= MEMORY;
      worked[m] *= MEMORY;
    }
    earned[method.ordinal()] += Math.min(1, earnings);
    worked[method.ordinal()] += work + 1;
  }

  /** Methods that start afresh seldom beat a design that has been worked on. */
  private static double promise(Method method) {
    return switch (method) {
      case SLOPE_SCALING -> 0.1;
      case DIVE, FEW_ARCS -> 0.4;
      default -> 1;
    };
  }

  private double rate(Method method) {
    return earned[method.ordinal()] / Math.max(1, worked[method.ordinal()]);
  }
}
