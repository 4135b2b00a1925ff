package org.arcbound.heuristics.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.jspecify.annotations.Nullable;

/** Shares work among heuristics by what each has lately earned for its work. */
final class Shares {
  /** What a heuristic gets beside its part of all earnings, which together count 1. */
  private static final double FLOOR = 0.3;

  /** What is left of all records after each run. */
  private static final double MEMORY = 0.98;

  static final class Account {
    final Heuristic heuristic;
    private final DoubleSupplier promise;
    private final BooleanSupplier ready;
    private double earned;
    private double worked;

    private Account(DoubleSupplier promise, BooleanSupplier ready, Heuristic heuristic) {
      this.promise = promise;
      this.ready = ready;
      this.heuristic = heuristic;
    }

    private double rate() {
      return earned / Math.max(1, worked);
    }
  }

  private final List<Account> accounts = new ArrayList<>();

  void add(DoubleSupplier promise, BooleanSupplier ready, Heuristic heuristic) {
    accounts.add(new Account(promise, ready, heuristic));
  }

  /** Returns the ready one that is furthest behind its share; among equals, the first. */
  @Nullable Account next() {
    List<Account> ready = accounts.stream().filter(one -> one.ready.getAsBoolean()).toList();
    double total = Double.MIN_NORMAL + ready.stream().mapToDouble(Account::rate).sum();
    return ready.stream()
        .min(
            Comparator.comparingDouble(
                one -> one.worked / (FLOOR * one.promise.getAsDouble() + one.rate() / total)))
        .orElse(null);
  }

  void record(Account account, long work, double earnings) {
    for (Account each : accounts) {
      each.earned *= MEMORY;
      each.worked *= MEMORY;
    }
    account.earned += Math.min(1, earnings);
    account.worked += (double) work + 1;
  }
}
