package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.SplittableRandom;

/** Draws moves so that each kind gets work by what it has lately earned for its work. */
final class MoveShares {

  /** What all kinds together get beside their earnings, which count 1. */
  private static final double FLOOR = 0.15;

  /** What is left of the records after each review. */
  private static final double MEMORY = 0.998;

  /** The work that a kind is assumed to take before it has been tried. */
  private static final double PRESUMED_WORK = 1000;

  private final Move[] moves;
  private final double[] tries;
  private final double[] worked;
  private final double[] earned;

  /** The running sum of the kinds' chances. */
  private final double[] chance;

  MoveShares(boolean resizes) {
    moves = EnumSet.range(Move.DROP, resizes ? Move.TRADE : Move.PATH).toArray(Move[]::new);
    tries = new double[moves.length];
    worked = new double[moves.length];
    earned = new double[moves.length];
    chance = new double[moves.length];

    Arrays.setAll(chance, i -> i + 1);
  }

  Move draw(SplittableRandom random) {
    double draw = random.nextDouble() * chance[moves.length - 1];
    int i = 0;
    while (i < moves.length - 1 && chance[i] <= draw) {
      i++;
    }
    return moves[i];
  }

  @SuppressWarnings("EnumOrdinal") // A map of boxed sums would slow every move.
  void record(Move move, long work, double earnings) {
    tries[move.ordinal()]++;
    worked[move.ordinal()] += (double) work;
    earned[move.ordinal()] += earnings;
  }

  void review() {
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < moves.length; i++) {
      total += earned[i] / (worked[i] + PRESUMED_WORK);
    }
    double sum = 0;
    for (int i = 0; i < moves.length; i++) {
      double work = worked[i] + PRESUMED_WORK;
      sum += (FLOOR / moves.length + earned[i] / work / total) * (tries[i] + 1) / work;
      chance[i] = sum;
      tries[i] *= MEMORY;
      worked[i] *= MEMORY;
      earned[i] *= MEMORY;
    }
  }
}
