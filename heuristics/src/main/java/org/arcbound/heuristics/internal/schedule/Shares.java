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

  /** An outsider, which seldom wins on such a problem, gets this share of that. */
  private static final double OUTSIDER_SHARE = 0.02;

  /** What is left of all records after each run. */
  private static final double MEMORY = 0.98;

  static final class Account {
    final Heuristic heuristic;
    private final DoubleSupplier promise;
    private final BooleanSupplier outsider;
    private final BooleanSupplier ready;
    private double earned;
    private double worked;

    private Account(
        DoubleSupplier promise,
        BooleanSupplier outsider,
        BooleanSupplier ready,
        Heuristic heuristic) {
      this.promise = promise;
      this.outsider = outsider;
      this.ready = ready;
      this.heuristic = heuristic;
    }

    private double floor() {
      return FLOOR * promise.getAsDouble();
    }

    private double rate() {
      return earned / Math.max(1, worked);
    }
  }

  private final List<Account> accounts = new ArrayList<>();
  private final double handicap;

  /** Takes the work that an outsider is held to have had already, so that it starts late. */
  Shares(double handicap) {
    this.handicap = handicap;
  }

  void add(
      DoubleSupplier promise,
      BooleanSupplier outsider,
      BooleanSupplier ready,
      Heuristic heuristic) {
    accounts.add(new Account(promise, outsider, ready, heuristic));
  }

  /**
   * Returns the ready one that is furthest behind its share; among equals, the first.
   *
   * @param firstRun the work that each is held to have had, so that the less promising wait
   */
  @Nullable Account next(double firstRun) {
    List<Account> ready = accounts.stream().filter(one -> one.ready.getAsBoolean()).toList();
    double total = Double.MIN_NORMAL + ready.stream().mapToDouble(Account::rate).sum();
    return ready.stream()
        .min(
            Comparator.comparingDouble(
                one ->
                    one.outsider.getAsBoolean()
                        ? (one.worked + handicap + firstRun)
                            / (OUTSIDER_SHARE * one.floor() + one.rate() / total)
                        : (one.worked + firstRun) / (one.floor() + one.rate() / total)))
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
